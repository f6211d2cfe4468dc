using System.Security.Cryptography;
using System.Text;

namespace KeyCompare.Store;

/// <summary>Random names and the hashes under which secrets and files are kept.</summary>
internal static class Secrets
{
    /// <summary>A key for a row. It tells nothing of how many rows there are, or of their order.</summary>
    public static string NewId() => RandomNumberGenerator.GetHexString(20, lowercase: true);

    /// <summary>256 random bits: too many to guess, so a plain hash is enough to store them.</summary>
    public static string NewSecret() => RandomNumberGenerator.GetHexString(64, lowercase: true);

    public static string Sha256(string text) => Sha256(Encoding.UTF8.GetBytes(text));

    public static string Sha256(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));
}
