namespace KeyCompare.Engine.Air;

/// <summary>A pressure in mmHg that is entered as hPa. It looks like that of a laboratory in the mountains.</summary>
internal static class MercuryPressure
{
    public const double PascalsPerMillimetre = 133.322387415;

    /// <summary>Whether the density comes from a pressure that, as mmHg, is between 800 hPa and 1060 hPa.</summary>
    public static bool CouldBe(AirConditions air) => air is { Density: null, Pressure: >= 600 and <= 795 };

    public static AirConditions Converted(AirConditions air) => air with { Pressure = air.Pressure * PascalsPerMillimetre / 100 };

    /// <summary>The height in m at which the standard atmosphere has a pressure in hPa.</summary>
    public static double Altitude(double pressure) => 44_330.8 * (1 - Math.Pow(pressure / 1013.25, 0.190263));
}
