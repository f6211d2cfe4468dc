namespace KeyCompare.Engine.Uncertainty;

/// <summary>
/// One independent cause of error: this certificate, that barometer, the scatter of weighing 7.
/// Two numbers are correlated through the instances they share; equal names alone share nothing.
/// </summary>
public sealed class Source
{
    /// <summary>Creates a source that is independent of every other.</summary>
    /// <param name="kind">The budget line it belongs to, such as "reference" or "type A".</param>
    /// <param name="name">What tells it from others of its kind, such as the weight's name.</param>
    /// <param name="degreesOfFreedom">The degrees of freedom of its standard uncertainty.</param>
    public Source(string kind, string name, double degreesOfFreedom = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(kind);
        ArgumentNullException.ThrowIfNull(name);
        if (!(degreesOfFreedom > 0))
        {
            throw new ArgumentOutOfRangeException(nameof(degreesOfFreedom), "Degrees of freedom must be positive.");
        }

        Kind = kind;
        Name = name;
        DegreesOfFreedom = degreesOfFreedom;
    }

    /// <summary>The budget line it belongs to.</summary>
    public string Kind { get; }

    /// <summary>What tells it from others of its kind.</summary>
    public string Name { get; }

    /// <summary>The degrees of freedom of its standard uncertainty; infinite if that is known exactly.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>
    /// Shared by sources whose uncertainties come from one estimate of a standard deviation, such as a pooled s.
    /// Their variances are added before the Welch-Satterthwaite formula squares them.
    /// </summary>
    internal object? Estimate { get; init; }

    /// <inheritdoc/>
    public override string ToString() => $"{Kind}: {Name}";
}
