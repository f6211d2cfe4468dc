using KeyCompare.Store.Files;

namespace KeyCompare.Store.Comparisons;

internal static class ReportStore
{
    private static readonly Statement OfComparison = new("SELECT * FROM reports WHERE comparison_id = @comparisonId ORDER BY stage, revision");
    private static readonly Statement ByBundle = new("SELECT * FROM reports WHERE bundle_sha256 = @sha256");
    private static readonly Statement OfReport = new("SELECT * FROM equivalences WHERE report_id = @reportId ORDER BY ordinal");
    private static readonly Statement Advance = new("UPDATE comparisons SET stage = @Stage WHERE id = @ComparisonId AND stage <= @Stage");

    /// <summary>The reports in the order they were frozen.</summary>
    public static IReadOnlyList<FrozenReport> Reports(this Session session, string comparisonId) =>
        session.List<FrozenReport>(OfComparison, new { comparisonId });

    public static IReadOnlyList<FrozenReport> ReportsWithBundle(this Session session, string sha256) => session.List<FrozenReport>(ByBundle, new { sha256 });

    public static IReadOnlyList<FrozenEquivalence> Equivalences(this Session session, string reportId) =>
        session.List<FrozenEquivalence>(OfReport, new { reportId });

    /// <summary>Stores a report and brings the comparison to its stage.</summary>
    public static void Freeze(this Session session, FrozenReport report, IEnumerable<StoredFile> files, IEnumerable<FrozenEquivalence> equivalences)
    {
        if (session.Execute(Advance, new { report.ComparisonId, report.Stage }) == 0)
        {
            throw new ConflictException("The comparison has already gone on to a later stage.");
        }

        session.AddFiles(session.Insert(report).Id, files);
        foreach (var equivalence in equivalences)
        {
            session.Insert(equivalence);
        }
    }
}
