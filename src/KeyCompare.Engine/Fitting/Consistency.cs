using MathNet.Numerics;

namespace KeyCompare.Engine.Fitting;

/// <summary>The χ² test of whether observations scatter as their uncertainties say.</summary>
/// <param name="ChiSquared">rᵀ·V⁻¹·r of the residuals r.</param>
/// <param name="DegreesOfFreedom">Observations less the unknowns they determine. With none there is nothing to test.</param>
public sealed record Consistency(double ChiSquared, int DegreesOfFreedom)
{
    /// <summary>The significance level at which the test is judged.</summary>
    internal const double Level = 0.05;

    /// <summary>The probability of a χ² at least this large; 1 with no degrees of freedom.</summary>
    public double Probability =>
        DegreesOfFreedom > 0 && ChiSquared > 0 ? SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2.0, ChiSquared / 2) : 1;

    /// <summary>√(χ²/ν); 0 with no degrees of freedom.</summary>
    public double BirgeRatio => DegreesOfFreedom > 0 ? Math.Sqrt(ChiSquared / DegreesOfFreedom) : 0;

    internal bool Fails => Probability < Level;
}
