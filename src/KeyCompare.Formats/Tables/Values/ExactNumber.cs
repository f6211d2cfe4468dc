using System.Globalization;

namespace KeyCompare.Formats.Tables;

/// <summary>A number as it was written, Digits · 10^Exponent. It becomes a double only after its unit is converted, with one rounding.</summary>
/// <param name="Digits">An optional minus sign and decimal digits.</param>
/// <param name="Exponent">The power of ten of the last digit.</param>
internal readonly record struct ExactNumber(string Digits, int Exponent)
{
    public static ExactNumber From(decimal value)
    {
        var text = value.ToString(CultureInfo.InvariantCulture);
        return new ExactNumber(text.Replace(".", "", StringComparison.Ordinal), -value.Scale);
    }

    public ExactNumber Shift(int power) => this with { Exponent = Exponent + power };

    public double ToDouble() => double.Parse(ToString(), NumberStyles.Float, CultureInfo.InvariantCulture) + 0.0;

    public decimal? ToDecimal() => decimal.TryParse(ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Digits}E{Exponent}");
}
