namespace KeyCompare.Engine;

/// <summary>Something in the input that prevents a result.</summary>
/// <param name="Place">Where it stands; null only if it belongs to no file.</param>
/// <param name="Message">What is wrong, as a sentence.</param>
/// <param name="Remedy">What the user should do, as a sentence.</param>
internal sealed record Problem(Place? Place, string Message, string Remedy)
{
    public override string ToString() => Place is null ? $"{Message} {Remedy}" : $"{Place}: {Message} {Remedy}";
}
