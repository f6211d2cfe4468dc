namespace KeyCompare.Publications.Tests;

/// <summary>Nine simulated visits with raw ABBA readings and climate logs, against an independent implementation.</summary>
public class SimulatedDecadeSubmissionsTests
{
    [Fact]
    public void Every_submission_agrees_with_the_independent_implementation()
    {
        var expected = Solved.Expected("simulated-decade")["submissions"].AsArray();
        var folders = Directory.GetDirectories(Repository.Case("simulated-decade/submissions")).Order(StringComparer.Ordinal).ToList();

        Assert.Equal(9, folders.Count);
        Assert.All(folders, (folder, i) => Solved.AgreesWith(expected[i], Solved.Case(folder)));
    }
}
