namespace KeyCompare.Engine.Air;

/// <summary>The air of a weighing, a reading or a line of a climate log. Whatever is not stated is null.</summary>
internal sealed record AirConditions
{
    public static AirConditions Unknown { get; } = new();

    /// <summary>kg/m³. Where stated, it is used in place of the CIPM-2007 formula.</summary>
    public double? Density { get; init; }

    /// <summary>°C.</summary>
    public double? Temperature { get; init; }

    /// <summary>hPa.</summary>
    public double? Pressure { get; init; }

    /// <summary>Relative humidity, %.</summary>
    public double? Humidity { get; init; }

    /// <summary>°C. Used where there is no relative humidity.</summary>
    public double? DewPoint { get; init; }

    /// <summary>The mole fraction of carbon dioxide, mol/mol.</summary>
    public double? CarbonDioxide { get; init; }

    /// <summary>Whether CIPM-2007 has all it needs.</summary>
    public bool IsComplete => Temperature is not null && Pressure is not null && (Humidity ?? DewPoint) is not null;

    /// <summary>The accessor of each quantity, in the order that <see cref="From"/> takes; carbon dioxide is last.</summary>
    public static IReadOnlyList<Func<AirConditions, double?>> Quantities { get; } =
    [
        air => air.Density, air => air.Temperature, air => air.Pressure, air => air.Humidity, air => air.DewPoint, air => air.CarbonDioxide,
    ];

    public static AirConditions From(IReadOnlyList<double?> values) => new()
    {
        Density = values[0],
        Temperature = values[1],
        Pressure = values[2],
        Humidity = values[3],
        DewPoint = values[4],
        CarbonDioxide = values[5],
    };

    /// <summary>The mean of each quantity over the conditions that state it.</summary>
    public static AirConditions Mean(IReadOnlyList<AirConditions> all) => From([.. Quantities.Select(all.Average)]);

    /// <summary>These conditions, with what they do not state taken from <paramref name="other"/>.</summary>
    public AirConditions Or(AirConditions other)
    {
        var merged = From([.. Quantities.Select(quantity => quantity(this) ?? quantity(other))]);
        return merged with
        {
            Density = IsComplete ? Density : merged.Density,
            Humidity = DewPoint is null ? merged.Humidity : Humidity,
        };
    }
}
