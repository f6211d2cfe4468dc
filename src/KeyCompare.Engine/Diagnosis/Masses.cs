namespace KeyCompare.Engine.Diagnosis;

internal static class Masses
{
    /// <summary>A small mass, given in mg, to two digits and in the unit a metrologist would say it in.</summary>
    public static string Small(double milligrams) => milligrams switch
    {
        < 1e-6 => "below 0.001 µg",
        < 0.1 => Figures.Uncertainty(1000 * milligrams) + " µg",
        _ => Figures.Uncertainty(milligrams) + " mg",
    };
}
