using KeyCompare.Engine;
using KeyCompare.Engine.Subdivision;
using KeyCompare.Formats.Tables;

namespace KeyCompare.Formats.Logs;

/// <summary>A digital calibration certificate (PTB's DCC schema): the masses that a laboratory declares, and no weighings.</summary>
internal sealed class DccFormat : ILogFormat
{
    /// <summary>How far a weight's mass may lie from its nominal, as a fraction of it.</summary>
    private const double NearNominal = 0.01;

    private static readonly int[] NominalDigits = [1, 2, 5];

    public string Name => "digital calibration certificate";

    public bool Recognises(LogFile file) => XmlLog.Opens(file, "digitalCalibrationCertificate");

    public ComparatorLog Read(LogFile file, InputLog log)
    {
        var root = XmlLog.Load(file);
        var items = root.All("administrativeData", "items").SelectMany(list => list.Descendants("item"))
            .Take(Limits.Weights)
            .Select(Item.Of)
            .ToList();
        var measurements = root.All("measurementResults", "measurementResult").Take(Limits.Weights + 1).ToList();
        if (measurements.Count > Limits.Weights)
        {
            throw LogFile.TooLarge(measurements[^1].Place, "results", Limits.Weights);
        }

        var found = measurements.SelectMany(measurement => Results(measurement, items, log)).ToList();
        if (found.Count == 0)
        {
            throw new InputException(
                measurements.FirstOrDefault()?.Place ?? root.Place,
                "The certificate has no result that is a mass, given as si:real.",
                "Give the certificate of a weight, or type the result into the table 'results'.");
        }

        var artefacts = found.GroupBy(result => result.Item).ToList();
        var names = UniqueNames.Choose([.. artefacts.Select(artefact => artefact.Key.Names)]);
        var weights = artefacts.Select(artefact => artefact.First())
            .Zip(names, (result, name) => new Weight(name, result.NominalGrams) { Place = result.Declared.Place });
        var declared = artefacts.SelectMany((artefact, i) => OnePerQuantity(artefact).Select(one => one with { Artefact = names[i] }));
        var content = new Submission
        {
            Laboratory = root.All("administrativeData", "calibrationLaboratory", "contact").Select(Title).FirstOrDefault() ?? "",
            Date = EndDate(root),
            Quantity = found.Min(result => result.Declared.Quantity) ?? Quantity.Mass,
            Weights = [.. weights],
            Declared = [.. declared],
        };
        return new ComparatorLog(content)
        {
            Aliases = artefacts.SelectMany((artefact, i) => artefact.Key.Names.Select(alias => (Name: names[i], Alias: alias)))
                .ToLookup(pair => pair.Name, pair => pair.Alias),
        };
    }

    /// <summary>Without the time zone that may follow it.</summary>
    private static DateTime? EndDate(XmlLog root) =>
        root.All("administrativeData", "coreData", "endPerformanceDate").FirstOrDefault()?.Value is { } date
            ? (date with { Text = date.Text[..Math.Min(date.Text.Length, "yyyy-MM-dd".Length)] }).Date(dayFirst: true)
            : null;

    private static IEnumerable<DeclaredResult> OnePerQuantity(IEnumerable<Result> results) =>
        results.Select(result => result.Declared).GroupBy(declared => declared.Quantity).Select(same => same.Count() == 1
            ? same.First()
            : throw new InputException(
                same.ElementAt(1).Place,
                Invariant($"The certificate gives a second {same.Key?.Name()} of the item of line {same.First().Place?.Line}."),
                "Type the result that counts into the table 'results' instead."));

    private static IEnumerable<Result> Results(XmlLog measurement, List<Item> items, InputLog log)
    {
        var sharedNominal = Masses(measurement).Where(mass => mass.Is("nominal")).ToList() is [var only] ? only : null;
        var own = new Item("", [Title(measurement) ?? "result"]);
        foreach (var result in measurement.All("results", "result"))
        {
            var masses = Masses(result).ToList();
            var nominal = masses.Find(mass => mass.Is("nominal")) ?? sharedNominal;
            var measured = masses.Where(mass => mass.Is("measuredValue") || mass.Is("measurementValue")).ToList();
            var item = ItemOf(result, items) ?? ItemOf(measurement, items) ?? (items is [var sole] ? sole : own);
            foreach (var mass in measured.Count > 0 ? measured : masses.Where(mass => !mass.Is("nominal") && Uncertainty(mass) is not null))
            {
                yield return Declare(item, mass, nominal, QuantityOf(mass, result, measurement), log);
            }
        }
    }

    private static Result Declare(Item item, Mass mass, Mass? stated, Quantity quantity, InputLog log)
    {
        var isCorrection = mass.Is("measurementError") || mass.Is("deviation");
        var nominal = stated?.Milligrams
            ?? (isCorrection ? throw mass.Value.Unexpected("a nominal value beside this deviation") : Nominal(mass, log));
        var correction = isCorrection ? mass.Milligrams : mass.Milligrams - nominal;
        if (nominal <= 0 || Math.Abs(correction) > nominal / 2)
        {
            throw mass.Value.Unexpected(Invariant($"a mass near the nominal {nominal / 1000:G29} g"));
        }

        var (u, place) = Uncertainty(mass) ?? throw LogFile.Damaged(mass.Value.Place, "The mass has no uncertainty.");
        var declared = new DeclaredResult("", (double)correction, u)
        {
            Quantity = quantity,
            RoundingStep = mass.Value.Step(mass.Unit, Units.Milligram),
            Place = mass.Value.Place,
            UncertaintyPlace = place,
        };
        return new Result(item, (double)(nominal / 1000), declared);
    }

