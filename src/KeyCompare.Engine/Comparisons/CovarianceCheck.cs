using KeyCompare.Engine.Equivalence;
using KeyCompare.Engine.Fitting;

namespace KeyCompare.Engine.Comparisons;

/// <summary>Turns a covariance that is not positive definite into a message that names the inputs behind it.</summary>
internal static class CovarianceCheck
{
    /// <summary>Perfect correlation passes here. One laboratory's results among themselves are always possible.</summary>
    public static void RequirePossible(MeasurandInput input)
    {
        if (input.Set.Covariances.Any(term => !IsWithinLaboratory(term)))
        {
            Factorise(input, [.. input.Results, .. input.Links], matrix => Cholesky.Factor(matrix, allowSingular: true));
        }
    }

    /// <summary>The covariance for a fit, which has to invert it.</summary>
    public static ObservationCovariance ForFit(MeasurandInput input, IReadOnlyList<Observation> observations) =>
        Factorise(input, observations, ObservationCovariance.FromMatrix);

    private static T Factorise<T>(MeasurandInput input, IReadOnlyList<Observation> observations, Func<double[][], T> factorise)
    {
        var matrix = input.Set.Matrix(observations);
        try
        {
            return factorise(matrix);
        }
        catch (NotPositiveDefiniteException failure)
        {
            var failing = observations[failure.Row];
            var twin = observations.Take(failure.Row).Where((other, i) =>
                other.Laboratory == failing.Laboratory && other.Link is null && failing.Link is null
                && Math.Min(other.Variance, failing.Variance) > 0
                && matrix[failure.Row][i] >= Math.Max(other.Variance, failing.Variance) * (1 - 1e-9));
            throw twin.Any() ? Indistinguishable(input, failing) : Contradiction(input, failing);
        }
    }

    private static InputException Indistinguishable(MeasurandInput input, Observation result) => new(
        result.Place,
        $"The covariance{input.For} is not positive definite: the results of {result.Laboratory} are perfectly correlated, because their "
        + "instability and 'u repeat' are both zero, so the fit cannot weigh them against each other.",
        Instability.Remedy);

    private static InputException Contradiction(MeasurandInput input, Observation failing)
    {
        var terms =
            input.Set.Covariances.Where(term => (term.A == failing.Index || term.B == failing.Index) && !IsWithinLaboratory(term)).ToList();
        var others = terms.SelectMany(term => new[] { term.A, term.B }).Select(i => input.Set.Items[i].Laboratory)
            .Where(name => name != failing.Laboratory).Distinct().ToList();
        var causes = terms.Select(term => term.Kind).Distinct().Order().Select(kind => kind switch
        {
            CovarianceKind.StatedCorrelation => "the table 'correlations'",
            CovarianceKind.SharedTraceability => "'shared u'",
            CovarianceKind.LinkCorrelation => "the link's 'correlation'",
            _ => "'u reference'",
        });
        var row = input.Comparison.Correlations.LastOrDefault(
            row => input.Concerns(row.Measurand) && (row.A == failing.Laboratory || row.B == failing.Laboratory));
        return new InputException(
            failing.Link?.Place ?? row?.Place ?? failing.Place,
            $"The covariance{input.For} is not positive definite: the correlations of {failing.Laboratory}'s "
            + $"{(failing.Link is null ? "result" : "link")}"
            + (others.Count > 0 ? $" with {string.Join(", ", others.Take(10))}" : " with its results")
            + " contradict each other, or leave it no uncertainty of its own.",
            terms.Count > 0 ? $"Check and lower the figures in {string.Join(" and ", causes)}." : Instability.Remedy);
    }

    private static bool IsWithinLaboratory(CovarianceTerm term) =>
        term.Kind is CovarianceKind.SameLaboratory or CovarianceKind.FullyCorrelated;
}
