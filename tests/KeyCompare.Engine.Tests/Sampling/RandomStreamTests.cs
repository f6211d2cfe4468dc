using KeyCompare.Engine.Fitting;
using KeyCompare.Engine.Sampling;
using MathNet.Numerics.Distributions;

namespace KeyCompare.Engine.Tests.Sampling;

public class RandomStreamTests
{
    private const double Level = 1e-4;

    /// <summary>The test vector of the Rust crate rand_xoshiro, which seeds by SplitMix64 too.</summary>
    [Fact]
    public void Seed_0_gives_the_reference_sequence()
    {
        var random = new RandomStream(0);
        ulong[] expected = [5987356902031041503, 7051070477665621255, 6633766593972829180, 211316841551650330];
        Assert.Equal(expected, expected.Select(_ => random.NextBits()));
    }

    [Fact]
    public void Gaussians_follow_their_distribution_out_to_five_standard_deviations()
    {
        // Bins of 1/50 are as fine as the ziggurat's layers; the tail algorithm starts at 3.65.
        const int Blocks = 1000, Block = 100_000, PerUnit = 50, Half = 5 * PerUnit;
        var counts = new long[(2 * Half) + 2];
        var buffer = new double[Block];
        for (var block = 0; block < Blocks; block++)
        {
            new RandomStream(7, block).FillNormal(buffer);
            foreach (var z in buffer)
            {
                counts[Math.Clamp((int)((z + 8) * PerUnit) - (3 * PerUnit) + 1, 0, counts.Length - 1)]++;
            }
        }

        AssertFit([0, .. Enumerable.Range(Half + 1 - 200, 401), counts.Length]);
        AssertFit([0, 1, 26, 51, 68, counts.Length - 68, counts.Length - 51, counts.Length - 26, counts.Length - 1, counts.Length]);

        void AssertFit(int[] edges)
        {
            var chiSquared = edges.Zip(edges.Skip(1), (from, to) =>
            {
                var expected = (double)Blocks * Block * (Below(to) - Below(from));
                return Math.Pow(counts[from..to].Sum() - expected, 2) / expected;
            }).Sum();
            Assert.InRange(new Consistency(chiSquared, edges.Length - 2).Probability, Level, 1 - Level);
        }

        double Below(int edge) => edge == 0 ? 0 : edge == counts.Length ? 1 : Normal.CDF(0, 1, (edge - 1.0 - Half) / PerUnit);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(2.5)]
    [InlineData(40)]
    public void Gammas_follow_their_distribution_in_both_tails(double shape)
    {
        const int Draws = 500_000;
        double[] edges = [0, 1e-4, 1e-3, 0.01, .. Enumerable.Range(1, 19).Select(k => k / 20.0), 0.99, 0.999, 0.9999, 1];
        var counts = new int[edges.Length - 1];
        var random = new RandomStream(3);
        for (var k = 0; k < Draws; k++)
        {
            var probability = Gamma.CDF(shape, 1, random.NextGamma(shape));
            counts[Array.FindLastIndex(edges, edge => edge <= probability)]++;
        }

        var chiSquared = counts.Select((count, k) => Math.Pow(count - (Draws * (edges[k + 1] - edges[k])), 2) / (Draws * (edges[k + 1] - edges[k]))).Sum();
        Assert.InRange(new Consistency(chiSquared, counts.Length - 1).Probability, Level, 1 - Level);
    }

    [Fact]
    public void Filling_gives_the_same_numbers_as_single_draws()
    {
        var filled = new double[10_000];
        new RandomStream(5, 2).FillNormal(filled);
        var random = new RandomStream(5, 2);
        Assert.Equal(filled, filled.Select(_ => random.NextNormal()));
    }

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(2, 0, 0)]
    [InlineData(0, 1, 0)]
    [InlineData(1, 0, 1)]
    public void Neighbouring_blocks_seeds_and_draws_are_uncorrelated(long seed, long block, int lag)
    {
        var (a, b) = (new double[250_000], new double[250_000 + lag]);
        new RandomStream(1).FillNormal(a);
        new RandomStream(seed, block).FillNormal(b);
        Assert.InRange(Vectors.Dot(a, b.AsSpan(lag)) / Math.Sqrt(a.Length), -4, 4);
    }
}
