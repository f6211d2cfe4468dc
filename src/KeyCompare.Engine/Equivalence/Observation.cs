using KeyCompare.Engine.Comparisons;

namespace KeyCompare.Engine.Equivalence;

/// <summary>One input of a measurand's evaluation: a result, or a link's degree of equivalence. Its variance is U² + Instability².</summary>
/// <param name="Index">Its position in the <see cref="ObservationSet"/>.</param>
/// <param name="Laboratory">Whose it is.</param>
/// <param name="Value">The value used: declared, or re-solved if the settings say so.</param>
/// <param name="U">Its standard uncertainty, likewise.</param>
internal sealed record Observation(int Index, string Laboratory, double Value, double U)
{
    /// <summary>Set for a result. It leads on to the cell and the submission.</summary>
    public ReportedResult? Result { get; init; }

    /// <summary>Set for a link.</summary>
    public Link? Link { get; init; }

    /// <summary>The artefact's instability, stated or estimated; 0 for a link.</summary>
    public double Instability { get; init; }

    /// <summary>False if its row or the pilot excludes it from the reference value.</summary>
    public bool Included { get; init; } = true;

    public string? ExclusionReason { get; init; }

    public double Variance => (U * U) + (Instability * Instability);

    public Place? Place => Result?.Place ?? Link?.Place;
}

/// <summary>Why two observations are correlated, and so how their covariance follows from the inputs.</summary>
internal enum CovarianceKind
{
    /// <summary>Two results of one laboratory: min(s, s′)², with s² = u² − u²repeat.</summary>
    SameLaboratory,

    /// <summary>Two results of one laboratory under coomet, where no average reduces u: u·u′.</summary>
    FullyCorrelated,

    /// <summary>Parameter · (the smallest u of one laboratory's results) · (that of the other's).</summary>
    StatedCorrelation,

    /// <summary>Parameter², the uncertainty that the two laboratories share.</summary>
    SharedTraceability,

    /// <summary>A result (A) and its laboratory's link (B): Parameter · u(link) · (the smallest u of that laboratory's results).</summary>
    LinkCorrelation,

    /// <summary>Two links to one comparison: ∓Parameter², its u reference.</summary>
    SharedReference,
}

/// <summary>The covariance of the observations at A and B, with A &lt; B. Two observations have at most one.</summary>
internal readonly record struct CovarianceTerm(int A, int B, CovarianceKind Kind, double Value, double Parameter = 0)
{
    /// <summary>
    /// For shared traceability: the laboratories whose `shared u` enter the minimum, beside the two laboratories' own smallest u.
    /// </summary>
    public IReadOnlyList<string>? Through { get; init; }
}
