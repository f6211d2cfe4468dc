namespace KeyCompare.Engine.Sampling;

/// <summary>One thread's simulation, with its own buffers.</summary>
internal interface IBatchSimulation
{
    /// <summary>Simulates a batch and returns its statistics, in the same shape every time.</summary>
    double[][] Run(RandomStream random, int count);
}

/// <summary>
/// Runs a simulation in batches and averages their statistics, quantiles included, as JCGM 101, 7.9.4 does.
/// A batch fits the processor's cache, and memory does not grow with the number of replicates.
/// </summary>
internal static class Batches
{
    private const int Largest = 8192;

    /// <param name="replicates">The total over all batches.</param>
    /// <param name="seed">Batch k draws from stream k of this seed.</param>
    /// <param name="schedule">The threads to run on.</param>
    /// <param name="newSimulation">Makes a simulation for batches of at most the given size.</param>
    public static double[][] Average(int replicates, long seed, Schedule schedule, Func<int, IBatchSimulation> newSimulation)
    {
        var batches = (replicates + Largest - 1) / Largest;
        double[][]? average = null;
        var collected = 0;
        schedule.Run<double[][]>(
            batches,
            () =>
            {
                var simulation = newSimulation(Size(0));
                return batch => simulation.Run(new RandomStream(seed, batch), Size(batch));
            },
            statistics =>
            {
                average ??= Array.ConvertAll(statistics, row => new double[row.Length]);
                var share = (double)Size(collected++) / replicates;
                for (var row = 0; row < statistics.Length; row++)
                {
                    Vectors.AddScaled(average[row], share, statistics[row]);
                }
            });
        return average!;

        int Size(int batch) => (replicates / batches) + (batch < replicates % batches ? 1 : 0);
    }
}
