using KeyCompare.Reports.Audit;
using KeyCompare.Reports.Output;
using KeyCompare.Reports.Tests.Excel;

namespace KeyCompare.Reports.Tests.Audit;

/// <summary>
/// Files that a released version wrote, which every later one must still open and verify. Never replace a released version's files;
/// add a folder for each release, with audit.zip and report.xlsx of <c>keycompare evaluate tests/Cases/CASE --out DIR</c>.
/// </summary>
public sealed class EarlierVersionTests
{
    private static readonly string Fixtures = Repository.Path("tests", "KeyCompare.Reports.Tests", "Audit", "Fixtures");

    public static TheoryData<string> Folders =>
        [.. Directory.GetDirectories(Fixtures).SelectMany(Directory.GetDirectories).Select(folder => Path.GetRelativePath(Fixtures, folder))];

    [Theory]
    [MemberData(nameof(Folders))]
    public void Its_bundle_still_verifies(string folder)
    {
        var bundle = AuditBundle.Open(Path.Combine(Fixtures, folder, AuditBundle.FileName));
        Assert.Empty(bundle.CheckHashes());

        // Between releases the version number stands still while findings come and go, so the bundle is given an earlier one.
        var earlier = bundle.Edited(AuditBundle.SettingsName, $"\"{bundle.Run.Version}\"", "\"earlier\"").WithNewManifest();
        var verification = Verifier.Verify(earlier);
        Assert.Empty(verification.Problems);
        Assert.Empty(verification.Figures);
        Assert.True(verification.FiguresCompared > 100);
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public void Its_workbook_still_opens_and_shows_the_bundles_result(string folder)
    {
        var bundle = AuditBundle.Open(Path.Combine(Fixtures, folder, AuditBundle.FileName));
        using var book = Spreadsheets.Open(File.ReadAllBytes(Path.Combine(Fixtures, folder, ReportFiles.WorkbookName)));
        Assert.Contains(book.Worksheet("Summary").CellsUsed(), cell => !cell.HasFormula && cell.GetString().EndsWith(bundle.Fingerprint, StringComparison.Ordinal));
        foreach (var measurand in bundle.Result.Value.GetProperty("measurands").EnumerateArray())
        {
            var header = book.Worksheet($"DoE {measurand.GetProperty("name")}").CellsUsed(cell => cell.CachedValue.Equals("En")).Single();
            foreach (var (i, equivalence) in measurand.GetProperty("equivalences").EnumerateArray().Index())
            {
                Assert.Equal(equivalence.GetProperty("en").GetDouble(), header.CellBelow(i + 1).CachedValue.GetNumber(), 1e-7);
            }
        }
    }
}
