using KeyCompare.Engine.Equivalence;

namespace KeyCompare.Engine.Comparisons;

/// <summary>One measurand's part of a comparison, as one method sees it: its observations with their covariance.</summary>
internal sealed class MeasurandInput
{
    /// <summary>The covariance of a measurand's results is factorised as one matrix.</summary>
    public const int MostResults = 2_000;

    public const double DaysPerYear = 365.25;

    /// <exception cref="InputException">The observations have no usable covariance.</exception>
    public MeasurandInput(Comparison comparison, string name, Method method, InputLog log)
    {
        Comparison = comparison;
        Name = name;
        Method = method;
        Log = log;
        var artefacts = comparison.Artefacts.Where(artefact => artefact.Measurand == name).ToDictionary(artefact => artefact.Name);
        Results = [.. comparison.Results.Where(result => artefacts.ContainsKey(result.Artefact)).Select(Observe)];
        Artefacts = [.. artefacts.Values.Where(artefact => On(artefact).Any())];
        RequireUsableResults();
        Epoch = Settings.Drift == DriftModel.Linear ? MeanDate() : null;
        if (method != Method.Coomet)
        {
            var instabilities = Instability.Of(this);
            Results = [.. Results.Select(result => result with { Instability = instabilities[result.Result!.Artefact] })];
        }

        var byLaboratory = Results.ToLookup(result => result.Laboratory);
        Participants =
        [
            .. comparison.Laboratories.Where(l => byLaboratory.Contains(l.Name))
                .Select(l => new Participant(l.Name, [.. byLaboratory[l.Name]])),
        ];
        Observation[] links =
        [
            .. comparison.Links.Where(link => method.UsesLinks() && Concerns(link.Measurand))
                .Select((link, i) => new Observation(Results.Count + i, link.Laboratory, link.D, link.U) { Link = link }),
        ];
        Links = [.. links.Where(link => byLaboratory.Contains(link.Laboratory))];
        CipmOnly = [.. links.Where(link => !byLaboratory.Contains(link.Laboratory))];
        Set = new ObservationSet([.. Results, .. links], CovarianceModel.Terms(this));
        CovarianceCheck.RequirePossible(this);
    }

    public Comparison Comparison { get; }

    public ComparisonSettings Settings => Comparison.Settings;

    public string Name { get; }

    public Method Method { get; }

    /// <summary>Takes this measurand's findings.</summary>
    public InputLog Log { get; }

    /// <summary>Those that have results.</summary>
    public IReadOnlyList<Artefact> Artefacts { get; }

    public IReadOnlyList<Observation> Results { get; }

    public IReadOnlyList<Participant> Participants { get; }

    /// <summary>The links of laboratories that have a result here.</summary>
    public IReadOnlyList<Observation> Links { get; }

    /// <summary>The rows of `links` whose laboratories have none.</summary>
    public IReadOnlyList<Observation> CipmOnly { get; }

    public ObservationSet Set { get; }

    public DateTime? Epoch { get; }

    public bool HasDrift => Epoch is not null;

    /// <summary>" for 1 kg" in a message, or nothing where the results name no artefact.</summary>
    public string For => Name == Artefact.Unnamed ? "" : $" for {Name}";

    /// <summary>Whether a row that names this measurand, or none, applies.</summary>
    public bool Concerns(string? measurand) => measurand is null || measurand == Name;

    public IEnumerable<Observation> On(Artefact artefact) => Results.Where(result => result.Result!.Artefact == artefact.Name);

    /// <summary>t − t₀ in Julian years; 0 without drift.</summary>
    public double Years(Observation result) => Epoch is { } epoch ? (result.Result!.Date!.Value - epoch).TotalDays / DaysPerYear : 0;

    /// <summary>A laboratory's claim for this measurand, else the one it makes for all.</summary>
    public double? Claim(string laboratory, Func<LaboratoryClaim, double?> figure) =>
        Comparison.Claims.Where(claim => claim.Laboratory == laboratory && Concerns(claim.Measurand))
            .OrderBy(claim => claim.Measurand is null).Select(figure).FirstOrDefault(value => value is not null);

    private Observation Observe(ReportedResult result, int index)
    {
        var (value, u) =
            Settings.Use == ValueSource.Resolved && result.Resolved is { } resolved ? (resolved.Value, resolved.U) : (result.Value, result.U);
        var exclusion = Comparison.Exclusions.FirstOrDefault(e => e.Laboratory == result.Laboratory && Concerns(e.Measurand));
        return new Observation(index, result.Laboratory, value, u)
        {
            Result = result,
            Included = result.Include && exclusion is null,
            ExclusionReason = exclusion?.Reason ?? (result.Include ? null : result.Reason),
        };
    }

    private DateTime MeanDate() => new((long)Math.Round(Results.Average(result => (decimal)result.Result!.Date!.Value.Ticks)));

    private void RequireUsableResults()
    {
        var log = new InputLog();
        if (Results.Count > MostResults)
        {
            log.Refuse(
                Results[MostResults].Place,
                Invariant($"There are {Results.Count} results{For}; the limit is {MostResults}."),
                "Give one mean per visit.");
        }

        if (!Results.Any(result => result.Included))
        {
            log.Refuse(
                Results[0].Place, $"Every result{For} is excluded, so there is no reference value.", "Include at least one laboratory.");
        }

        foreach (var result in Results.Where(result => Settings.Drift == DriftModel.Linear && result.Result!.Date is null))
        {
            log.Refuse(
                result.Place,
                $"This result of {result.Laboratory} has no date, which a linear drift needs.",
                "Give its date, or set drift to none.");
        }

        foreach (var result in Results.Where(result => !(result.U > 0)))
        {
            log.Refuse(result.Place, $"This result of {result.Laboratory} has no uncertainty.", "Give a standard uncertainty above zero.");
        }

        log.ThrowIfRefused();
    }
}
