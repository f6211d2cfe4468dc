namespace KeyCompare.Formats.Tests.Submissions;

/// <summary>From tables to corrected differences. Every expected value is worked by hand from the weighing equation.</summary>
public class CorrectionTests
{
    private const string InMass = "setting,value|quantity,mass";
    private const string MassWeights = "weight,nominal,role,mass correction,u,volume,expansion,height|R,1000,reference,0.1,0.01,125,0.00005,20|T,1000,test,,,127,0.00004,30";
    private const string InConventionalAir = "weighing,A,B,air density,comparator|1,R,T,1.2,C";

    [Fact]
    public void Each_correction_is_shown_by_itself()
    {
        var solution = new Sample
        {
            ["about"] = InMass,
            ["weights"] = MassWeights,
            ["weighings"] = "weighing,A,B,difference,u,air density,temperature|1,R,T,-2,0.002,1.1,22",
        }.Solve();

        var part = solution.Weighings[0].Parts[0];
        Assert.Equal(2 * 1.1 / 8000, part.Scale, 1e-12);
        Assert.Equal(1.1 * 2, part.Buoyancy, 1e-12);
        Assert.Equal(1.1 * 2 * ((127 * 4e-5) - (125 * 5e-5)), part.Expansion, 1e-12);
        Assert.Equal(3.14e-7 * 1e6 * 0.010, part.Height, 1e-12);
        Assert.Equal(0.1 - 2 + part.Scale + part.Buoyancy + part.Expansion + part.Height, solution.Value("T"), 1e-12);
        Assert.Equal(((1e6 + solution.Value("T") - (1.2 * 127)) / (1 - (1.2 / 8000))) - 1e6, solution.Find("T").ConventionalCorrection.Value, 1e-9);
    }

    [Fact]
    public void A_loads_height_replaces_those_of_its_weights()
    {
        var solution = new Sample
        {
            ["about"] = InMass,
            ["weights"] = "weight,nominal,role,mass correction,u,volume,height|R,500,reference,0,0.01,62.5,20|T,500,test,,,62.5,20",
            ["weighings"] = "weighing,A,B,difference,u,air density,height B|1,R,T,0,0.002,1.2,35",
        }.Solve();

        Assert.Equal(0.002355, solution.Value("T"), 1e-12);
    }

    /// <summary>m·(1 − ρa/ρ) of the two loads differ by the indication, which is linear in m.</summary>
    [Fact]
    public void A_volume_from_a_density_uses_the_mass_that_is_found()
    {
        var solution = new Sample
        {
            ["about"] = InMass,
            ["weights"] = "weight,nominal,role,mass correction,u,density,u density|R,1000,reference,3,0.01,8000,|T,1000,test,,,7900,2",
            ["weighings"] = "weighing,A,B,difference,u,air density|1,R,T,40,0.002,1.1",
        }.Solve();

        var mass = (1_000_003 + 40) * (1 - (1.1 / 8000)) / (1 - (1.1 / 7900));
        Assert.Equal(mass - 1e6, solution.Value("T"), 1e-9);
        Assert.Equal(1.1 * mass * 2 / (7900.0 * 7900), solution.Line("T", "volume"), 1e-9);
    }

    /// <summary>In air of 1.2 kg/m³ the volume drops out of the conventional mass, and enters the mass with 1.2 mg per cm³.</summary>
    [Fact]
    public void The_other_quantity_keeps_its_correlation_with_the_volume()
    {
        var solution = new Sample
        {
            ["about"] = InMass,
            ["weights"] = "weight,nominal,role,mass correction,u,volume,u volume|R,1000,reference,0,0.003,125,|T,1000,test,,,126,0.1",
            ["weighings"] = "weighing,A,B,difference,u,air density|1,R,T,0,0.004,1.2",
        }.Solve();

        Assert.Equal(double.Hypot(0.005, 0.12), solution.Find("T").U, 1e-9);
        Assert.Equal(0.005 / 0.99985, solution.Find("T").ConventionalCorrection.U, 1e-9);
    }

