namespace KeyCompare.Engine;

internal enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>Something the reader of a result should know. A finding never changes a number.</summary>
/// <param name="Code">A stable name in lower case with hyphens, for scripts.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Message">The evidence, in a metrologist's words.</param>
internal sealed record Finding(string Code, Severity Severity, string Message)
{
    public string? Laboratory { get; init; }

    public string? Measurand { get; init; }

    public Place? Place { get; init; }

    public static Finding Note(string code, string message, Place? place = null, string? laboratory = null) =>
        new(code, Severity.Note, message) { Place = place, Laboratory = laboratory };

    public static Finding Warning(string code, string message, Place? place = null, string? laboratory = null) =>
        new(code, Severity.Warning, message) { Place = place, Laboratory = laboratory };
}
