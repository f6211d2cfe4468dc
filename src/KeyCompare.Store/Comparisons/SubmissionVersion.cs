namespace KeyCompare.Store.Comparisons;

/// <summary>Files that were read without error. Only the one who uploaded them sees them until they are confirmed.</summary>
internal sealed record Upload
{
    public string Id { get; init; } = Secrets.NewId();

    public required string ComparisonId { get; init; }

    public required string Laboratory { get; init; }

    /// <summary>Which of the laboratory's visits of the artefacts, from 1.</summary>
    public required int Visit { get; init; }

    public required string AccountId { get; init; }

    public required DateTimeOffset Created { get; init; }
}

/// <summary>A confirmed <see cref="Upload"/>. It never changes: a correction is the next version.</summary>
internal sealed record SubmissionVersion
{
    /// <summary>That of the upload, which owns the files.</summary>
    public required string Id { get; init; }

    public required string ComparisonId { get; init; }

    public required string Laboratory { get; init; }

    public required int Visit { get; init; }

    public required int Version { get; init; }

    /// <summary>Why it replaces the version before.</summary>
    public string? Reason { get; init; }

    /// <summary>The fingerprint of its files, as on the receipt.</summary>
    public required string Sha256 { get; init; }

    /// <summary>The comparison's stage when it arrived: from Draft A on, the other results were known.</summary>
    public required Stage Stage { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset Created { get; init; }
}
