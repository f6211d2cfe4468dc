namespace KeyCompare.Engine.Fitting;

/// <summary>The observations and restraints leave some unknowns undetermined.</summary>
public sealed class RankDefectException : ArgumentException
{
    internal RankDefectException(IReadOnlyList<int> undetermined)
        : base($"The design leaves these unknowns undetermined: {string.Join(", ", undetermined)}.") => Undetermined = undetermined;

    /// <summary>The columns of the design, counted from 0, whose unknowns are undetermined.</summary>
    public IReadOnlyList<int> Undetermined { get; }
}
