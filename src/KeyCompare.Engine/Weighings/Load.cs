namespace KeyCompare.Engine.Weighings;

/// <summary>The weights that lie on the pan together.</summary>
/// <param name="Weights">Their names, exactly as in the submission's list of weights.</param>
internal sealed record Load(IReadOnlyList<string> Weights)
{
    /// <summary>The height of the load's centre of gravity above the pan, mm. It replaces the weights' own heights.</summary>
    public double? Height { get; init; }

    public Place? Place { get; init; }

    public static Load Of(params string[] weights) => new(weights);

    /// <summary>A, B, C and so on.</summary>
    public static string Letter(int index) => index < 26 ? ((char)('A' + index)).ToString() : Invariant($"L{index + 1}");

    public override string ToString() => string.Join(" + ", Weights);
}
