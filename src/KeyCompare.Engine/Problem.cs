namespace KeyCompare.Engine;

internal enum ProblemKind
{
    Other,
    UnknownLaboratory,
    AmbiguousDate,
}

/// <summary>Something in the input that prevents a result.</summary>
/// <param name="Place">Where it stands; null only if it belongs to no file.</param>
/// <param name="Message">What is wrong, as a sentence.</param>
/// <param name="Remedy">What the user should do, as a sentence.</param>
internal sealed record Problem(Place? Place, string Message, string Remedy)
{
    /// <summary>Set where a caller has to recognise the problem, as the portal does to give a remedy that fits its own pages.</summary>
    public ProblemKind Kind { get; init; }

    public override string ToString() => Place is null ? $"{Message} {Remedy}" : $"{Place}: {Message} {Remedy}";
}
