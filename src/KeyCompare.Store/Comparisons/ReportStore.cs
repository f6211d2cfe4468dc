using KeyCompare.Store.Files;

namespace KeyCompare.Store.Comparisons;

internal static class ReportStore
{
    private static readonly Statement OfComparison = new(
        "SELECT * FROM reports WHERE comparison_id = @comparisonId ORDER BY stage, revision");
    private static readonly Statement ByBundle = new("SELECT * FROM reports WHERE fingerprint = @fingerprint");
    private static readonly Statement OfReport = new("SELECT * FROM equivalences WHERE report_id = @reportId ORDER BY ordinal");
    private static readonly Statement ForAccount = new("""
        SELECT * FROM reports WHERE comparison_id IN (SELECT comparison_id FROM members WHERE account_id = @accountId) ORDER BY stage, revision
        """);

    private static readonly Statement ResultsForAccount = new("""
        SELECT e.* FROM equivalences e JOIN reports r ON r.id = e.report_id JOIN comparisons c ON c.id = r.comparison_id AND c.stage = r.stage
        WHERE c.id IN (SELECT comparison_id FROM members WHERE account_id = @accountId) ORDER BY e.ordinal
        """);

    private static readonly Statement Advance = new("UPDATE comparisons SET stage = @Stage WHERE id = @ComparisonId AND stage <= @Stage");

    /// <summary>The reports in the order they were frozen.</summary>
    public static IReadOnlyList<FrozenReport> Reports(this Session session, string comparisonId) =>
        session.List<FrozenReport>(OfComparison, new { comparisonId });

    public static IReadOnlyList<FrozenReport> ReportsWithBundle(this Session session, string fingerprint) =>
        session.List<FrozenReport>(ByBundle, new { fingerprint });

    public static IReadOnlyList<FrozenEquivalence> Equivalences(this Session session, string reportId) =>
        session.List<FrozenEquivalence>(OfReport, new { reportId });

    /// <summary>The reports of the comparisons in which an account has a role, whether or not it may read them.</summary>
    public static IReadOnlyList<FrozenReport> ReportsFor(this Session session, string accountId) =>
        session.List<FrozenReport>(ForAccount, new { accountId });

    /// <summary>The degrees of equivalence in those of <see cref="ReportsFor"/> that are at their comparison's present stage.</summary>
    public static IReadOnlyList<FrozenEquivalence> EquivalencesFor(this Session session, string accountId) =>
        session.List<FrozenEquivalence>(ResultsForAccount, new { accountId });

    /// <summary>Stores a report and brings the comparison to its stage.</summary>
    public static void Freeze(
        this Session session, FrozenReport report, IEnumerable<StoredFile> files, IEnumerable<FrozenEquivalence> equivalences)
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