    [Fact]
    public void A_humidity_of_15_is_no_dew_point() => Assert.Equal(
        1.2030,
        new Sample { ["weighings"] = "weighing,A,B,difference,u,temperature,pressure,humidity|1,R,T,0,0.002,20,1013.25,15" }.Solve().Weighings[0].AirDensity.Value,
        0.00005);

    /// <summary>The relative sensitivities are −4·10⁻³/K, 10⁻⁵/Pa, −9·10⁻³ for the humidity as a fraction and 0.4 for CO₂ (Picard and others, 2008).</summary>
    [Theory]
    [InlineData("u temperature,0.1", 4e-4, 0.5e-4)]
    [InlineData("u pressure,1", 1e-3, 0.05e-3)]
    [InlineData("u humidity,10", 9e-4, 0.5e-4)]
    [InlineData("u co2,0.001", 4e-4, 0.5e-4)]
    [InlineData("fit,weighted", 22e-6, 1e-12)]
    public void An_instruments_error_is_shared_by_all_weighings(string setting, double relative, double tolerance)
    {
        var solution = new Sample
        {
            ["about"] = $"{InMass}|{setting}",
            ["weights"] = MassWeights,
            ["weighings"] = "weighing,A,B,difference,u,temperature,pressure,humidity|1,R,T,0,0.002,20,1013.25,50|2,T,R,0,0.002,20,1013.25,50",
        }.Solve();

        var part = solution.Weighings[0].Parts[0];
        Assert.Equal(relative, part.AirDensityUncertainty.Value / part.AirDensity.Value, tolerance);
        Assert.Equal(2, solution.Line("T", "air density") / part.AirDensityUncertainty.Value, 0.4);
    }

    [Fact]
    public void The_climate_log_is_interpolated_to_the_readings()
    {
        var sample = Timed("time,temperature,pressure,dew point|2024-01-01T11:00,22,1010,9|2024-01-01T10:00,20,1000,9");

        var air = sample.Solve().Weighings[0].Parts[0].Air;

        Assert.Equal(20.5, air.Temperature.Value, 1e-12);
        Assert.Equal(1002.5, air.Pressure.Value, 1e-12);
    }

    [Fact]
    public void A_reading_just_outside_the_climate_log_is_warned_of_and_one_far_outside_refused()
    {
        var near = Timed("time,air density|2024-01-01T10:00,1.1|2024-01-01T10:15,1.2").Solve();
        var far = Timed("time,air density|2024-02-01T10:00,1.1|2024-02-01T11:00,1.2").Problems();

        Assert.Equal("D4", near.Only("climate-span").Place.Cell);
        Assert.Contains("outside the span of the climate log", Assert.Single(far).Message);
    }

    [Fact]
    public void Reduced_pressure_gets_a_warning_and_no_more() => Assert.Equal(
        Engine.Severity.Warning,
        new Sample { ["weighings"] = "weighing,A,B,difference,u,temperature,pressure,humidity|1,R,T,0,0.002,20,500,40" }.Solve().Only("air-range").Severity);

    /// <summary>Two cycles of 0.4 and 0.6 mg: s² = 0.02 mg² on one degree of freedom, and P(χ²₁ > 8) = 0.004678.</summary>
    [Theory]
    [InlineData("", 0.1, null)]
    [InlineData("0.05", 0.035355339, 0.004678)]
    public void The_pooled_s_replaces_the_observed_one_which_is_tested_against_it(string pooled, double u, double? probability)
    {
        var solution = new Sample
        {
            ["weighings"] = InConventionalAir,
            ["comparators"] = $"comparator,pooled s|C,{pooled}",
            ["readings"] = "weighing,load,reading (mg)|1,A,0|1,B,0.4|1,B,0.4|1,A,0|1,A,0|1,B,0.6|1,B,0.6|1,A,0",
        }.Solve();

        Assert.Equal(0.6, solution.Value("T"), 1e-12);
        Assert.Equal(u, solution.Weighings[0].U, 1e-9);
        Assert.Equal(probability ?? 0, solution.Weighings[0].Parts[0].FTest?.Probability ?? 0, 5e-7);
        Assert.Equal(probability is not null, solution.Findings.Any(finding => finding.Code == "f-test"));
    }

