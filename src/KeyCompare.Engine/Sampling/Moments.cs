using System.Runtime.CompilerServices;

namespace KeyCompare.Engine.Sampling;

/// <summary>
/// The mean first, second and fourth powers of simulated values, taken about a centre near their mean so that no digits cancel.
/// </summary>
internal readonly record struct Moments(double First, double Second, double Fourth)
{
    public double Deviation => Math.Sqrt(Math.Max(0, Second - (First * First)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Moments Of(ReadOnlySpan<double> values, double centre = 0)
    {
        double first = 0, second = 0, fourth = 0;
        foreach (var value in values)
        {
            var square = (value - centre) * (value - centre);
            first += value - centre;
            second += square;
            fourth += square * square;
        }

        return new(first / values.Length, second / values.Length, fourth / values.Length);
    }

    /// <summary>The standard error of <see cref="Deviation"/>, from that of the mean square.</summary>
    public double DeviationError(int count) => Second > 0 ? Math.Sqrt(Math.Max(0, Fourth - (Second * Second)) / count / Second) / 2 : 0;
}
