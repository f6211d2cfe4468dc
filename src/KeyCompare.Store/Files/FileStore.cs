namespace KeyCompare.Store.Files;

internal static class FileStore
{
    private static readonly Statement OfOwner = new("SELECT * FROM files WHERE owner_id = @ownerId ORDER BY ordinal");
    private static readonly Statement BlobCount = new("SELECT COUNT(*) FROM blobs WHERE sha256 = @sha256");
    private static readonly Statement BlobByHash = new("SELECT * FROM blobs WHERE sha256 = @Sha256");

    /// <summary>Stores the files of one owner and returns their <see cref="Fingerprint"/>.</summary>
    public static string AddFiles(this Session session, string ownerId, IEnumerable<StoredFile> files)
    {
        var entries = new List<FileEntry>();
        foreach (var (name, content) in files)
        {
            var sha256 = Secrets.Sha256(content);
            if (session.Find<int>(BlobCount, new { sha256 }) == 0)
            {
                session.Insert(new Blob { Sha256 = sha256, Content = content });
            }

            entries.Add(session.Insert(
                new FileEntry { OwnerId = ownerId, Ordinal = entries.Count, Name = name, Sha256 = sha256, Bytes = content.Length }));
        }

        return Fingerprint(entries);
    }

    /// <summary>The SHA-256 of a lone file; of several, that of their <see cref="Listing"/>.</summary>
    public static string Fingerprint(IReadOnlyList<FileEntry> files) => files is [var lone] ? lone.Sha256 : Secrets.Sha256(Listing(files));

    /// <summary>The lines that sha256sum prints for the files, in the order of their names.</summary>
    public static string Listing(IEnumerable<FileEntry> files) =>
        string.Concat(files.OrderBy(file => file.Name, StringComparer.Ordinal).Select(file => $"{file.Sha256}  {file.Name}\n"));

    public static IReadOnlyList<FileEntry> FileEntries(this Session session, string ownerId) =>
        session.List<FileEntry>(OfOwner, new { ownerId });

    public static IReadOnlyList<StoredFile> Files(this Session session, string ownerId) =>
        [.. session.FileEntries(ownerId).Select(session.Load)];

    public static StoredFile? File(this Session session, string ownerId, string name) =>
        session.FileEntries(ownerId).Where(entry => entry.Name == name).Select(session.Load).FirstOrDefault();

    /// <summary>Reads a file, and refuses content that is not what was stored.</summary>
    public static StoredFile Load(this Session session, FileEntry entry) =>
        session.Find<Blob>(BlobByHash, new { entry.Sha256 }) is { } blob && Secrets.Sha256(blob.Content) == entry.Sha256
            ? new StoredFile(entry.Name, blob.Content)
            : throw new StoreException($"The stored file {entry.Name} no longer has its hash.", "Restore the database from a backup.");
}
