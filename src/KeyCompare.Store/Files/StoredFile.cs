namespace KeyCompare.Store.Files;

/// <summary>A file with its content.</summary>
internal sealed record StoredFile(string Name, byte[] Content);

/// <summary>Content, kept once under its hash however many files have it.</summary>
internal sealed record Blob
{
    public required string Sha256 { get; init; }

    public required byte[] Content { get; init; }
}

/// <summary>A file of a protocol, an upload or a report.</summary>
internal sealed record FileEntry
{
    public required string OwnerId { get; init; }

    public required int Ordinal { get; init; }

    public required string Name { get; init; }

    public required string Sha256 { get; init; }

    public required int Bytes { get; init; }
}
