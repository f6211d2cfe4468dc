namespace KeyCompare.Engine.Fitting;

/// <summary>An equation that a fit's estimates satisfy exactly: Σ coefficientⱼ · unknownⱼ = value.</summary>
/// <param name="Coefficients">One for each unknown.</param>
/// <param name="Value">The right-hand side, such as a reference weight's certified correction.</param>
public sealed record Restraint(IReadOnlyList<double> Coefficients, double Value);
