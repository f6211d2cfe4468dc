using System.Security.Cryptography;
using System.Text;
using KeyCompare.Testing.Portal;
using KeyCompare.Testing.Simulation;

namespace KeyCompare.Bench;

/// <summary>What the portal's benchmarks send: a simulated comparison, and submissions with raw readings and a climate log.</summary>
internal static class PortalRound
{
    public static string Laboratory(int index) => Invariant($"Lab {index + 1:00}");

    public static List<(string Name, byte[] Content)> Protocol(int laboratories) => Encode(
    [
        ("about.csv", "setting,value\nname,Simulated round\n"),
        ("artefacts.csv", "artefact,nominal (g)\nT1000,1000\nT500,500\nT200,200\nT100,100\n"),
        ("laboratories.csv", "laboratory\n" + string.Concat(Enumerable.Range(0, laboratories).Select(index => Laboratory(index) + "\n"))),
    ]);

    public static List<(string Name, byte[] Content)> Submission(int laboratory, int seed) =>
        Encode(BalanceSimulator.Run(new Scenario { Seed = seed, Laboratory = Laboratory(laboratory) }).Submission.ToCsv());

    /// <summary>Creates a comparison through the API and returns the address of its overview.</summary>
    public static async Task<string> CreateAsync(PortalClient script, IEnumerable<(string, byte[])> files) =>
        (await script.SendAsync(HttpMethod.Post, "/api/comparisons", PortalClient.Form([], files))).Expect(201).Location!["/api".Length..];

    /// <summary>The hash that a receipt for these files must have, worked out as docs/portal.md defines it.</summary>
    public static string Fingerprint(IEnumerable<(string Name, byte[] Content)> files) => Hash(Encoding.UTF8.GetBytes(
        string.Concat(files.OrderBy(file => file.Name, StringComparer.Ordinal).Select(file => $"{Hash(file.Content)}  {file.Name}\n"))));

    /// <summary>Whether the portal gives back every file of a submission, byte for byte.</summary>
    public static async Task<bool> IsWholeAsync(PortalClient reader, string submission, IEnumerable<(string Name, byte[] Content)> files)
    {
        foreach (var (ordinal, file) in files.Index())
        {
            if (!(await reader.GetAsync(Invariant($"{submission}/files/{ordinal}"))).Bytes.AsSpan().SequenceEqual(file.Content))
            {
                return false;
            }
        }

        return true;
    }

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    private static List<(string, byte[])> Encode(IEnumerable<(string Name, string Text)> files) =>
        [.. files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Text)))];
}
