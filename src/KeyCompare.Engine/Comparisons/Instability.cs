namespace KeyCompare.Engine.Comparisons;

/// <summary>The standard uncertainty that each artefact's instability adds to every result on it.</summary>
internal static class Instability
{
    public const string Remedy = "Give 'instability' in the table 'about', or 'u repeat' beside the results.";

    private const string NoPilotRemedy = "Give 'pilot' or 'instability' in the table 'about', or 'u repeat' beside the results.";

    public static Dictionary<string, double> Of(MeasurandInput input)
    {
        double? Stated(Artefact artefact) => artefact.Instability ?? input.Settings.Instability;
        var anyStated =
            input.Artefacts.Any(artefact => Stated(artefact) is not null) || input.Results.Any(result => result.Result!.URepeat is not null);
        var repeated = input.Results.GroupBy(result => result.Laboratory).FirstOrDefault(results => results.Count() > 1)?.ElementAt(1);
        var fallback = anyStated || repeated is null ? 0 : Estimate(input, repeated.Laboratory, repeated.Place);
        if (anyStated)
        {
            WarnOfGaps(input, input.Artefacts.Where(artefact => Stated(artefact) is null));
        }

        return input.Artefacts.ToDictionary(artefact => artefact.Name, artefact => Stated(artefact) ?? fallback);
    }

    /// <summary>One stated figure turns the estimate off for all artefacts, which the pilot may not have meant.</summary>
    private static void WarnOfGaps(MeasurandInput input, IEnumerable<Artefact> unstated)
    {
        foreach (var artefact in unstated)
        {
            var own = input.On(artefact).Where(result => result.Laboratory == input.Comparison.Pilot).ToList();
            if (own.Count > 1 && own.TrueForAll(result => result.Result!.URepeat is null))
            {
                input.Log.Warn(
                    "instability-unknown",
                    $"No instability is added{(artefact.Name == Artefact.Unnamed ? "" : $" for {artefact.Name}")}, although the pilot "
                    + "measured it more than once. It is not estimated, because an 'instability' or a 'u repeat' is given elsewhere. "
                    + "Give its 'instability' (0 if it has none), or 'u repeat' beside the pilot's results.",
                    own[1].Place);
            }
        }
    }

    /// <summary>The standard deviation of the pilot's results about their mean or drift line, pooled over the artefacts.</summary>
    private static double Estimate(MeasurandInput input, string laboratory, Place? place)
    {
        var lines = PilotLine.Of(input, found => found.Any(line => line.DegreesOfFreedom > 0), "the instability").Values;
        var degreesOfFreedom = lines.Sum(line => line.DegreesOfFreedom);
        var baseline = input.HasDrift ? "drift line" : "mean";
        if (degreesOfFreedom > 0)
        {
            var s = Math.Sqrt(lines.Sum(line => line.SumOfSquares()) / degreesOfFreedom);
            input.Log.Note(
                "instability-estimated",
                $"Neither 'instability' nor 'u repeat' is given{input.For}, so the instability is taken as "
                + $"{input.Comparison.WithUnit(Figures.Uncertainty(s))}, "
                + $"the standard deviation of the pilot's results about their {baseline} ({Listing.DegreesOfFreedom(degreesOfFreedom)}).");
            return s;
        }

        var cause =
            input.Comparison.Pilot is null ? "no pilot is named" : $"the pilot's results leave no degrees of freedom about their {baseline}";
        var message = $"{laboratory} has several results{input.For}, neither 'instability' nor 'u repeat' is given, "
            + $"and the instability cannot be estimated: {cause}.";

        // Only the fit has to weigh one laboratory's results against each other; a plain mean of them needs no such figure.
        if (input.Method == Method.Gls)
        {
            throw new InputException(place, message, input.Comparison.Pilot is null ? NoPilotRemedy : Remedy);
        }

        input.Log.Note("instability-unknown", message + " None is added.");
        return 0;
    }
}
