using KeyCompare.Engine;
using KeyCompare.Engine.Air;
using KeyCompare.Engine.Subdivision;
using KeyCompare.Engine.Weighings;
using KeyCompare.Formats.Tables;

namespace KeyCompare.Formats.Logs;

/// <summary>
/// An input of the NIST Mass Code: series of weighings, each held by a restraint that the one before passes on. It gives mass.
/// </summary>
internal sealed class MassCodeFormat : ILogFormat
{
    private const string EndOfSeries = "-200000";
    private const int DoubleSubstitution = 3;
    private const int DirectReading = 4;
    private const int NameColumns = 15;
    private const int MostFreeLines = 12;

    private static readonly Unit Torr = Units.Find("Torr")!;
    private static readonly Unit GramPerCubicCentimetre = Units.Find("g/cm3")!;

    public string Name => "NIST Mass Code input";

    public bool Recognises(LogFile file) => FreeLines(file) is not null;

    public ComparatorLog Read(LogFile file, InputLog log)
    {
        var lines = new LineCursor(file, FreeLines(file) ?? 0);
        var head = lines.Fields("uA", "uB", "the reference temperature", "the restraint's number");
        var all = new List<Block>();
        do
        {
            all.Add(ReadSeries(lines, Invariant($"{all.Count + 1}"), Limits.Weights - all.Sum(block => block.Weights.Count)));
        }
        while (!lines.TakeIf("STOP", "another series or STOP"));
        lines.RequireEnd();

        var names = new Queue<string>(UniqueNames.Choose(
            [.. all.SelectMany(block => block.Weights.Select(weight => new[] { weight.Name, $"{weight.Name} (series {block.Name})" }))]));
        all = [.. all.Select(block => block with { Weights = [.. block.Weights.Select(weight => weight with { Name = names.Dequeue() })] })];
        var first = FirstRestraint(all[0], head);
        return new ComparatorLog(new Submission
        {
            Date = all[^1].Date,
            Quantity = Quantity.Mass,
            ReferenceTemperature = head[2].Number(Plausible.Temperature),
            AirUncertainty = new AirUncertainty { Formula = 0 },
            Weights = [.. all.SelectMany(block => Weights(block, block == all[0]))],
            Weighings = [.. all.SelectMany(block => Weighings(block, all.Count > 1 ? block.Name + "." : ""))],
            Series = [.. all.Select((block, i) => Series(block, i == 0 ? first : null, i == 0 ? null : PassedOn(all[i - 1]), log))],
            Comparators = [.. all.Select(block => new Comparator(block.Balance) { AdjustmentDensity = double.PositiveInfinity }).Distinct()],
        });
    }

    /// <summary>How many lines of text come before the restraint's four numbers and the first series' four flags.</summary>
    private static int? FreeLines(LogFile file)
    {
        var words = file.Lines().Take(MostFreeLines).Select(line => line.Words).ToList();
        var start = Enumerable.Range(0, Math.Max(words.Count - 1, 0)).FirstOrDefault(
            i => words[i] is [var uA, var uB, var temperature, _]
                && new[] { uA, uB, temperature }.All(word => NumberText.ParseEitherMark(word) is not null)
                && words[i + 1] is [[>= '1' and <= '6'], [>= '0' and <= '2'], ['0' or '1'], ['0' or '1']]
                && words.ElementAtOrDefault(i + 2)?.Length != 4,
            -1);
        return start >= 0 ? start : null;
    }

    private static Block ReadSeries(LineCursor lines, string name, int room)
    {
        var flags = lines.Fields("the weighing method", "the second flag", "the flag for pounds", "the fourth flag");
        var method = Supported(flags[0], DoubleSubstitution, DirectReading);
        Supported(flags[1], 1);
        Supported(flags[3], 0);
        var unit = flags[2].Integer(0, 1) == 1 ? Units.Pound : Units.Gram;
        var day = lines.Fields("the month", "the day", "the year", "the operator", "the balance", "the check standard");
        var air = Air(lines.Numbers("temperature, pressure and humidity with their corrections", 12));
        var sizes = lines.Fields("the number of observations", "the number of weights", "the design's number", "the flag for drift");
        var (rows, count) = (sizes[0].Integer(1, Limits.Weighings), sizes[1].Integer(2, Limits.Weights));
        Supported(sizes[3], 0);
        var process = lines.Numbers("the standard deviations and the sensitivity weight", 5, 6);
        List<Weight> weights = count <= room
            ? [.. Enumerable.Range(0, count).Select(_ => Weight(lines.Take("a weight"), unit))]
            : throw LogFile.TooLarge(sizes[1].Place, "weights", Limits.Weights);
        var (restraint, check, passedOn) = (
            Vector("the restraint", 0), Vector("the check standard", -1), Vector("the restraint passed on", 0));
        Vector("the report vector", 0);
        List<Signs> design = [.. Enumerable.Range(0, rows).Select(_ => Vector("a row of the design", -1))];
        List<Field[]> observations = [.. design.Select(_ => Observation(lines, method))];
        lines.Require(EndOfSeries, $"{EndOfSeries}, which ends a series");
        return new Block(
            name,
            flags[0].Place,
            method,
            Date(day),
            $"balance {day[4].Text}",
            air,
            process,
            weights,
            restraint,
            check,
            passedOn,
            design,
            observations);

        Signs Vector(string what, int lowest)
        {
            var fields = lines.Numbers(what, count);
            return new Signs([.. fields.Select(field => field.Integer(lowest, 1))], fields[0].Place);
        }
    }

