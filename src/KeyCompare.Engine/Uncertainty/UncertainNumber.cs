using System.Runtime.InteropServices;

namespace KeyCompare.Engine.Uncertainty;

/// <summary>
/// A value with its components of uncertainty, cᵢ·u(xᵢ) for each independent <see cref="Source"/>.
/// Arithmetic carries them along to first order (JCGM 100, 5.1.2), so correlations need no special case. Immutable.
/// </summary>
public sealed class UncertainNumber
{
    // Numbers computed together share one array of sources, which makes their sums and covariances plain loops.
    private readonly Source[] sources;
    private readonly double[] components;

    internal UncertainNumber(double value, Source[] sources, double[] components)
    {
        Value = value;
        this.sources = sources;
        this.components = components;
    }

    /// <summary>The estimate.</summary>
    public double Value { get; }

    /// <summary>The square of the standard uncertainty.</summary>
    public double Variance => Vectors.Dot(components, components);

    /// <summary>The combined standard uncertainty.</summary>
    public double StandardUncertainty => Math.Sqrt(Variance);

    /// <summary>Each source's signed component of uncertainty.</summary>
    public IEnumerable<(Source Source, double Component)> Components => sources.Zip(components);

    /// <summary>The effective degrees of freedom, by Welch and Satterthwaite (JCGM 100, G.2b).</summary>
    public double DegreesOfFreedom
    {
        get
        {
            var variance = Variance;
            var sum = 0.0;
            var shared = new Dictionary<object, (double Share, double Dof)>(ReferenceEqualityComparer.Instance);
            for (var i = 0; i < sources.Length; i++)
            {
                var (share, dof) = (components[i] * components[i] / variance, sources[i].DegreesOfFreedom);
                if (components[i] == 0 || !double.IsFinite(dof))
                {
                    continue;
                }

                if (sources[i].Estimate is { } estimate)
                {
                    ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(shared, estimate, out _);
                    total = (total.Share + share, dof);
                }
                else
                {
                    sum += share * share / dof;
                }
            }

            return 1 / (sum + shared.Values.Sum(total => total.Share * total.Share / total.Dof));
        }
    }

    internal Source[] Sources => sources;

    /// <summary>In the order of <see cref="Sources"/>. Neither array may be changed.</summary>
    internal double[] ComponentValues => components;

    /// <summary>A number with no uncertainty.</summary>
    public static UncertainNumber Exact(double value) => new(Finite(value), [], []);

    /// <summary>An input quantity whose whole uncertainty comes from one source.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not finite, or the uncertainty is negative or not finite.</exception>
    public static UncertainNumber From(double value, double standardUncertainty, Source source)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (!(standardUncertainty >= 0 && double.IsFinite(standardUncertainty)))
        {
            throw new ArgumentOutOfRangeException(nameof(standardUncertainty), "A standard uncertainty must be finite and not negative.");
        }

        return new UncertainNumber(Finite(value), [source], [standardUncertainty]);
    }

    /// <summary>A plain number is exact.</summary>
    public static implicit operator UncertainNumber(double value) => Exact(value);

    /// <summary>The sum.</summary>
    public static UncertainNumber operator +(UncertainNumber a, UncertainNumber b) => Combine(a.Value + b.Value, 1, a, 1, b);

    /// <summary>The difference.</summary>
    public static UncertainNumber operator -(UncertainNumber a, UncertainNumber b) => Combine(a.Value - b.Value, 1, a, -1, b);

    /// <summary>The negative.</summary>
    public static UncertainNumber operator -(UncertainNumber a) => a.Map(-a.Value, -1);

    /// <summary>The product.</summary>
    public static UncertainNumber operator *(UncertainNumber a, UncertainNumber b) => Combine(a.Value * b.Value, b.Value, a, a.Value, b);

    /// <summary>The quotient.</summary>
    public static UncertainNumber operator /(UncertainNumber a, UncertainNumber b) =>
        Combine(a.Value / b.Value, 1 / b.Value, a, -a.Value / b.Value / b.Value, b);

    /// <summary>The covariance of two numbers: the sum over the sources they share.</summary>
    public static double Covariance(UncertainNumber a, UncertainNumber b)
    {
        if (ReferenceEquals(a.sources, b.sources))
        {
            return Vectors.Dot(a.components, b.components);
        }

        var aligned = Propagation.Align([a, b]);
        return Vectors.Dot(aligned[0].components, aligned[1].components);
    }

    /// <summary>The standard uncertainty from each kind of source, in the order in which the kinds first occur.</summary>
    public IReadOnlyList<(string Kind, double StandardUncertainty)> Budget() =>
        [.. Components.GroupBy(c => c.Source.Kind).Select(g => (g.Key, Math.Sqrt(g.Sum(c => c.Component * c.Component))))];

    /// <inheritdoc/>
    public override string ToString() => $"{Figures.Value(Value, StandardUncertainty)} (u = {Figures.Uncertainty(StandardUncertainty)})";

    /// <summary>A function of this number, given the function's value and derivative here.</summary>
    internal UncertainNumber Map(double value, double derivative)
    {
        var scaled = new double[components.Length];
        Vectors.AddScaled(scaled, derivative, components);
        return new UncertainNumber(value, sources, scaled);
    }

    /// <summary>A function of two numbers, given its value and partial derivatives.</summary>
    internal static UncertainNumber Combine(double value, double byA, UncertainNumber a, double byB, UncertainNumber b)
    {
        if (b.sources.Length == 0)
        {
            return a.Map(value, byA);
        }

        if (a.sources.Length == 0)
        {
            return b.Map(value, byB);
        }

        if (!ReferenceEquals(a.sources, b.sources))
        {
            var aligned = Propagation.Align([a, b]);
            (a, b) = (aligned[0], aligned[1]);
        }

        var sum = a.Map(value, byA);
        Vectors.AddScaled(sum.components, byB, b.components);
        return sum;
    }

    private static double Finite(double value) =>
        double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(nameof(value), "A value must be finite.");
}
