using KeyCompare.Engine.Diagnosis;

namespace KeyCompare.Web.Submissions;

[Access(Permission.Confirm, Permission.Confirm)]
internal sealed class ConfirmPage(Intake intake) : PortalPage
{
    public SubmissionReview? Review { get; private set; }

    public SubmissionVersion? Replaced => Database.Read(session => session.CurrentSubmissions(Comparison.Id))
        .FirstOrDefault(submission => submission.Laboratory == Scope.Upload!.Laboratory && submission.Visit == Scope.Upload.Visit);

    public async Task<IActionResult> OnGetAsync()
    {
        if (Database.Read(session => session.Submission(Comparison.Id, Scope.Upload!.Id)) is { } confirmed)
        {
            return LocalRedirect(Addresses.Of(confirmed));
        }

        Review = await intake.ReviewAsync(Scope, Aborted);
        return Page();
    }

    public async Task<IActionResult> OnPostAsync(int replaces, string? reason)
    {
        // The protocol may have changed since the upload.
        Review = await intake.ReviewAsync(Scope, Aborted);
        var submission = await Database.WriteAsync(session => Intake.Confirm(session, Account, Scope.Upload!, replaces, reason));
        return Done("Submitted. Keep the receipt below.", Addresses.Of(submission));
    }
}
