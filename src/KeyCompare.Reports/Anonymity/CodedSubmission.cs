using KeyCompare.Engine.Diagnosis;
using KeyCompare.Engine.Subdivision;
using KeyCompare.Engine.Weighings;
using KeyCompare.Formats.Tables;

namespace KeyCompare.Reports.Anonymity;

/// <summary>A submission with its own names replaced by numbers, its times by elapsed ones, and no places.</summary>
internal sealed class CodedSubmission
{
    private readonly SubmissionReview review;
    private readonly Numbering weights;
    private readonly Numbering weighings = new("");
    private readonly Numbering comparators = new("comparator ");
    private readonly Numbering series = new("");
    private readonly Numbering groups = new("");
    private readonly TimeSpan shift;

    /// <param name="review">The submission as it was sent, with its review.</param>
    /// <param name="travelling">For each weight that is an artefact, the artefact's name in the anonymous edition.</param>
    public CodedSubmission(SubmissionReview review, IReadOnlyDictionary<string, string> travelling)
    {
        this.review = review;
        weights = new Numbering("weight ", travelling);
        var submission = review.Submission;
        var first = submission.Weighings.SelectMany(weighing => weighing.Readings.Select(reading => reading.Time).Append(weighing.Time))
            .Concat(submission.Climate.Select(record => (DateTime?)record.Time))
            .Min();
        shift = first > DateText.DayZero ? first.Value - DateText.DayZero : TimeSpan.Zero;
    }

    public string WeightName(string own) => weights[own];

    /// <summary>Solves and reviews it anew, so that every finding is worded with the new names.</summary>
    /// <param name="laboratory">The code.</param>
    /// <param name="asked">The comparison's quantity, in which its own table declares results.</param>
    /// <param name="cancellation">Stops the work.</param>
    public SubmissionReview Review(string laboratory, Quantity? asked, CancellationToken cancellation)
    {
        var own = review.Submission;
        var coded = own with
        {
            Laboratory = laboratory,
            Date = null,
            Weights = [.. own.Weights.Select(Code)],
            Correlations =
                [.. own.Correlations.Select(pair => new ReferenceCorrelation(weights[pair.A], weights[pair.B], pair.Coefficient))],
            Weighings = [.. own.Weighings.Select(Code)],
            Series = [.. own.Series.Select(Code)],
            Comparators = [.. own.Comparators.Select(comparator => comparator with { Name = comparators[comparator.Name], Place = null })],
            Climate = [.. own.Climate.Select(record => record with { Time = record.Time - shift, Place = null })],
            Declared = [.. own.Declared.Select(Code)],
            Place = null,
        };
        var again = !coded.HasWeighings ? Reviewer.Review(coded, null, cancellation) : Reviewer.Review(
            Solver.Solve(coded, null, cancellation),
            [.. review.Declared.Select(check => Code(check.Declared))],
            own.Declared.Count > 0 ? own.Quantity : asked ?? own.Quantity,
            cancellation);

        // This note gives the laboratory's altitude.
        return again with { Findings = [.. again.Findings.Where(finding => finding.Code != "pressure-unit")] };
    }

    private static Certificate? Code(Certificate? certificate) => certificate is null ? null : certificate with { Place = null };

    private Weight Code(Weight weight) => weight with { Name = weights[weight.Name], Certificate = Code(weight.Certificate), Place = null };

    private DeclaredResult Code(DeclaredResult result) =>
        result with { Artefact = weights[result.Artefact], Date = null, Place = null, UncertaintyPlace = null };

    private Load? Code(Load? load) =>
        load is null ? null : load with { Weights = [.. load.Weights.Select(name => weights[name])], Place = null };

    private Weighing Code(Weighing weighing) => weighing with
    {
        Name = weighings[weighing.Name],
        Loads = [.. weighing.Loads.Select(load => Code(load)!)],
        Readings = [.. weighing.Readings.Select(reading => reading with { Time = reading.Time - shift, Place = null })],
        Comparator = comparators.Of(weighing.Comparator),
        Time = weighing.Time - shift,
        Series = series.Of(weighing.Series),
        SensitivityWeight = weights.Of(weighing.SensitivityWeight),
        SensitivityGroup = groups.Of(weighing.SensitivityGroup),
        Place = null,
    };

    private Series Code(Series own) => own with
    {
        Name = series[own.Name],
        Restraint = Code(own.Restraint),
        RestraintCertificate = Code(own.RestraintCertificate),
        RestraintFrom = Code(own.RestraintFrom),
        Check = own.Check is { } check ? check with { Plus = Code(check.Plus)!, Minus = Code(check.Minus) } : null,
        Place = null,
    };
}
