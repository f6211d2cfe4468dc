namespace KeyCompare.Engine.Air;

/// <summary>One line of a climate log.</summary>
internal sealed record ClimateRecord(DateTime Time, AirConditions Air, Place? Place = null);
