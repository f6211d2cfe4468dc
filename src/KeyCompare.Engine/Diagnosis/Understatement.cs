namespace KeyCompare.Engine.Diagnosis;

/// <summary>Declared uncertainties that are smaller than the laboratory's own budget allows.</summary>
internal static class Understatement
{
    public static bool Covers(double declared, double resolved) => declared >= DeclaredCheck.UnderstatementFactor * resolved;

    /// <summary>Whether a row's uncertainty is too small for a reason other than the mistake in its value.</summary>
    public static bool Holds(Explanation explanation, int row) =>
        explanation.Checks[row] is { Resolved: { } resolved } check
        && !Covers(check.Declared.U, resolved.U)
        && !(explanation.Cause is { } cause && cause.Explains(row) && cause.ExcusesUncertainty(row));

    public static Finding? ToFinding(Explanation explanation)
    {
        DeclaredCheck[] rows = [.. explanation.Checks.Where((_, row) => Holds(explanation, row))];
        if (rows.MinBy(row => row.UncertaintyRatio) is not { } worst)
        {
            return null;
        }

        var names = Listing.Of(rows.Select(row => row.Declared.Artefact));
        return Finding.Warning(
            DiagnosisCodes.UncertaintyUnderstated,
            (rows.Length == 1 ? $"The declared uncertainty of {names} is" : $"The declared uncertainties of {names} are")
            + $" smaller than the laboratory's own data allow: {worst.Declared.Artefact} is declared with u = "
            + $"{Figures.Uncertainty(worst.Declared.U)} mg, "
            + $"{Figures.Uncertainty(worst.UncertaintyRatio!.Value)} times the re-solved {Figures.Uncertainty(worst.Resolved!.U)} mg. "
            + Hint(rows, worst, explanation.Baseline),
            worst.Declared.UncertaintyPlace ?? worst.Declared.Place);
    }

    private static string Hint(DeclaredCheck[] rows, DeclaredCheck worst, Baseline baseline)
    {
        bool Match(Func<DeclaredCheck, double> u) => rows.All(row => Math.Abs(row.Declared.U - u(row)) < 0.1 * u(row));

        var largest = baseline.WeightOf(worst).Budget.MaxBy(line => line.U)!;
        return Match(row => row.Resolved!.U / 1000) ? "That is a thousandth: check its unit."
            : Match(row => baseline.WeightOf(row).UA) ? "That is the type A uncertainty alone."
            : Match(row => baseline.WeightOf(row).UWithout(largest.Source)) ? $"That is the budget without its line '{largest.Source}'."
            : Match(row => row.Resolved!.U / 2) ? "That is half, as when a standard uncertainty is entered as an expanded one."
            : $"The largest line of that budget is '{largest.Source}', with {Figures.Uncertainty(largest.U)} mg.";
    }
}
