namespace KeyCompare.Engine.Air;

/// <summary>The density of moist air (Picard, Davis, Gläser and Fujii, Metrologia 45 (2008) 149).</summary>
internal static class Cipm2007
{
    public const double UsualCarbonDioxide = 0.0004;

    private const double GasConstant = 8.314472;
    private const double MolarMassOfWater = 18.01528e-3;
    private const double ZeroCelsius = 273.15;

    /// <summary>kg/m³, from complete conditions. A stated density is not looked at.</summary>
    public static double Density(AirConditions air)
    {
        if (air is not { Temperature: double t, Pressure: double hectopascals })
        {
            throw new ArgumentException("The temperature and the pressure are needed.", nameof(air));
        }

        var p = hectopascals * 100;
        var vapour = VapourFraction(air);
        var molarMass = (28.96546 + (12.011 * ((air.CarbonDioxide ?? UsualCarbonDioxide) - UsualCarbonDioxide))) * 1e-3;
        var dry = p * molarMass / (Compressibility(p, t, vapour) * GasConstant * (t + ZeroCelsius));
        return dry * (1 - (vapour * (1 - (MolarMassOfWater / molarMass))));
    }

    /// <summary>The mole fraction of water vapour, from complete conditions.</summary>
    public static double VapourFraction(AirConditions air) => air switch
    {
        { Pressure: double p, Temperature: double t, Humidity: double humidity } => humidity / 100 * SaturatedFraction(100 * p, t),
        { Pressure: double p, DewPoint: double dewPoint } => SaturatedFraction(100 * p, dewPoint),
        _ => throw new ArgumentException("The pressure, and the humidity or the dew point, are needed.", nameof(air)),
    };

    /// <summary>Whether the conditions lie where the formula is recommended: 600 hPa to 1100 hPa, 15 °C to 27 °C.</summary>
    public static bool Covers(AirConditions air) => air is { Pressure: >= 600 and <= 1100, Temperature: >= 15 and <= 27 };

    /// <summary>The mole fraction of water vapour at saturation, f(p, t)·p_sv(t)/p (eq. A1.1 to A1.3).</summary>
    private static double SaturatedFraction(double p, double t)
    {
        var kelvin = t + ZeroCelsius;
        var vapourPressure = Math.Exp((1.2378847e-5 * kelvin * kelvin) - (1.9121316e-2 * kelvin) + 33.93711047 - (6.3431645e3 / kelvin));
        var enhancement = 1.00062 + (3.14e-8 * p) + (5.6e-7 * t * t);
        return enhancement * vapourPressure / p;
    }

    /// <summary>Eq. A1.4.</summary>
    private static double Compressibility(double p, double t, double x)
    {
        var ratio = p / (t + ZeroCelsius);
        var first = 1.58123e-6 - (2.9331e-8 * t) + (1.1043e-10 * t * t)
            + ((5.707e-6 - (2.051e-8 * t)) * x)
            + ((1.9898e-4 - (2.376e-6 * t)) * x * x);
        return 1 - (ratio * first) + (ratio * ratio * (1.83e-11 - (0.765e-8 * x * x)));
    }
}
