using KeyCompare.Engine.Consensus.Posteriors;

namespace KeyCompare.Engine.Consensus.Methods;

/// <summary>The hierarchical model with Laplace laboratory effects, whose heavier tails let an outlier count for less.</summary>
internal sealed class Laplace : HierarchicalEstimator
{
    public override string Name => "laplace";

    public override string Title => "Bayesian mean with Laplace laboratory effects";

    public override int Order => 100;

    protected override IEffects Effects { get; } = new LaplaceEffects();

    protected override Func<double, Slice, double, Slice> Slices(Sample sample) => !sample.MembersAreCorrelated
        ? base.Slices(sample)
        : throw new InputException(
            sample.Values[sample.Members[0]].Place,
            "The method laplace needs independent results, and these are correlated.",
            "Choose bayes, which allows for the correlations.");
}
