namespace KeyCompare.Web.Evaluations;

[Access(Permission.Member)]
internal sealed class ReportsPage : PortalPage
{
    public IReadOnlyList<(FrozenReport Report, List<string> Laboratories)> Known => Database.Read(session => session.Reports(Comparison.Id)
        .Where(Standing.MayKnowOf)
        .Select(
            report => (report, session.Equivalences(report.Id).Select(result => result.Laboratory).Distinct().Where(Standing.Covers).ToList()))
        .ToList());

    private IReadOnlyList<Note> Notes => field ??= Database.Read(session => session.Notes(Standing));

    public Note? LastReview(FrozenReport report, string laboratory) => Notes.LastOrDefault(note => note.Reviews(report, laboratory));
}
