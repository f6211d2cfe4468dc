namespace KeyCompare.Web.Audit;

[Access(Permission.ReadEnCheck, Permission.Review)]
internal sealed class EnCheckPage : PortalPage
{
    /// <summary>The versions that were current when the report was frozen.</summary>
    public IReadOnlyList<SubmissionVersion> Submissions => Database.Read(session => session.Submissions(Comparison.Id)
        .Where(submission => submission.Laboratory == Scope.Laboratory && submission.Created <= Scope.Report!.Created)
        .GroupBy(submission => submission.Visit, (_, versions) => versions.Last())
        .ToList());

    public IReadOnlyList<Note> Reviews =>
        [.. Database.Read(session => session.Notes(Standing)).Where(note => note.Reviews(Scope.Report!, Scope.Laboratory!))];

    public async Task<IActionResult> OnPostAsync(bool? accepted, string? review)
    {
        var (report, laboratory, text) = (Scope.Report!, Scope.Laboratory!, Typed.Text(review, "review"));
        await Database.WriteAsync(session =>
        {
            if (accepted is null || session.Equivalences(report.Id).All(result => result.Laboratory != laboratory))
            {
                throw Refusal.Because(
                    "The review has no conclusion, or no result to refer to.", "Choose a conclusion on the En check's page.");
            }

            var (kind, verb) = accepted.Value ? (NoteKind.ReviewAccepted, "Accepted") : (NoteKind.ReviewQueried, "Queried");
            session.AddNote(Scope, kind, laboratory, $"{verb} the En check of {report.Label()}", text);
        });
        return Done("Your review is on record.", Addresses.OfEnCheck(report, laboratory));
    }
}
