namespace KeyCompare.Engine.Consensus.Methods;

/// <summary>DerSimonian and Laird (1986): τ² from E[Q] = n − 1 + τ²·(S₁ − S₂/S₁).</summary>
internal sealed class DerSimonianLaird : RandomEffectsEstimator
{
    public override string Name => "dersimonian-laird";

    public override string Title => "DerSimonian-Laird mean";

    public override int Order => 50;

    protected override double EstimateTauSquared(RandomEffectsModel model) =>
        Math.Max(0, (model.Fit(0).ChiSquared - (model.Count - 1)) / model.ResidualTrace(0));
}
