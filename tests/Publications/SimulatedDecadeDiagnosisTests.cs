using KeyCompare.Engine;
using KeyCompare.Engine.Diagnosis;
using KeyCompare.Formats.Submissions;
using KeyCompare.Formats.Tables;

namespace KeyCompare.Publications.Tests;

/// <summary>In the simulated comparison, Lab 05 reversed its buoyancy correction and Lab 07 declared mass. Nobody else erred.</summary>
public class SimulatedDecadeDiagnosisTests
{
    [Fact]
    public void The_two_mistakes_get_their_causes_and_nobody_else_is_accused()
    {
        var reviews = Directory.GetDirectories(Repository.Case("simulated-decade/submissions")).Order(StringComparer.Ordinal)
            .Select(folder => Reviewer.Review(SubmissionReader.Read(InputFiles.FromPath(folder), null, new InputLog()), null, TestContext.Current.CancellationToken))
            .ToList();

        Assert.Equal(36, reviews.Sum(review => review.Declared.Count(check => check.Resolved is not null)));
        Assert.Equal(
            [("Lab 05", "buoyancy-sign"), ("Lab 07", "quantity-mixed-up")],
            reviews.SelectMany(review => review.Findings).Where(f => DiagnosisCodes.All.Contains(f.Code)).Select(f => (f.Laboratory, f.Code)));
    }
}
