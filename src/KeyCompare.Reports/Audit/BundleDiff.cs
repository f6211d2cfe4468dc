using System.Text.Json;
using KeyCompare.Engine;
using KeyCompare.Engine.Equivalence;

namespace KeyCompare.Reports.Audit;

/// <summary>Something that two bundles state differently; null on the side that lacks it.</summary>
internal sealed record Change(string What, string? Old, string? New);

/// <summary>A reference value (with no laboratory) or a degree of equivalence that differs between two bundles.</summary>
internal sealed record ChangedResult(string Measurand, string? Laboratory, RecordedResult? Old, RecordedResult? New)
{
    public bool VerdictChanged =>
        Laboratory is not null && Old is not null && New is not null && Old.Deviation.Passes != New.Deviation.Passes;
}

/// <param name="Deviation">d, u and U; for a reference value, its value and u.</param>
/// <param name="Included">Whether the laboratory is in the reference value.</param>
internal sealed record RecordedResult(Deviation Deviation, bool Included);

/// <summary>What changed from one bundle to another, by what each records. Nothing is recomputed.</summary>
internal sealed record BundleDiff(
    AuditBundle Old,
    AuditBundle New,
    IReadOnlyList<ChangedInput> Inputs,
    IReadOnlyList<Change> Settings,
    IReadOnlyList<ChangedResult> Results)
{
    private static readonly string[] FindingNames = ["code", "laboratory", "measurand"];

    /// <summary>Those that only one of the two has.</summary>
    public required IReadOnlyList<Change> Findings { get; init; }

    public bool Identical => Old.Fingerprint == New.Fingerprint && Old.IsIntact && New.IsIntact;

    /// <exception cref="InputException">A bundle has no readable settings or result.</exception>
    public static BundleDiff Between(AuditBundle old, AuditBundle now)
    {
        var log = new InputLog();
        var (before, after) = (log.Try(() => Read(old)), log.Try(() => Read(now)));
        log.ThrowIfRefused();
        var (was, @is) = (before!.Results, after!.Results);
        var results = was.Keys.Union(@is.Keys)
            .Select(key => new ChangedResult(key.Measurand, key.Laboratory, was.GetValueOrDefault(key), @is.GetValueOrDefault(key)))
            .Where(result => !Same(result.Old, result.New));
        return new BundleDiff(old, now, InputDiff.Between(old.Inputs, now.Inputs), Changes(before.Settings, after.Settings), [.. results])
        {
            Findings = Changes(before.Findings, after.Findings).Where(change => change.Old is null || change.New is null).ToList(),
        };
    }

    private static List<Change> Changes(Dictionary<string, string> before, Dictionary<string, string> after) =>
    [
        .. before.Keys.Union(after.Keys).Select(name => new Change(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name)))
            .Where(change => change.Old != change.New),
    ];

    private static bool Same(RecordedResult? a, RecordedResult? b) =>
        a is { Deviation: var x } && b is { Deviation: var y }
        && a.Included == b.Included
        && Tolerance.Same("d", x.D, y.D, y.U)
        && Tolerance.Same("u", x.U, y.U, 0)
        && Tolerance.Same("expanded", x.Expanded, y.Expanded, 0);

    private static Record Read(AuditBundle bundle)
    {
        try
        {
            if (bundle is { Run: { } run, Result: { } result })
            {
                return new Record(ReadSettings(run, result), ReadResults(result).ToDictionary(), ReadFindings(result));
            }
        }
        catch (Exception failure)
            when (failure is KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            // Refused below, like a result that is no JSON at all.
        }

        throw new InputException(
            bundle.Place, "The bundle's settings or result cannot be read.", "Run 'keycompare verify' on it to see what is damaged.");
    }

    private static Dictionary<string, string> ReadSettings(RunRecord run, JsonElement result)
    {
        var settings = new Dictionary<string, string>
        {
            ["program version"] = run.Version,
            ["unit"] = result.GetProperty("unit").ToString(),
        };
        foreach (var setting in result.GetProperty("settings").EnumerateObject())
        {
            settings[Words(setting.Name)] = setting.Value.ValueKind switch
            {
                JsonValueKind.True => "yes",
                JsonValueKind.False => "no",
                _ => setting.Value.ToString(),
            };
        }

        foreach (var (name, value) in run.Overrides)
        {
            settings[$"--set {name}"] = value;
        }

        return settings;
    }

    /// <summary>"leave one out" for "leaveOneOut".</summary>
    private static string Words(string camelCase) =>
        string.Concat(camelCase.Select(letter => char.IsUpper(letter) ? " " + char.ToLowerInvariant(letter) : letter.ToString()));

    private static IEnumerable<((string Measurand, string? Laboratory), RecordedResult)> ReadResults(JsonElement result)
    {
        static double Number(JsonElement item, string name) =>
            item.GetProperty(name).GetDouble() is var x && double.IsFinite(x) ? x : throw new FormatException();

        foreach (var measurand in result.GetProperty("measurands").EnumerateArray())
        {
            var (name, reference) = (measurand.GetProperty("name").ToString(), measurand.GetProperty("reference"));
            yield return ((name, null), new(new Deviation(Number(reference, "value"), Number(reference, "u"), 0), true));
            foreach (var item in measurand.GetProperty("equivalences").EnumerateArray())
            {
                var deviation = new Deviation(Number(item, "d"), Number(item, "u"), Number(item, "expanded"));
                yield return ((name, item.GetProperty("laboratory").ToString()), new(deviation, item.GetProperty("included").GetBoolean()));
            }
        }
    }

    private static Dictionary<string, string> ReadFindings(JsonElement result) => result.GetProperty("findings").EnumerateArray()
        .Select(finding => (Name: NameOf(finding), Message: finding.GetProperty("message").ToString()))
        .DistinctBy(finding => finding.Name)
        .ToDictionary();

    private static string NameOf(JsonElement finding) => string.Join(
        ", ", FindingNames.Select(field => finding.TryGetProperty(field, out var text) ? text.GetString() : null).OfType<string>());

    private sealed record Record(
        Dictionary<string, string> Settings,
        Dictionary<(string Measurand, string? Laboratory), RecordedResult> Results,
        Dictionary<string, string> Findings);
}
