using System.Globalization;

namespace KeyCompare.Engine;

/// <summary>Numbers as people read them (JCGM 100, 7.2.6): with a decimal point in every locale, and never "-0.00".</summary>
internal static class Figures
{
    /// <summary>A last digit further than this from the point gets an exponent.</summary>
    private const int MostZeros = 14;

    /// <summary>An uncertainty to two significant digits.</summary>
    public static string Uncertainty(double u) => u == 0 ? "0" : Fixed(u, Decimals(u));

    /// <summary>A value to the last digit shown of its uncertainty.</summary>
    public static string Value(double value, double u) => u > 0 && double.IsFinite(u) ? Fixed(value, Decimals(u)) : General(value, 10);

    public static string En(double en) => Fixed(en, 2);

    public static string General(double value, int digits = 6) =>
        (value + 0.0).ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The decimals that leave <paramref name="u"/> two significant digits; negative from 100 upwards.</summary>
    public static int Decimals(double u)
    {
        if (u == 0 || !double.IsFinite(u))
        {
            return 0;
        }

        // Rounding comes first, so that 0.0996 counts as 0.10.
        var rounded = Math.Abs(u).ToString("E1", CultureInfo.InvariantCulture);
        return 1 - int.Parse(rounded.AsSpan(rounded.IndexOf('E') + 1), CultureInfo.InvariantCulture);
    }

    /// <summary>Rounds halves away from zero as a spreadsheet does, ignoring binary noise past the twelfth digit or so.</summary>
    public static string Fixed(double value, int decimals)
    {
        var scaled = value * Math.Pow(10, decimals);
        if (!(Math.Abs(scaled) < 1e15))
        {
            return General(value, 15);
        }

        var steps = Math.Round(Math.Round(scaled, 8), MidpointRounding.AwayFromZero) + 0.0;
        var digits = Math.Abs(steps).ToString("F0", CultureInfo.InvariantCulture);
        var sign = steps < 0 ? "-" : "";
        if (Math.Abs(decimals) > MostZeros && steps != 0)
        {
            return Invariant($"{sign}{digits[0]}{(digits.Length > 1 ? "." : "")}{digits[1..]}E{digits.Length - 1 - decimals:+0;-0}");
        }

        if (decimals is <= 0 or > MostZeros)
        {
            return steps == 0 ? "0" : sign + digits + new string('0', -decimals);
        }

        digits = digits.PadLeft(decimals + 1, '0');
        return $"{sign}{digits[..^decimals]}.{digits[^decimals..]}";
    }
}