    /// <summary>The value of the series 1, 2, 5 (OIML R111-1, 4.2) that a mass lies next to, in mg.</summary>
    private static decimal Nominal(Mass mass, InputLog log)
    {
        var milligrams = (double)mass.Milligrams;
        var nominal = Enumerable.Range(-3, 14).SelectMany(power => NominalDigits.Select(digit => digit * Math.Pow(10, power)))
            .FirstOrDefault(candidate => Math.Abs((milligrams / candidate) - 1) <= NearNominal);
        if (nominal == 0)
        {
            throw new InputException(
                mass.Value.Place,
                "The certificate states no nominal value, and the mass lies near none.",
                "Type the result into the table 'results'.");
        }

        log.Note(
            "nominal-inferred",
            $"The certificate states no nominal value; {Figures.General(nominal / 1000, 9)} g is taken.",
            mass.Value.Place);
        return (decimal)nominal;
    }

    /// <summary>D-SI 1 and 2 write expandedUnc or coverageInterval; from 2.2 the same stands in measurementUncertaintyUnivariate.</summary>
    private static (double U, Place Place)? Uncertainty(Mass mass)
    {
        if (mass.Real.Descendants("uncertainty").Concat(mass.Real.Descendants("valueExpandedMU")).FirstOrDefault() is { } expanded)
        {
            var k = mass.Real.Descendants("coverageFactor").FirstOrDefault()?.Value ?? mass.Real["coverageFactor"];
            return (expanded.Value.In(mass.Unit, Units.Milligram, Bounds.Positive) / k.Number(LogBounds.CoverageFactor), expanded.Place);
        }

        return mass.Real.Descendants("standardUnc").Concat(mass.Real.Descendants("valueStandardMU")).FirstOrDefault() is { } standard
            ? (standard.Value.In(mass.Unit, Units.Milligram, Bounds.Positive), standard.Place)
            : null;
    }

    /// <summary>A mass unless the nearest label that tells says conventional. The heading of a whole measurement may name both.</summary>
    private static Quantity QuantityOf(Mass mass, XmlLog result, XmlLog measurement)
    {
        string[] conventional = ["convention", "konvention", "convencion", "convenzion", "услов"];
        string?[] labels =
            [mass.Kind, result["refType"].Text, Title(mass.Quantity), Title(result), mass.Real["label"].Text, Title(measurement)];
        var telling = labels.Select(label => label ?? "").FirstOrDefault(label => Says(label, [.. conventional, "mass", "masa", "масс"]))
            ?? "";
        return Says(telling, conventional) ? Quantity.ConventionalMass : Quantity.Mass;

        static bool Says(string label, string[] words) =>
            label.StartsWith("mass_", StringComparison.Ordinal)
                ? Says(label["mass_".Length..].Replace('_', ' '), words)
                : words.Any(word => label.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>
    /// D-SI writes \milli\gram; real certificates also have /kilogram and gram. Of a hybrid's values the first mass counts.
    /// </summary>
    private static IEnumerable<Mass> Masses(XmlLog parent) =>
        parent.Descendants("quantity")
            .Select(quantity => quantity.All("real").Concat(quantity.All("hybrid", "real"))
                .Select(real => Mass.Of(quantity, real))
                .FirstOrDefault(mass => mass is not null))
            .OfType<Mass>();

    private static Item? ItemOf(XmlLog element, List<Item> items)
    {
        var references = element["refId"].Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return items.Find(item => references.Contains(item.Id));
    }

    /// <summary>An element's name, in English if it has several languages.</summary>
    private static string? Title(XmlLog element) =>
        element.All("name", "content").OrderBy(content => content["lang"].Text != "en").Select(content => content.Value.Text)
            .FirstOrDefault(text => text != "");

    /// <summary>A calibrated item, with its identifications and then its name.</summary>
    private sealed record Item(string Id, string[] Names)
    {
        public static Item Of(XmlLog item) => new(
            item["id"].Text,
            [.. item.All("identifications", "identification", "value").Select(value => value.Value.Text).Where(text => text != "")
                .Take(10), Title(item) ?? "item"]);
    }

    private sealed record Mass(XmlLog Quantity, XmlLog Real, Unit Unit)
    {
        public string Kind => Quantity["refType"].Text;

        public Field Value => Real["value"];

        /// <summary>In decimal, so that a whole mass loses no digit on its way to a correction.</summary>
        public decimal Milligrams => Value.Exact.Shift(Unit.Power - Units.Milligram.Power).ToDecimal() ?? throw Value.Unexpected("a mass");

        /// <summary>Null unless its unit is a decimal one of mass.</summary>
        public static Mass? Of(XmlLog quantity, XmlLog real) =>
            Units.Find(string.Concat(real["unit"].Text.Split('\\', '/'))) is { Dimension: Dimension.Mass, Factor: 1 } unit
                ? new Mass(quantity, real, unit)
                : null;

        public bool Is(string kind) => Kind.Contains(kind, StringComparison.OrdinalIgnoreCase);
    }

    private sealed record Result(Item Item, double NominalGrams, DeclaredResult Declared);
}
