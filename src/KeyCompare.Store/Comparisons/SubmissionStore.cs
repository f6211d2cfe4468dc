using KeyCompare.Store.Files;

namespace KeyCompare.Store.Comparisons;

internal static class SubmissionStore
{
    private static readonly Statement UploadById = new("SELECT * FROM uploads WHERE id = @id AND comparison_id = @comparisonId");
    private static readonly Statement UploadsOfAccount =
        new("SELECT * FROM uploads WHERE comparison_id = @comparisonId AND account_id = @accountId ORDER BY created");

    private static readonly Statement ById = new("SELECT * FROM submissions WHERE id = @id AND comparison_id = @comparisonId");
    private static readonly Statement OfComparison =
        new("SELECT * FROM submissions WHERE comparison_id = @comparisonId ORDER BY laboratory, visit, version");

    public static Upload? Upload(this Session session, string comparisonId, string id) =>
        session.Find<Upload>(UploadById, new { comparisonId, id });

    public static IReadOnlyList<Upload> Uploads(this Session session, string comparisonId, string accountId) =>
        session.List<Upload>(UploadsOfAccount, new { comparisonId, accountId });

    public static SubmissionVersion? Submission(this Session session, string comparisonId, string id) =>
        session.Find<SubmissionVersion>(ById, new { comparisonId, id });

    /// <summary>Every version, the earlier ones of a visit first.</summary>
    public static IReadOnlyList<SubmissionVersion> Submissions(this Session session, string comparisonId) =>
        session.List<SubmissionVersion>(OfComparison, new { comparisonId });

    /// <summary>The latest version for each visit.</summary>
    public static IReadOnlyList<SubmissionVersion> CurrentSubmissions(this Session session, string comparisonId) =>
        [.. session.Submissions(comparisonId).GroupBy(version => (version.Laboratory, version.Visit)).Select(versions => versions.Last())];

    /// <summary>The number of the latest version for a visit; 0 if there is none.</summary>
    public static int CurrentVersion(this Session session, string comparisonId, string laboratory, int visit) =>
        session.Submissions(comparisonId).Count(version => version.Laboratory == laboratory && version.Visit == visit);

    /// <summary>Makes an upload the version that follows <paramref name="replaces"/> (0 for the first).</summary>
    /// <exception cref="ConflictException">That is no longer the latest version.</exception>
    public static SubmissionVersion Confirm(this Session session, Upload upload, int replaces, string? reason, string author)
    {
        var current = session.CurrentVersion(upload.ComparisonId, upload.Laboratory, upload.Visit);
        if (current != replaces)
        {
            throw new ConflictException(Invariant($"The latest version for {upload.Laboratory} is now {current}, not {replaces}."));
        }

        return session.Insert(new SubmissionVersion
        {
            Id = upload.Id,
            ComparisonId = upload.ComparisonId,
            Laboratory = upload.Laboratory,
            Visit = upload.Visit,
            Version = replaces + 1,
            Reason = reason,
            Sha256 = FileStore.Fingerprint(session.FileEntries(upload.Id)),
            Stage = session.Comparison(upload.ComparisonId)!.Stage,
            Author = author,
            Created = session.Now,
        });
    }
}
