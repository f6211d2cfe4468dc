using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using KeyCompare.Engine;
using KeyCompare.Formats.Tables;
using KeyCompare.Reports.Output;

namespace KeyCompare.Reports.Audit;

/// <summary>The files of audit.zip. docs/audit.md states the format, which later versions must go on reading.</summary>
internal sealed class AuditBundle
{
    public const string FileName = "audit.zip";
    public const string ManifestName = "manifest.sha256";
    public const string SettingsName = "settings.json";
    public const string ResultName = "result.json";

    private const string InputsFolder = "inputs/";

    private AuditBundle(IEnumerable<InputFile> files) =>
        Files = new SortedDictionary<string, byte[]>(files.ToDictionary(file => file.Path, file => file.Content), StringComparer.Ordinal);

    /// <summary>The file or folder from which it was opened.</summary>
    public Place? Place { get; private init; }

    /// <summary>Every file by its name in the bundle, the manifest too.</summary>
    public IReadOnlyDictionary<string, byte[]> Files { get; }

    /// <summary>The SHA-256 hash of the manifest, and so of everything it lists; null if that is missing.</summary>
    public string? Fingerprint => Files.TryGetValue(ManifestName, out var manifest) ? Manifest.Hash(manifest) : null;

    /// <summary>Null if settings.json is missing or unreadable.</summary>
    public RunRecord? Run => ReadJson(SettingsName) is { } json ? RunRecord.Read(json) : null;

    /// <summary>The recorded result; null if it is missing or no JSON object.</summary>
    public JsonElement? Result => ReadJson(ResultName);

    /// <summary>Whether every file is as the manifest lists it.</summary>
    public bool IsIntact => CheckHashes().Count == 0;

    /// <summary>The input files under their own names.</summary>
    public IReadOnlyList<InputFile> Inputs =>
    [
        .. Files.Where(file => file.Key.StartsWith(InputsFolder, StringComparison.Ordinal))
            .Select(file => new InputFile(file.Key[InputsFolder.Length..], file.Value)),
    ];

    public static AuditBundle Create(InputFiles inputs, RunRecord run, byte[] result)
    {
        List<InputFile> files =
        [
            .. inputs.Files.Select(file => file with { Path = InputsFolder + file.Path.Replace('\\', '/') }),
            new(ResultName, result),
            new(SettingsName, run.ToBytes()),
        ];
        return new AuditBundle([.. files, new InputFile(ManifestName, Manifest.Write(files))]);
    }

    /// <summary>Opens a bundle from its zip file, from the folder that holds it, or from the folder into which it was unpacked.</summary>
    /// <exception cref="InputException">It is damaged, too large, no bundle, or of a later format.</exception>
    public static AuditBundle Open(string path)
    {
        if (!Directory.Exists(path))
        {
            return Open(InputFiles.FromPath(path).Files[0] with { Path = path });
        }

        var zip = Path.Combine(path, FileName);
        var isUnpacked = File.Exists(Path.Combine(path, ManifestName));
        return File.Exists(zip) && !isUnpacked ? Open(zip) : Recognise(InputFiles.FromPath(path).Files, new Place(path));
    }

    /// <inheritdoc cref="Open(string)"/>
    public static AuditBundle Open(InputFile zip) => zip.Content.AsSpan().StartsWith("PK"u8)
        ? Recognise(Zip.Unpack(zip, new Allowance { ResultName = ResultName }, checkSums: false), zip.Place)
        : throw NotABundle(zip.Place);

    public byte[] Pack() => ZipWriter.Pack(Files.Select(file => new OutputFile(file.Key, file.Value)));

    /// <summary>The files that are not as the manifest lists them.</summary>
    public IReadOnlyList<ChangedFile> CheckHashes()
    {
        if (!Files.TryGetValue(ManifestName, out var manifest))
        {
            return [new ChangedFile(ManifestName, FileChange.Missing)];
        }

        if (Manifest.Read(manifest) is not { } listed)
        {
            return [new ChangedFile(ManifestName, FileChange.Changed)];
        }

        var present = Files.Where(file => file.Key != ManifestName).ToDictionary(file => file.Key, file => Manifest.Hash(file.Value));
        return ChangedFile.Between(listed, present);
    }

    private static AuditBundle Recognise(IReadOnlyList<InputFile> files, Place place)
    {
        // Unpacking a bundle and packing it again puts its files inside a folder, and a Mac adds files of its own beside that.
        var kept = files.Where(file => !file.Path.StartsWith("__MACOSX/", StringComparison.Ordinal)).ToList();
        var folders = kept.Select(file => file.Path[..(file.Path.IndexOf('/') + 1)]).Distinct().ToList();
        var wrapper = folders is [var folder] ? folder : "";
        var bundle = new AuditBundle(kept.Select(file => file with { Path = file.Path[wrapper.Length..] })) { Place = place };
        if (new[] { ManifestName, SettingsName, ResultName }.Count(bundle.Files.ContainsKey) < 2)
        {
            throw NotABundle(place);
        }

        if (bundle.StatedFormat() is > RunRecord.CurrentFormat and var number && bundle.IsIntact)
        {
            throw new InputException(
                place,
                Invariant($"The bundle has format {number}, which is newer than this program."),
                "Install a later version of KeyCompare.");
        }

        return bundle;
    }

    private static InputException NotABundle(Place place) => new(
        place, "This is not an audit bundle of KeyCompare.", $"Give the {FileName} that 'keycompare evaluate INPUT --out DIR' writes.");

    // JSON's grammar allows an escape of half a surrogate pair, which throws only when that string is read.
    private static void RequireWholeCharacters(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text);
        while (reader.Read())
        {
            if (reader.ValueIsEscaped)
            {
                _ = reader.GetString();
            }
        }
    }

    /// <summary>Read apart from <see cref="Run"/>, because a later format may lay out its settings differently.</summary>
    private int? StatedFormat() =>
        ReadJson(SettingsName) is { } settings
        && settings.TryGetProperty("format", out var format)
        && format.ValueKind == JsonValueKind.Number
        && format.TryGetInt32(out var number)
            ? number
            : null;

    private JsonElement? ReadJson(string name)
    {
        if (!Files.TryGetValue(name, out var content) || !Utf8.IsValid(content))
        {
            return null;
        }

        try
        {
            var text = content.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? content.AsSpan(Encoding.UTF8.Preamble.Length) : content;
            RequireWholeCharacters(text);

            // A name given twice would let a reader see one figure while the other is verified.
            var json = JsonElement.Parse(text, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return json.ValueKind == JsonValueKind.Object ? json : null;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
