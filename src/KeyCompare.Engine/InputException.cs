namespace KeyCompare.Engine;

/// <summary>The input gives no result. Carries every problem found, for the user to mend in one pass.</summary>
internal sealed class InputException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public InputException(Place? place, string message, string remedy)
        : this([new Problem(place, message, remedy)])
    {
    }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}
