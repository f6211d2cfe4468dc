namespace KeyCompare.Engine.Comparisons;

/// <summary>
/// The uncertainty that two laboratories share through their sources of traceability: the smallest `shared u` on the way from
/// each up to their first common source. Where that source is one of the two, its own u stands for its `shared u`.
/// </summary>
internal sealed class Traceability
{
    private readonly MeasurandInput input;
    private readonly Dictionary<string, Laboratory> laboratories;
    private readonly Dictionary<string, List<string>> chains;
    private readonly Dictionary<string, double?> sharedU;

    public Traceability(MeasurandInput input)
    {
        this.input = input;
        laboratories = input.Comparison.Laboratories.ToDictionary(laboratory => laboratory.Name);
        chains = input.Participants.ToDictionary(p => p.Name, p => Chain(p.Name));
        sharedU = laboratories.Keys.ToDictionary(name => name, name => input.Claim(name, claim => claim.SharedU));
        var log = new InputLog();
        foreach (var p in input.Participants.Where(p => sharedU[p.Name] > p.SmallestU * (1 + 1e-9)))
        {
            log.Refuse(
                input.Comparison.Claims.First(claim => claim.Laboratory == p.Name && claim.SharedU == sharedU[p.Name]).Place,
                $"The shared u of {p.Name}{input.For} exceeds the whole standard uncertainty of its result, "
                + $"{input.Comparison.WithUnit(Figures.General(p.SmallestU))}.",
                "Give only the standard uncertainty that comes from its source.");
        }

        log.ThrowIfRefused();
    }

    /// <summary>
    /// The shared standard uncertainty, and the laboratories on the way to the common source; 0 and null if there is none.
    /// </summary>
    public (double U, string[]? Through) Shared(Participant a, Participant b)
    {
        var (up, down) = (chains[a.Name], chains[b.Name]);
        if (up.Find(down.Contains) is not { } source)
        {
            return (0, null);
        }

        string[] through = [.. up.TakeWhile(name => name != source), .. down.TakeWhile(name => name != source)];
        return (Math.Min(Math.Min(a.SmallestU, b.SmallestU), through.Min(name => sharedU[name] ?? Unstated(laboratories[name]))), through);
    }

    private double Unstated(Laboratory laboratory)
    {
        input.Log.Warn(
            "shared-u-missing",
            $"{laboratory.Name} shares its traceability to {laboratory.TraceableTo} with another participant but gives no 'shared "
            + $"u'{input.For}, so it is treated as independent.",
            laboratory.Place,
            laboratory.Name);
        return 0;
    }

    /// <summary>The laboratory, its source, that one's source, and so on.</summary>
    private List<string> Chain(string name)
    {
        List<string> chain = [name];
        while (laboratories.TryGetValue(chain[^1], out var last) && last.TraceableTo is { } source && source != last.Name)
        {
            if (chain.Contains(source))
            {
                throw new InputException(
                    last.Place,
                    $"The traceability runs in a circle: {string.Join(" → ", [.. chain, source])}.",
                    "Correct 'traceable to' for one of them.");
            }

            chain.Add(source);
        }

        return chain;
    }
}
