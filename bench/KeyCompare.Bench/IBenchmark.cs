namespace KeyCompare.Bench;

/// <summary>One benchmark. Every class that implements this is found and run; there is nothing to register.</summary>
internal interface IBenchmark
{
    /// <summary>The name that selects it on the command line.</summary>
    string Name { get; }

    /// <summary>Measures, and throws if the answers it timed are wrong.</summary>
    IEnumerable<Measurement> Run();
}

/// <summary>One line of the benchmark table.</summary>
/// <param name="What">What was measured.</param>
/// <param name="Result">The figure with its unit.</param>
/// <param name="Target">The target, if there is one.</param>
/// <param name="Met">Whether the target was met.</param>
internal sealed record Measurement(string What, string Result, string? Target = null, bool? Met = null);