    /// <summary>A direct reading may be followed by one with the sensitivity weight, which the Mass Code does not use either.</summary>
    private static Field[] Observation(LineCursor lines, int method)
    {
        var fields = method == DirectReading ? lines.Numbers("an observation", 1, 2) : lines.Numbers("an observation", 4);
        return fields[0].Text != EndOfSeries
            ? fields
            : throw LogFile.Damaged(fields[0].Place, "The series ends before each row of its design has an observation.");
    }

    private static int Supported(Field flag, params int[] known) => flag.Integer(0, 99) is var value && known.Contains(value)
        ? value
        : throw new InputException(
            flag.Place,
            Invariant($"Mass Code inputs are read with {string.Join(" or ", known)} for {flag.Name}, and this one has {value}."),
            "Give the differences in a submission's table 'weighings' instead.");

    private static DateTime Date(Field[] day)
    {
        var year = day[2].Integer(0, 2999);
        year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
        var month = day[0].Integer(1, 12);
        return new DateTime(year, month, day[1].Integer(1, DateTime.DaysInMonth(year, month)));
    }

    /// <summary>t, p and humidity, each before and after; then the corrections to add, but in the order p, t, humidity.</summary>
    private static AirConditions Air(Field[] fields) => AirConditions.Mean([.. Enumerable.Range(0, 2).Select(i => new AirConditions
    {
        Temperature = fields[i].Number(Plausible.Temperature) + fields[8 + i].Number(new Bounds(-5, 5)),
        Pressure =
            fields[2 + i].In(Torr, Units.Hectopascal, Plausible.Pressure) + fields[6 + i].In(Torr, Units.Hectopascal, new Bounds(-50, 50)),
        Humidity = fields[4 + i].Number(Plausible.Humidity) + fields[10 + i].Number(new Bounds(-20, 20)),
    })]);

    /// <summary>The name fills 15 columns and may hold spaces. In a file typed more loosely it ends at the first tab or space.</summary>
    private static Weight Weight(LogLine line, Unit unit)
    {
        var text = line.Text;
        var tab = text.IndexOf('\t');
        var end = tab is >= 0 and < NameColumns ? tab : Math.Min(NameColumns, text.Length);
        var cutsWord = end < text.Length && end > 0 && !char.IsWhiteSpace(text[end]) && !char.IsWhiteSpace(text[end - 1])
            && text[..end].Trim().Contains(' ');
        return (cutsWord ? null : new InputLog().Try(() => Split(end)))
            ?? Split(text.IndexOf(line.Words[0], StringComparison.Ordinal) + line.Words[0].Length);

        Weight Split(int at)
        {
            var fields = LineCursor.Numbers(
                line with { Text = text[at..] }, "a weight's nominal, density, expansion and accepted correction", 3, 4);
            return new Weight(
                Names.Clean(text[..at]) is { Length: > 0 } name ? name : "unnamed", fields[0].In(unit, Units.Gram, Plausible.Nominal))
            {
                Density = new Stated(fields[1].In(GramPerCubicCentimetre, Units.KilogramPerCubicMetre, Plausible.Density)),
                Expansion = new Stated(fields[2].Number(Plausible.Expansion)),
                Certificate = fields.Length > 3 ? new Certificate(Quantity.Mass, fields[3].Number(), 0) { Place = line.Place } : null,
                Place = line.Place,
            };
        }
    }

    private static Certificate FirstRestraint(Block block, Field[] head)
    {
        var accepted = block.Accepted(block.Restraint)
            ?? throw LogFile.Damaged(block.Restraint.Place, "A weight of the first restraint has no accepted correction.");
        return new Certificate(Quantity.Mass, accepted, head[1].Number(Bounds.NotNegative))
        {
            TypeA = head[0].Number(Bounds.NotNegative),
            Place = head[0].Place,
        };
    }

    private static Load PassedOn(Block block) =>
        block.Load(block.PassedOn, 1) ?? throw LogFile.Damaged(
            block.PassedOn.Place, "Another series follows, but no restraint is passed on to it.");

