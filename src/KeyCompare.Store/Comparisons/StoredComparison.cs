namespace KeyCompare.Store.Comparisons;

/// <summary>How far a comparison has come. It never goes back. The numbers are stored: never change one.</summary>
internal enum Stage
{
    Measuring = 1,
    DraftA = 2,
    DraftB = 3,
    Final = 4,
}

internal sealed record StoredComparison
{
    public string Id { get; init; } = Secrets.NewId();

    public required string Name { get; init; }

    public Stage Stage { get; init; } = Stage.Measuring;

    /// <summary>The number of its current <see cref="ProtocolVersion"/>.</summary>
    public int Protocol { get; init; }

    public required DateTimeOffset Created { get; init; }
}

/// <summary>One state of everything the pilot has defined. It owns the input files that say so, and never changes.</summary>
internal sealed record ProtocolVersion
{
    public string Id { get; init; } = Secrets.NewId();

    public required string ComparisonId { get; init; }

    public required int Number { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset Created { get; init; }
}
