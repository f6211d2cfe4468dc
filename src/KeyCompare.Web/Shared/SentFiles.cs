namespace KeyCompare.Web.Shared;

/// <summary>The files of a form.</summary>
internal static class SentFiles
{
    private const int LongestName = 150;

    /// <summary>Reads them, each under its own name without any folder.</summary>
    public static IReadOnlyList<StoredFile> Read(IReadOnlyList<IFormFile> sent)
    {
        if (sent.Count == 0)
        {
            throw Refusal.Because("No file was sent.", "Choose a file first.");
        }

        List<StoredFile> files = [.. sent.Select(Read)];
        return files.GroupBy(file => file.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(alike => alike.Count() > 1) is { } twice
            ? throw new InputException(new Place(twice.Key), "Two files have this name.", "Rename one, or send it only once.")
            : files;
    }

    /// <summary>A name from the protocol as part of a file's name, on any system.</summary>
    public static string Safe(string name) => string.Concat(
        name.Take(60).Select((c, index) => char.IsLetterOrDigit(c) || (index > 0 && c is ' ' or '.' or '_' or '(' or ')') ? c : '-'));

    private static StoredFile Read(IFormFile sent)
    {
        var name = Typed.Clean(sent.FileName.Split('/', '\\')[^1]).Replace('\n', ' ');
        if (name.Trim('.').Length == 0 || name.Length > LongestName)
        {
            throw Refusal.Because("A file has no usable name.", Invariant($"Give it a name of up to {LongestName} characters."));
        }

        var content = new byte[sent.Length];
        using var stream = sent.OpenReadStream();
        stream.ReadExactly(content);
        return new StoredFile(name, content);
    }
}