    /// <summary>Accepted corrections act through the series' restraint and check standard alone, as they do in the Mass Code.</summary>
    private static IEnumerable<Weight> Weights(Block block, bool isFirst)
    {
        var weights = block.Weights.Select((weight, j) => weight with
        {
            Role = isFirst && block.Restraint.Values[j] != 0 ? WeightRole.Reference : WeightRole.Test,
            Certificate = null,
        });
        return block.Method == DirectReading ? weights : weights.Append(
            new Weight(block.SensitivityWeight, block.Process[1].In(Units.Milligram, Units.Gram, Plausible.Nominal))
            {
                Role = WeightRole.Sensitivity,
                Certificate = new Certificate(Quantity.Mass, 0, 0),
                Volume = new Stated(block.Process[2].Number(Bounds.NotNegative)),
                Expansion = new Stated(block.Process[3].Number(Plausible.Expansion)),
                Place = block.Process[1].Place,
            });
    }

    private static Series Series(Block block, Certificate? certificate, Load? passedOn, InputLog log)
    {
        var (plus, minus, accepted) = (block.Load(block.Check, 1), block.Load(block.Check, -1), block.Accepted(block.Check));
        if (plus is null || accepted is null)
        {
            log.Note(
                "no-check-standard",
                $"Series {block.Name} has no check standard with an accepted correction, and so no t test.",
                block.Check.Place);
        }

        return new Series(block.Name)
        {
            Restraint = block.Load(block.Restraint, 1) ?? throw LogFile.Damaged(block.Restraint.Place, "The restraint holds no weight."),
            RestraintCertificate = certificate,
            RestraintFrom = passedOn,
            WithinS = block.Process[0].Number(Bounds.Positive),
            BetweenS = block.Process[4].Number(Bounds.NotNegative),
            Check = plus is null || accepted is null ? null : new CheckStandard(plus, minus, accepted),
            Place = block.Place,
        };
    }

    /// <summary>The design's + side is A. The sensitivity is averaged over consecutive rows of equal load.</summary>
    private static IEnumerable<Weighing> Weighings(Block block, string prefix)
    {
        var (group, lastLoad) = (0, 0.0);
        foreach (var (i, row) in block.Design.Index())
        {
            var load = block.Weights.Where((_, j) => row.Values[j] > 0).Sum(weight => weight.NominalGrams);
            (group, lastLoad) = (Math.Abs(load - lastLoad) > 1e-9 * load ? i : group, load);
            var seen = block.Observations[i];
            var weighing = new Weighing(Invariant($"{prefix}{i + 1}"), [Side(row, 1), Side(row, -1)])
            {
                Series = block.Name,
                Comparator = block.Balance,
                Air = block.Air,
                Place = seen[0].Place,
            };
            yield return block.Method == DirectReading
                ? weighing with { Difference = 0 - (seen[0].Number() * (block.Process.ElementAtOrDefault(5)?.Number(Bounds.Positive) ?? 1)) }
                : weighing with
                {
                    Readings =
                        [.. seen.Select((field, k) => new Reading(k is 1 or 2 ? 1 : 0, field.Number())
                        {
                            WithSensitivityWeight = k >= 2,
                            Place = field.Place,
                        })],
                    SensitivityWeight = block.SensitivityWeight,
                    SensitivityGroup = Invariant($"{block.Name}.{group + 1}"),
                };
        }

        Load Side(Signs row, int sign) => block.Load(row, sign)
            ?? throw LogFile.Damaged(row.Place, "A row of the design needs a weight on either side.");
    }

    /// <summary>A vector over a series' weights.</summary>
    private sealed record Signs(int[] Values, Place Place);

    /// <summary>
    /// One series as the file has it. The process line is s within, the sensitivity weight's mass, volume and expansion, s between, mg per
    /// division.
    /// </summary>
    private sealed record Block(
        string Name, Place Place, int Method, DateTime Date, string Balance, AirConditions Air, Field[] Process, List<Weight> Weights,
        Signs Restraint, Signs Check, Signs PassedOn, List<Signs> Design, List<Field[]> Observations)
    {
        public string SensitivityWeight => $"sensitivity weight of series {Name}";

        public Load? Load(Signs signs, int sign) => signs.Values.Contains(sign)
            ? new Load([.. Weights.Where((_, j) => signs.Values[j] == sign).Select(weight => weight.Name)]) { Place = signs.Place }
            : null;

        /// <summary>Null if one of the weights has no accepted correction.</summary>
        public double? Accepted(Signs signs) =>
            Weights.Zip(signs.Values).Where(term => term.Second != 0)
                .Aggregate((double?)0, (sum, term) => sum + (term.Second * term.First.Certificate?.Correction));
    }
}
