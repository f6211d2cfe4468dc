namespace KeyCompare.Engine.Equivalence;

/// <summary>What an auditor asks of one degree of equivalence: where its variance comes from, and which claims it supports.</summary>
internal static class EquivalenceAudit
{
    public static DegreeOfEquivalence Of(DegreeOfEquivalence equivalence, double? cmc, double coverageFactor)
    {
        // Another uncertainty takes the place of the laboratory's own in u²(d); the reference value stays as published.
        var rest = equivalence.Difference.Variance - Math.Pow(equivalence.ReplaceableU, 2);
        var k = equivalence.U > 0 ? equivalence.Expanded / equivalence.U : coverageFactor;
        CmcCheck Check(double claim)
        {
            var u = equivalence.Deviation.IsTestable ? Math.Sqrt(Math.Max(0, rest + Math.Pow(claim / CmcCheck.CoverageFactor, 2))) : 0;
            return new CmcCheck(claim, CmcCheck.CoverageFactor * equivalence.OwnU, new Deviation(equivalence.D, u, k * u));
        }

        return equivalence with
        {
            VarianceTerms = VarianceTerms(equivalence),
            SmallestPassingU = Math.Sqrt(Math.Max(0, Math.Pow(equivalence.D / k, 2) - rest)),
            Cmc = cmc is { } claim ? Check(claim) : null,
        };
    }

    /// <summary>With d = own + rest: u²(d) = u²(own) + u²(rest) + 2·cov(own, rest) + what the method adds.</summary>
    private static VarianceTerm[] VarianceTerms(DegreeOfEquivalence equivalence)
    {
        var difference = equivalence.Difference;
        if (equivalence.CarriedOver)
        {
            return [new("its degree of equivalence in the CIPM comparison", difference.Variance)];
        }

        var own = equivalence.Chain[0].Amount;
        var rest = difference - own;
        VarianceTerm[] terms =
        [
            new(
                equivalence.Results.Any(result => result.Instability > 0)
                    ? "the laboratory's value, with instability"
                    : "the laboratory's value",
                own.Variance),
            new("the reference value and corrections", rest.Covariance(rest)),
            new("twice their covariance", 2 * own.Covariance(rest)),
            new("added by the method", difference.AddedVariance),
        ];
        return [.. terms.Where(term => Math.Abs(term.Variance) > 1e-13 * own.Variance)];
    }
}
