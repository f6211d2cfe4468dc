using KeyCompare.Engine.Uncertainty;

namespace KeyCompare.Engine.Fitting;

/// <summary>The result of <see cref="LeastSquares.Solve"/>.</summary>
public sealed class Fit
{
    internal Fit(
        double[] estimates, double[][] covariance, double[] residuals, double[] residualUncertainties, Consistency consistency, double[][] gain)
    {
        Estimates = estimates;
        Covariance = covariance;
        Residuals = residuals;
        ResidualUncertainties = residualUncertainties;
        Consistency = consistency;
        Gain = gain;
    }

    /// <summary>The unknowns, in the order of the design's columns.</summary>
    public IReadOnlyList<double> Estimates { get; }

    /// <summary>
    /// The covariance of the estimates that follows from that of the observations, not scaled by χ². Restraints count as exact.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Covariance { get; }

    /// <summary>Observed minus fitted.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>The standard uncertainty of each residual; 0 for an observation that no other one checks.</summary>
    public IReadOnlyList<double> ResidualUncertainties { get; }

    /// <summary>The χ² test of the residuals.</summary>
    public Consistency Consistency { get; }

    /// <summary>One row per estimate: its sensitivity to each observation, then to each restraint's value.</summary>
    internal IReadOnlyList<double[]> Gain { get; }

    /// <summary>The estimates as uncertain numbers: every source of the inputs is carried through the fit.</summary>
    /// <param name="inputs">The observations, followed by the values of the restraints.</param>
    public IReadOnlyList<UncertainNumber> Propagate(IReadOnlyList<UncertainNumber> inputs) => Propagation.Transform(Gain, inputs);
}
