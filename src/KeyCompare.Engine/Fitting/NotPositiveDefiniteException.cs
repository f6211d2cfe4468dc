namespace KeyCompare.Engine.Fitting;

/// <summary>A covariance matrix contradicts itself, or leaves an observation with no variance of its own.</summary>
public sealed class NotPositiveDefiniteException : ArgumentException
{
    internal NotPositiveDefiniteException(int row)
        : base(Invariant($"The covariance matrix is not positive definite at row {row}.")) => Row = row;

    /// <summary>The first row, counted from 0, that cannot stand with the rows before it.</summary>
    public int Row { get; }
}