    /// <summary>B is 10 divisions above A and the sensitivity weight gives 40, on a drift of one division a reading.</summary>
    [Fact]
    public void A_double_substitution_takes_its_scale_from_the_sensitivity_weight()
    {
        var solution = new Sample
        {
            ["about"] = InMass,
            ["weights"] = "weight,nominal,role,mass correction,u,volume|R,1000,reference,0,0.01,125|T,1000,test,,,125|s,0.02,sensitivity,0.004,0.002,0.0025",
            ["weighings"] = "weighing,A,B,u,air density,sensitivity weight|1,R,T,0.002,1.2,s",
            ["readings"] = "weighing,load,reading|1,A,0|1,B,11|1,B+s,52|1,A + S,43",
        }.Solve();

        Assert.Equal((20.004 - (1.2 * 0.0025)) / 4, solution.Value("T"), 1e-12);
        Assert.Equal(0.002 / 4, solution.Line("T", "sensitivity"), 1e-12);
    }

    [Theory]
    [InlineData("1,R + P,T + Q,2.5,0.002,1.2|2,R + Q,T + P,-1.5,0.002,1.2")]
    [InlineData("1,R + P,T + Q,2.5,0.002,1.2|2,T + P,R + Q,1.5,0.002,1.2")]
    public void Plates_cancel_whether_they_or_the_weights_change_sides(string weighings)
    {
        var solution = WithPlates(",", weighings).Solve();

        Assert.Equal("1", Assert.Single(solution.Weighings).Name);
        Assert.Equal(0.6, solution.Value("T"), 1e-12);
        Assert.Equal(0.002 / Math.Sqrt(2), solution.Find("T").UA, 1e-12);
    }

    [Fact]
    public void A_plate_of_known_mass_needs_no_exchange() =>
        Assert.Equal(0.6, WithPlates("0.25,0.001", "1,R,T + Q,9000.75,0.002,1.2").Solve().Value("T"), 1e-9);

    [Fact]
    public void A_plate_of_unknown_mass_that_is_never_exchanged_is_refused() =>
        Assert.Contains("never exchanged", Assert.Single(WithPlates(",", "1,R + P,T + Q,2.5,0.002,1.2").Problems()).Message);

    [Fact]
    public void Excluded_weighings_and_readings_are_left_out_with_a_note()
    {
        var solution = new Sample
        {
            ["weighings"] = "weighing,A,B,u,air density,include|1,R,T,0.002,1.2,|2,R,T,0.002,1.2,no",
            ["readings"] = "weighing,load,reading (mg),include|1,A,0,|1,B,77,no|1,B,0.5,|1,A,0,|2,A,0,|2,B,99,",
        }.Solve();

        Assert.Equal(0.6, solution.Value("T"), 1e-12);
        Assert.Contains("'2'", solution.Only("weighings-left-out").Message);
        Assert.Contains("'1'", solution.Only("readings-left-out").Message);
    }

    [Fact]
    public void Readings_take_the_place_of_a_stated_difference()
    {
        var solution = new Sample
        {
            ["weighings"] = "weighing,A,B,difference,u,air density|1,R,T,-0.5,0.002,1.2",
            ["readings"] = "weighing,load,reading|1,A,1000.0000010|1,B,1000.0005010|1,A,1000.0000010",
        }.Solve();

        Assert.Equal(0.6, solution.Value("T"), 1e-9);
        Assert.Equal(Engine.Severity.Warning, solution.Only("difference-recomputed").Severity);
    }

    private static Sample WithPlates(string certificate, string weighings) => new()
    {
        ["weights"] = "weight,nominal,role,conventional correction,u,volume|R,1000,reference,0.1,0.01,125|T,1000,test,,,125"
            + (weighings.Contains('P') ? "|P,9,plate,,,3.2" : "") + $"|Q,9,plate,{certificate},3.3",
        ["weighings"] = "weighing,A,B,difference,u,air density|" + weighings,
    };

    private static Sample Timed(string climate) => new()
    {
        ["weighings"] = "weighing,A,B,u|1,R,T,0.002",
        ["readings"] = "weighing,time,load,reading|1,2024-01-01T10:10,A,0|1,2024-01-01T10:15,B,0|1,2024-01-01T10:20,A,0",
        ["climate"] = climate,
    };
}
