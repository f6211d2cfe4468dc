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
