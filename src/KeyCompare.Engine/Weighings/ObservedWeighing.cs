using KeyCompare.Engine.Air;

namespace KeyCompare.Engine.Weighings;

/// <summary>A weighing with its readings reduced, its comparator looked up and its mean air found.</summary>
internal sealed record ObservedWeighing(Weighing Weighing, ReducedReadings? Readings, Comparator? Comparator, AirConditions Air)
{
    /// <summary>The indicated load b less load a; null for a corrected difference.</summary>
    public double? Indicated(int a, int b) => Readings?.Difference(a, b) ?? Weighing.Difference;

    public bool HasAir => Air.Density is not null || Air.IsComplete;
}
