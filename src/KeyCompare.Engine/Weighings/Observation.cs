using KeyCompare.Engine.Air;

namespace KeyCompare.Engine.Weighings;

/// <summary>A weighing with its readings reduced, its comparator looked up and its mean air found.</summary>
internal sealed record Observation(Weighing Weighing, ReducedReadings? Readings, Comparator? Comparator, AirConditions Air);
