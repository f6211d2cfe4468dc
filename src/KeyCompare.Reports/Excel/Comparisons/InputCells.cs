using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Equivalence;
using KeyCompare.Reports.Excel.Writing;

namespace KeyCompare.Reports.Excel.Comparisons;

/// <summary>The one cell in which each input stands. <see cref="InputSheets"/> fills it, and every calculation refers to it.</summary>
internal sealed class InputCells(Formula coverageFactor, Formula? instability)
{
    public Formula CoverageFactor => coverageFactor;

    /// <summary>The value and u that the evaluation uses: the declared ones, or the re-solved ones if the settings say so.</summary>
    public Dictionary<ReportedResult, Estimate> Results { get; } = new(ReferenceEqualityComparer.Instance);

    public Dictionary<ReportedResult, Estimate> Declared { get; } = new(ReferenceEqualityComparer.Instance);

    public Dictionary<ReportedResult, Formula> URepeats { get; } = new(ReferenceEqualityComparer.Instance);

    public Dictionary<Link, LinkCells> Links { get; } = new(ReferenceEqualityComparer.Instance);

    public Dictionary<string, Formula> ArtefactInstabilities { get; } = [];

    /// <summary>By laboratory, and by measurand or null for all.</summary>
    public Dictionary<(string, string?), Formula> SharedU { get; } = [];

    /// <inheritdoc cref="SharedU"/>
    public Dictionary<(string, string?), Formula> Cmcs { get; } = [];

    /// <summary>By the two laboratories in either order, and by measurand or null for all.</summary>
    public Dictionary<((string, string), string?), Formula> Correlations { get; } = [];

    public static Formula? Find<TKey>(Dictionary<(TKey, string?), Formula> cells, TKey key, string measurand) =>
        cells.GetValueOrDefault((key, measurand)) ?? cells.GetValueOrDefault((key, null));

    public Estimate Of(Observation observation) => observation.Link is { } link ? Links[link].Equivalence : Results[observation.Result!];

    /// <summary>The artefact's own instability or else the comparison's; null if neither is stated.</summary>
    public Formula? Instability(string artefact) => ArtefactInstabilities.GetValueOrDefault(artefact) ?? instability;
}

internal sealed record LinkCells(Estimate Equivalence, Formula Correlation, Formula? UReference);
