namespace KeyCompare.Web.Shared;

/// <summary>Why a request changed nothing, in a form for pages and the API alike.</summary>
internal sealed record Refusal(int Status, IReadOnlyList<Problem> Problems)
{
    public static Refusal? From(Exception? fault) => fault switch
    {
        InputException input => new(StatusCodes.Status422UnprocessableEntity, input.Problems),
        ConflictException conflict => new(
            StatusCodes.Status409Conflict,
            [
                new Problem(
                    null, conflict.Message, "Nothing of yours was saved. Open the page anew, look at the change, and then make yours again."),
            ]),
        _ => null,
    };

    public static InputException Because(string message, string remedy) => new(null, message, remedy);
}
