using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Equivalence;
using KeyCompare.Reports.Excel.Writing;

namespace KeyCompare.Reports.Excel.Comparisons;

/// <summary>
/// A measurand's observations and their covariance matrix V, as formulas over the inputs. See <see cref="CovarianceKind"/>.
/// </summary>
internal sealed class CovarianceTable
{
    private readonly MeasurandEvaluation measurand;
    private readonly InputCells inputs;
    private readonly IReadOnlyList<Observation> items;
    private readonly Dictionary<(int, int), IReadOnlyList<string>> sharing;
    private readonly CellRange u;
    private readonly CellRange? instability;
    private readonly CellRange systematic;
    private readonly CellRange smallest;

    public CovarianceTable(Page page, MeasurandEvaluation measurand, InputCells inputs)
    {
        this.measurand = measurand;
        this.inputs = inputs;
        items = measurand.Observations.Items;
        sharing = measurand.Observations.Covariances.Where(term => term.Through is not null)
            .ToDictionary(term => (term.A, term.B), term => term.Through!);
        page.Sheet.Heading("The observations");
        page.Sheet.Paragraph("s² = u² − u²(repeat) is the variance that stays the same from one of a laboratory's results to the next.");
        var table = page.Sheet.Table(items.Count);
        table.Column("observation", items, Label);
        table.OptionalColumn("date", items, item => SheetCell.Date(item.Result?.Date));
        Values = table.Column(page.Header("x"), items, item => SheetCell.Value(inputs.Of(item).Value, item.U));
        u = table.Column(page.Header("u"), items, item => SheetCell.Uncertainty(inputs.Of(item).U));
        instability = table.OptionalColumn(page.Header("instability"), items, item => Instability(item, inputs));
        systematic = table.Column(page.SquaredHeader("s²"), items, item => SheetCell.Scientific(Systematic(item)));
        smallest = table.Column(page.Header("laboratory's smallest u"), items, item => SheetCell.Uncertainty(Smallest(item)));

        page.Sheet.Heading(page.SquaredHeader("Their covariance V"));
        page.Sheet.Paragraph(
            "A variance is u² + instability². Two results of one laboratory: the smaller s². "
            + "Two laboratories: their correlation times the smallest u of each, or the square of the uncertainty that they share. "
            + "A result and its laboratory's link: the correlation times u(link) and the smallest u. "
            + "Two links: ∓u² of their reference value. An empty cell is 0.");
        table = page.Sheet.Table(items.Count);
        table.Column("observation", items, Label);
        Matrix = table.Matrix(
            [.. items.Select(item => Invariant($"{item.Index + 1}"))],
            (a, b) => SheetCell.Scientific(Covariance(items[Math.Min(a, b)], items[Math.Max(a, b)])));
    }

    public CellRange Values { get; }

    public CellRange Matrix { get; }

    public static SheetCell Label(Observation item) => Invariant($"{item.Index + 1}: {item.Laboratory}") + item.Result?.Artefact switch
    {
        null => ", link",
        Artefact.Unnamed => "",
        var artefact => ", " + artefact,
    };

    /// <summary>The stated instability; one that was estimated from the pilot's results is a constant.</summary>
    public static SheetCell Instability(Observation item, InputCells inputs) =>
        item.Result is null ? SheetCell.Empty
        : inputs.Instability(item.Result.Artefact) is { } stated ? SheetCell.Uncertainty(stated)
        : item.Instability > 0 ? SheetCell.Constant(SheetCell.Uncertainty(item.Instability))
        : SheetCell.Empty;

    private Formula? Systematic(Observation item) =>
        item.Result is null ? null
        : inputs.URepeats.TryGetValue(item.Result, out var repeat) ? Formula.Max(0, u[item.Index].Squared() - repeat.Squared())
        : u[item.Index].Squared();

    /// <summary>As <see cref="Participant.CorrelatedU"/>.</summary>
    private Formula? Smallest(Observation item)
    {
        if (item.Result is null)
        {
            return null;
        }

        var own = items.Where(other => other.Result is not null && other.Laboratory == item.Laboratory).ToList();
        var counted = new Participant(item.Laboratory, own).Counted;
        var least = Formula.Min([.. counted.Select(other => u[other.Index])]);
        return counted.Contains(item) ? least : Formula.Min(least, u[item.Index].Squared() / least);
    }

    private Formula? Covariance(Observation a, Observation b) => (a.Link, b.Link) switch
    {
        _ when a.Index == b.Index => instability is null || a.Link is not null
            ? u[a.Index].Squared()
            : u[a.Index].Squared() + instability[a.Index].Squared(),
        (null, null) when a.Laboratory == b.Laboratory => Formula.Min(systematic[a.Index], systematic[b.Index]),
        (null, null) => BetweenLaboratories(a, b),
        (null, { } link) when a.Laboratory == b.Laboratory => inputs.Links[link].Correlation * u[b.Index] * smallest[a.Index],
        ({ } first, { } second) when (first.Comparison, first.InReference) == (second.Comparison, second.InReference) =>
            BetweenLinks(first),
        _ => null,
    };

    private Formula? BetweenLaboratories(Observation a, Observation b)
    {
        if (InputCells.Find(inputs.Correlations, (a.Laboratory, b.Laboratory), measurand.Name) is { } correlation)
        {
            return correlation * smallest[a.Index] * smallest[b.Index];
        }

        if (!sharing.TryGetValue((a.Index, b.Index), out var through))
        {
            return null;
        }

        var shared = through.Select(name => InputCells.Find(inputs.SharedU, name, measurand.Name)!);
        return Formula.Min([smallest[a.Index], smallest[b.Index], .. shared]).Squared();
    }

    private Formula? BetweenLinks(Link link)
    {
        var stated = items.Where(item => item.Link is { UReference: not null } other && other.Comparison == link.Comparison).ToList();
        if (stated.Count == 0)
        {
            return null;
        }

        var variance = Formula.Max([.. stated.Select(item => inputs.Links[item.Link!].UReference!)]).Squared();
        return link.InReference ? -variance : variance;
    }
}
