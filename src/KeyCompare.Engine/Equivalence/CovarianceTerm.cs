namespace KeyCompare.Engine.Equivalence;

/// <summary>Why two observations are correlated, and so how their covariance follows from the inputs.</summary>
internal enum CovarianceKind
{
    /// <summary>Two results of one laboratory: min(s, s′)², with s² = u² − u²repeat.</summary>
    SameLaboratory,

    /// <summary>Two results of one laboratory under coomet, where no average reduces u: u·u′.</summary>
    FullyCorrelated,

    /// <summary>The correlation · (the smallest u of one laboratory's results) · (that of the other's).</summary>
    StatedCorrelation,

    /// <summary>The square of the uncertainty that the two laboratories share.</summary>
    SharedTraceability,

    /// <summary>A result (A) and its laboratory's link (B): correlation · u(link) · (the smallest u of that laboratory's results).</summary>
    LinkCorrelation,

    /// <summary>Two links to one comparison: ∓u² of its reference value.</summary>
    SharedReference,
}

/// <summary>The covariance of the observations at A and B, with A &lt; B. Two observations have at most one.</summary>
internal readonly record struct CovarianceTerm(int A, int B, CovarianceKind Kind, double Value)
{
    /// <summary>
    /// For shared traceability: the laboratories whose `shared u` enter the minimum, beside the two laboratories' own smallest u.
    /// </summary>
    public IReadOnlyList<string>? Through { get; init; }
}
