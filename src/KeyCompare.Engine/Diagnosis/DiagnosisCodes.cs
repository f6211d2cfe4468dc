namespace KeyCompare.Engine.Diagnosis;

/// <summary>The codes of the findings that say why a declared result is not what its own data give.</summary>
internal static class DiagnosisCodes
{
    public const string BuoyancyOmitted = "buoyancy-omitted";
    public const string BuoyancySign = "buoyancy-sign";
    public const string QuantityMixedUp = "quantity-mixed-up";
    public const string UnitSlip = "unit-slip";
    public const string SignSlip = "sign-slip";
    public const string WeightsSwapped = "weights-swapped";
    public const string UncertaintyUnderstated = "uncertainty-understated";
    public const string Unexplained = "unexplained";
    public const string WeighingReversed = "weighing-reversed";

    public static IReadOnlyList<string> All { get; } =
    [
        BuoyancyOmitted, BuoyancySign, QuantityMixedUp, UnitSlip, SignSlip, WeightsSwapped, UncertaintyUnderstated, Unexplained,
        WeighingReversed,
    ];
}
