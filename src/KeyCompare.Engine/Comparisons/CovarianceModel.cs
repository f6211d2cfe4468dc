using KeyCompare.Engine.Equivalence;

namespace KeyCompare.Engine.Comparisons;

/// <summary>The covariances between a measurand's observations. <see cref="CovarianceKind"/> states each formula.</summary>
internal static class CovarianceModel
{
    public static IReadOnlyList<CovarianceTerm> Terms(MeasurandInput input)
    {
        if (AreIndependent(input))
        {
            return [];
        }

        var terms = input.Method == Method.Coomet
            ? input.Participants.SelectMany(p => p.Results.Pairs())
                .Select(pair => Term(pair, CovarianceKind.FullyCorrelated, pair.A.U * pair.B.U))
            : [.. WithinLaboratories(input), .. BetweenLaboratories(input), .. OfLinks(input), .. BetweenLinks(input)];
        return [.. terms.Where(term => term.Value != 0).OrderBy(term => term.A).ThenBy(term => term.B)];
    }

    /// <summary>The common case, which needs no look at every pair.</summary>
    private static bool AreIndependent(MeasurandInput input) =>
        input.Results.Count == input.Participants.Count
        && input.Comparison is { Links.Count: 0, Correlations.Count: 0, Claims.Count: 0 }
        && input.Comparison.Laboratories.All(laboratory => laboratory.TraceableTo is null);

    /// <summary>
    /// The smaller systematic part, squared. The product s·s′ would let a fit cancel a laboratory's error against itself.
    /// </summary>
    private static IEnumerable<CovarianceTerm> WithinLaboratories(MeasurandInput input)
    {
        static double Systematic(Observation result) => Math.Max(0, (result.U * result.U) - Math.Pow(result.Result!.URepeat ?? 0, 2));
        return input.Participants.SelectMany(p => p.Results.Pairs())
            .Select(pair => Term(pair, CovarianceKind.SameLaboratory, Math.Min(Systematic(pair.A), Systematic(pair.B))));
    }

    private static IEnumerable<CovarianceTerm> BetweenLaboratories(MeasurandInput input)
    {
        var traceability = new Traceability(input);
        var stated = new Dictionary<(string, string), double>();
        foreach (var row in input.Comparison.Correlations.Where(row => input.Concerns(row.Measurand)).OrderBy(row => row.Measurand is not null))
        {
            stated[(row.A, row.B)] = stated[(row.B, row.A)] = row.Coefficient;
        }

        foreach (var (a, b) in input.Participants.Pairs())
        {
            var isStated = stated.TryGetValue((a.Name, b.Name), out var correlation);
            var (shared, through) = isStated ? (0, null) : traceability.Shared(a, b);
            if (correlation == 0 && shared == 0)
            {
                continue;
            }

            foreach (var pair in a.Results.SelectMany(x => b.Results.Select(y => (A: x, B: y))))
            {
                var (first, second) = (a.CorrelatedU(pair.A), b.CorrelatedU(pair.B));
                var common = Math.Min(shared, Math.Min(first, second));
                yield return isStated
                    ? Term(pair, CovarianceKind.StatedCorrelation, correlation * first * second)
                    : Term(pair, CovarianceKind.SharedTraceability, common * common) with { Through = through };
            }
        }
    }

    private static IEnumerable<CovarianceTerm> OfLinks(MeasurandInput input) =>
        from link in input.Links
        let laboratory = input.Participants.First(p => p.Name == link.Laboratory)
        let correlation = link.Link!.Correlation
        from result in laboratory.Results
        select Term((result, link), CovarianceKind.LinkCorrelation, correlation * link.U * laboratory.CorrelatedU(result));

    /// <summary>cov(xᵢ − r, xⱼ − r) = u²(r) − cov(xᵢ, r) − cov(xⱼ, r), and cov(x, r) = u²(r) for an x inside a weighted mean r.</summary>
    private static IEnumerable<CovarianceTerm> BetweenLinks(MeasurandInput input) =>
        from comparison in input.Links.Concat(input.CipmOnly).GroupBy(link => link.Link!.Comparison)
        let u = comparison.Max(link => link.Link!.UReference) ?? 0
        from pair in comparison.ToList().Pairs()
        where pair.A.Link!.InReference == pair.B.Link!.InReference
        select Term(pair, CovarianceKind.SharedReference, pair.A.Link!.InReference ? -u * u : u * u);

    private static CovarianceTerm Term((Observation A, Observation B) pair, CovarianceKind kind, double value) =>
        new(Math.Min(pair.A.Index, pair.B.Index), Math.Max(pair.A.Index, pair.B.Index), kind, value);
}
