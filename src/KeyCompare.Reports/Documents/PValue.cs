using KeyCompare.Engine;

namespace KeyCompare.Reports.Documents;

internal static class PValue
{
    /// <summary>A p value that never rounds onto the level it is judged at.</summary>
    public static string Of(double p) => p switch
    {
        < 0.001 => "< 0.001",
        (>= 0.0495 and < 0.05) or (>= 0.0995 and < 0.1) => Figures.Fixed(Math.Floor(p * 1e4) / 1e4, 4),
        _ => Figures.Fixed(p, 3),
    };
}
