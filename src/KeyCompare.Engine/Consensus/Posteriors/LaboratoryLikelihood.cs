using System.Numerics;
using System.Runtime.CompilerServices;
using KeyCompare.Engine.Sampling;

namespace KeyCompare.Engine.Consensus.Posteriors;

/// <summary>
/// One laboratory's likelihood of (μ, τ). With degrees of freedom its true σ is integrated out, by the trapezoidal rule in log σ,
/// under a half-Cauchy prior and ν·u²/σ² ~ χ²(ν).
/// </summary>
internal sealed class LaboratoryLikelihood
{
    private const double NegligibleLogWeight = -20;

    /// <summary>An outlier can make even so small a weight count, by the large σ that explains it.</summary>
    private const double SmallestLogWeight = -600;

    private readonly double value;
    private readonly double[] sigmas;
    private readonly double[] weights = [1];

    /// <summary>The most that the nodes from each one on can add to a density: none exceeds 1/σ.</summary>
    private readonly double[] remainders = [double.PositiveInfinity];

    /// <param name="value">The laboratory's value.</param>
    /// <param name="u">Its stated uncertainty.</param>
    /// <param name="degreesOfFreedom">Null if that is exact.</param>
    /// <param name="priorScale">The median of σ's prior.</param>
    /// <param name="range">The range of all values, which is the largest σ that an outlier could call for.</param>
    public LaboratoryLikelihood(double value, double u, double? degreesOfFreedom, double priorScale, double range)
    {
        this.value = value;
        sigmas = [u];
        if (degreesOfFreedom is not { } dof)
        {
            return;
        }

        var step = Posterior.LogStep(dof);
        int first = 0, last = 0;
        while (LogWeight(first) > NegligibleLogWeight)
        {
            first--;
        }

        var atRange = LogWeight((int)Math.Ceiling(Math.Log(1 + (range / u)) / step));
        while (LogWeight(last) > Math.Max(SmallestLogWeight, atRange + NegligibleLogWeight))
        {
            last++;
        }

        (sigmas, weights, remainders) = (new double[last - first], new double[last - first], new double[last - first + 1]);
        for (var k = sigmas.Length - 1; k >= 0; k--)
        {
            (sigmas[k], weights[k]) = (Sigma(first + k), Math.Exp(LogWeight(first + k)));
            remainders[k] = remainders[k + 1] + (weights[k] / sigmas[k]);
        }

        double Sigma(int node) => u * Math.Exp(node * step);

        double LogWeight(int node) =>
            Math.Log(Prior(Sigma(node)) / Prior(u)) - (dof * ((node * step) + ((Math.Exp(-2 * node * step) - 1) / 2)));

        double Prior(double sigma) => sigma / ((priorScale * priorScale) + (sigma * sigma));
    }

    /// <summary>Adds the log likelihood at each μ. <paramref name="distances"/> and <paramref name="densities"/> are work space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLogs(
        IEffects effects, double tau, Vector<double>[] means, double[] logs, Vector<double>[] distances, Vector<double>[] densities)
    {
        for (var k = 0; k < means.Length; k++)
        {
            distances[k] = Vector.Abs(means[k] - new Vector<double>(value));
            densities[k] = Vector<double>.Zero;
        }

        // The density falls with distance and the nodes ascend, so it is least at one of the two ends.
        var sums = densities.Lanes()[..logs.Length];
        for (var node = 0; node < sigmas.Length && remainders[node] > 1e-11 * Math.Min(sums[0], sums[^1]); node++)
        {
            effects.AddDensities(distances, sigmas[node], tau, weights[node], densities);
        }

        for (var k = 0; k < logs.Length; k++)
        {
            logs[k] += Math.Log(sums[k]);
        }
    }
}
