namespace KeyCompare.Tests;

/// <summary>What a test needs from outside the repository. Without it the test reports itself skipped.</summary>
internal static class Needs
{
    /// <summary>A file or folder of the reference material that may lie beside the repository, in ../shared.</summary>
    public static string Shared(string relativePath)
    {
        var path = Repository.Path("..", "shared", relativePath);
        Assert.SkipUnless(Path.Exists(path), $"Third-party reference material is absent: shared/{relativePath}");
        return path;
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name)
    {
        var path = Processes.Find(name);
        Service(path is not null, $"{name} is not on PATH");
        return path;
    }

    /// <summary>Something that .ci/run provides. There its absence fails the test instead of skipping it.</summary>
    public static void Service(bool available, string missing)
    {
        if (!available && Environment.GetEnvironmentVariable("KEYCOMPARE_TEST_REQUIRE_SERVICES") == "1")
        {
            Assert.Fail(missing);
        }

        Assert.SkipUnless(available, missing);
    }
}
