namespace KeyCompare.Web.Api;

internal sealed record ComparisonModel(string Id, string Name, Stage Stage, Role Role, IReadOnlyList<string>? Laboratories)
{
    public static ComparisonModel Of(Standing standing) =>
        new(standing.Comparison.Id, standing.Comparison.Name, standing.Comparison.Stage, standing.Role, standing.Laboratories);
}

internal sealed record VisitModel(string Laboratory, int Visit, DateOnly? Due, bool Awaited, int DaysLate, int Version);

internal sealed record ReceiptModel(
    string Id, string Laboratory, int Visit, int Version, string? Reason, string Sha256, string Author, DateTimeOffset Created)
{
    public static ReceiptModel Of(SubmissionVersion sent) =>
        new(sent.Id, sent.Laboratory, sent.Visit, sent.Version, sent.Reason, sent.Sha256, sent.Author, sent.Created);
}

internal sealed record ReportModel(
    string Id, Stage Stage, int Revision, string Fingerprint, DateTimeOffset Created, IReadOnlyList<EquivalenceModel> Equivalences);

internal sealed record EquivalenceModel(string Laboratory, string Measurand, string Unit, double D, double Expanded, double? En);

internal sealed record TrailModel(bool Whole, IReadOnlyList<TrailEntryModel> Entries);

/// <summary>An entry's fields just as its hash covers them.</summary>
internal sealed record TrailEntryModel(
    string Chain,
    int Number,
    string Created,
    string Actor,
    string Action,
    string Detail,
    int Audience,
    string? Laboratory,
    string Salt,
    string PreviousHash,
    string Hash)
{
    public static TrailEntryModel Of(TrailEntry e) =>
        new(
            e.Chain,
            e.Number,
            TimeHandler.Format(e.Created),
            e.Actor,
            e.Action,
            e.Detail,
            (int)e.Audience,
            e.Laboratory,
            e.Salt,
            e.PreviousHash,
            e.Hash);
}
