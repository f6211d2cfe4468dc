namespace KeyCompare.Engine.Air;

/// <summary>One value of the air that stands apart from its neighbours, which agree with each other: the mark of a typing error.</summary>
/// <param name="Quantity">Its position in <see cref="AirConditions.Quantities"/>.</param>
/// <param name="Index">Its position in its series.</param>
/// <param name="Value">The value.</param>
/// <param name="Neighbour">The nearer of its neighbours' values.</param>
internal sealed record AirSpike(int Quantity, int Index, double Value, double Neighbour)
{
    /// <summary>Past this many hours the air may change no further than within them.</summary>
    public const double LongestHours = 12;

    private const double TimesTheNeighbours = 5;

    /// <summary>
    /// In the order of <see cref="AirConditions.Quantities"/>: more than a laboratory's air goes and returns within an hour.
    /// </summary>
    private static readonly (string Name, string Unit, double Limit)[] Kinds =
    [
        ("air density", "kg/m³", 0.005), ("temperature", "°C", 1), ("pressure", "hPa", 3), ("humidity", "%", 10), ("dew point", "°C", 4),
    ];

    /// <summary>How many of the quantities are tested; carbon dioxide follows whoever is in the room.</summary>
    public static int Tested => Kinds.Length;

    /// <summary>The spikes of a series. Its first and last values are set against the two next to them.</summary>
    /// <param name="quantity">The position in <see cref="AirConditions.Quantities"/>.</param>
    /// <param name="count">The length of the series.</param>
    /// <param name="value">From a position to its value, if it has one.</param>
    /// <param name="hours">From two positions to the time between them.</param>
    public static IEnumerable<AirSpike> Find(int quantity, int count, Func<int, double?> value, Func<int, int, double> hours)
    {
        for (var i = 0; i < count && count >= 3; i++)
        {
            var (j, k) = i == 0 ? (1, 2) : i == count - 1 ? (i - 1, i - 2) : (i - 1, i + 1);
            if (value(i) is double own && value(j) is double one && value(k) is double other)
            {
                var nearer = Math.Abs(own - one) < Math.Abs(own - other) ? one : other;
                var (jump, limit) = (Math.Abs(own - nearer), Kinds[quantity].Limit);
                if (jump > limit && jump > TimesTheNeighbours * Math.Abs(one - other)
                    && jump > limit * Math.Min(Math.Min(hours(i, j), hours(i, k)), LongestHours))
                {
                    yield return new AirSpike(quantity, i, own, nearer);
                }
            }
        }
    }

    /// <summary>A sentence about it.</summary>
    /// <param name="subject">What holds the value, such as "this line of the climate log".</param>
    public string Describe(string subject)
    {
        var (name, unit, _) = Kinds[Quantity];
        return $"The {name} of {subject} is {Figures.General(Value)} {unit}, but about {Figures.General(Neighbour, 4)} {unit} next to it. "
            + "Check it for a typing error.";
    }
}
