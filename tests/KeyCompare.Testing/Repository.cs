namespace KeyCompare.Testing;

/// <summary>Finds files of the working copy that the running tests or benchmarks were built from.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot();

    public static string Path(params string[] parts) => System.IO.Path.GetFullPath(System.IO.Path.Combine([Root, .. parts]));

    /// <summary>An input or expected file under tests/Cases.</summary>
    public static string Case(string name) => Path("tests", "Cases", name);

    /// <summary>The built command-line program, in the configuration of the running assembly.</summary>
    public static string Program => Path(
        "src", "KeyCompare.Cli", "bin", new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name, "net10.0",
        OperatingSystem.IsWindows() ? "keycompare.exe" : "keycompare");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(System.IO.Path.Combine(folder.FullName, "KeyCompare.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("KeyCompare.sln is not above the running assembly.");
    }
}
