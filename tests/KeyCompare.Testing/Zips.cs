using System.IO.Compression;

namespace KeyCompare.Testing;

internal static class Zips
{
    /// <summary>A zip of the members, under their paths exactly as given.</summary>
    public static byte[] Pack(params IEnumerable<(string Path, byte[] Content)> members) => Write(CompressionLevel.Fastest, members);

    /// <summary>As <see cref="Pack"/> without compression, so that the members' bytes can be found in it.</summary>
    public static byte[] Store(params IEnumerable<(string Path, byte[] Content)> members) => Write(CompressionLevel.NoCompression, members);

    private static byte[] Write(CompressionLevel level, IEnumerable<(string Path, byte[] Content)> members)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, content) in members)
            {
                using var member = archive.CreateEntry(path, level).Open();
                member.Write(content);
            }
        }

        return stream.ToArray();
    }
}
