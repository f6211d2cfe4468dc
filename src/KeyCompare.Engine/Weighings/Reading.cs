using KeyCompare.Engine.Air;

namespace KeyCompare.Engine.Weighings;

/// <summary>One indication of a comparator.</summary>
/// <param name="Load">Which of the weighing's loads was on the pan: 0 for A, 1 for B, 2 for C and so on.</param>
/// <param name="Value">The indication in mg; in any scale divisions where a sensitivity weight gives their worth.</param>
internal sealed record Reading(int Load, double Value)
{
    /// <summary>When it was taken. If every reading of a weighing has a time, the times give their order.</summary>
    public DateTime? Time { get; init; }

    /// <summary>Whether the sensitivity weight lay on the pan too (double substitution: A, B, B + s, A + s).</summary>
    public bool WithSensitivityWeight { get; init; }

    public AirConditions Air { get; init; } = AirConditions.Unknown;

    public Place? Place { get; init; }

    /// <summary>The least change between readings up to four apart, which bounds the scale interval; 0 if all are equal.</summary>
    public static double SmallestStep(IReadOnlyList<Reading> readings)
    {
        var least = double.PositiveInfinity;
        for (var i = 1; i < readings.Count; i++)
        {
            for (var j = Math.Max(i - 4, 0); j < i; j++)
            {
                var step = Math.Abs(readings[i].Value - readings[j].Value);
                least = step > 4e-15 * Math.Abs(readings[i].Value) ? Math.Min(least, step) : least;
            }
        }

        return double.IsFinite(least) ? least : 0;
    }
}
