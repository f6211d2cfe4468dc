using KeyCompare.Web.Comparisons;
using Microsoft.AspNetCore.RateLimiting;

namespace KeyCompare.Web.Submissions;

[Access(Permission.Submit, Permission.Submit)]
[EnableRateLimiting(RequestLimits.Uploads)]
[RequestSizeLimit(RequestLimits.UploadBytes)]
internal sealed class UploadPage(Intake intake) : PortalPage
{
    public VisitState? Visit { get; private set; }

    /// <summary>The reader's last upload for this visit, if nothing was confirmed since.</summary>
    public Upload? Unconfirmed => Database.Read(session => session.Uploads(Comparison.Id, Account.Id))
        .LastOrDefault(
            upload => upload.Laboratory == Visit!.Laboratory && upload.Visit == Visit.Number && !(Visit.Current?.Created >= upload.Created));

    public void OnGet(int visit = 1) => Visit = intake.VisitOf(Scope, visit);

    public async Task<IActionResult> OnPostAsync(IReadOnlyList<IFormFile> files, int visit = 1)
    {
        OnGet(visit);
        var kept = await intake.ReceiveAsync(
            Scope,
            visit,
            files,
            (session, upload) =>
            {
                session.Record(
                    Account, Comparison.Id, Audience.Laboratory, upload.Laboratory, "Had files checked", Invariant($"Visit {visit}"));
                return upload;
            },
            Aborted);
        return LocalRedirect(Addresses.Of(kept));
    }
}
