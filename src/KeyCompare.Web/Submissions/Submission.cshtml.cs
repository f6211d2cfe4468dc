using KeyCompare.Engine.Diagnosis;

namespace KeyCompare.Web.Submissions;

[Access(Permission.ReadSubmission)]
internal sealed class SubmissionPage(Intake intake) : PortalPage
{
    public SubmissionReview? Review { get; private set; }

    public IReadOnlyList<SubmissionVersion> Versions => Database.Read(session => session.Submissions(Comparison.Id)
        .Where(version => version.Laboratory == Scope.Submission!.Laboratory && version.Visit == Scope.Submission.Visit)
        .ToList());

    public async Task OnGetAsync() => Review = await intake.ReviewAsync(Scope, Aborted);
}
