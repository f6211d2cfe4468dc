namespace KeyCompare.Store.Comparisons;

/// <summary>An evaluation as it was circulated. It owns its report files and its audit bundle, and never changes.</summary>
internal sealed record FrozenReport
{
    public string Id { get; init; } = Secrets.NewId();

    public required string ComparisonId { get; init; }

    public required Stage Stage { get; init; }

    /// <summary>Counts the reports of one stage, from 1.</summary>
    public required int Revision { get; init; }

    /// <summary>That of its audit bundle, as its PDF prints it.</summary>
    public required string Fingerprint { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset Created { get; init; }
}

/// <summary>A degree of equivalence of a <see cref="FrozenReport"/>, for following a laboratory over its comparisons.</summary>
internal sealed record FrozenEquivalence
{
    public required string ReportId { get; init; }

    public required int Ordinal { get; init; }

    public required string Laboratory { get; init; }

    public required string Measurand { get; init; }

    public required string Unit { get; init; }

    public required double Deviation { get; init; }

    public required double Expanded { get; init; }

    /// <summary>Null where the degree of equivalence has no uncertainty, as for a lone laboratory.</summary>
    public required double? En { get; init; }
}
