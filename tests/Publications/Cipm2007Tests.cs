using System.Globalization;
using KeyCompare.Engine.Air;

namespace KeyCompare.Publications.Tests;

/// <summary>The CIPM-2007 formula against values computed at 40 digits, and against other programs.</summary>
public class Cipm2007Tests
{
    [Theory]
    [InlineData(20, 1013.25, 50.0, null, 0.0004, 1.199313895474)]
    [InlineData(20, 1013.25, 15.0, null, 0.0004, 1.202982531045)]
    [InlineData(20, 1013.25, 50.0, null, 0.0008, 1.199511381311)]
    [InlineData(22, 950, null, 2.0, 0.0006, 1.118614273413)]
    public void Gives_the_reference_values(double t, double p, double? humidity, double? dewPoint, double co2, double expected) =>
        Assert.Equal(expected, Density(t, p, humidity, dewPoint, co2), 1e-11);

    [Fact]
    public void Gives_the_whole_reference_table() =>
        Assert.All(Rows("air-density.csv"), row => Assert.Equal(row[7].Value, Density(row[0], row[1] / 100, row[2], row[3], row[4]), 1e-11));

    /// <summary>Every row has a value at 40 digits, printed to ten decimals. Beside it MC Link's own has nine.</summary>
    [Fact]
    public void Agrees_at_the_conditions_of_other_programs()
    {
        Assert.All(Rows("air-density-thirdparty.csv"), row => Assert.Equal(row[6].Value, At(row), 1e-10));
        Assert.All(Rows("air-density-thirdparty.csv").Take(6), row => Assert.Equal(row[5].Value, At(row), 1e-9));

        static double At(double?[] row) => Density(row[1], row[2] / 100, row[3], null, row[4]);
    }

    private static double Density(double? t, double? p, double? humidity, double? dewPoint, double? co2) =>
        Cipm2007.Density(new AirConditions { Temperature = t, Pressure = p, Humidity = humidity, DewPoint = dewPoint, CarbonDioxide = co2 });

    private static IEnumerable<double?[]> Rows(string file) => File.ReadLines(Needs.Shared("public/tables/" + file)).Skip(1)
        .Select(line => line.Split(',').Select(field => double.TryParse(field, CultureInfo.InvariantCulture, out var x) ? x : (double?)null).ToArray());
}
