namespace KeyCompare.Engine.Air;

/// <summary>The standard uncertainties of a laboratory's climate instruments. Each is one error, shared by all its weighings.</summary>
internal sealed record AirUncertainty
{
    /// <summary>K.</summary>
    public double Temperature { get; init; }

    /// <summary>hPa.</summary>
    public double Pressure { get; init; }

    /// <summary>Of the relative humidity, in %.</summary>
    public double Humidity { get; init; }

    /// <summary>K.</summary>
    public double DewPoint { get; init; }

    /// <summary>mol/mol.</summary>
    public double CarbonDioxide { get; init; }

    /// <summary>kg/m³.</summary>
    public double Density { get; init; }

    /// <summary>The relative standard uncertainty of the CIPM-2007 formula itself.</summary>
    public double Formula { get; init; } = 22e-6;
}
