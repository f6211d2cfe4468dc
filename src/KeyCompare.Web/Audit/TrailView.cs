namespace KeyCompare.Web.Audit;

/// <summary>The part of a trail that one reader may see.</summary>
/// <param name="Entries">Oldest first.</param>
/// <param name="IsWhole">Whether every hash of the whole chain holds.</param>
/// <param name="ShowsChain">
/// Whether the entries keep their numbers and hashes. Others get neither: the gaps would tell them how much they were not shown.
/// </param>
/// <param name="BrokenAt">With <paramref name="ShowsChain"/>, the first entry that is changed or missing.</param>
internal sealed record TrailView(IReadOnlyList<TrailEntry> Entries, bool IsWhole, bool ShowsChain, int? BrokenAt)
{
    public static TrailView OfPortal(Database database) => Read(database, TrailEntry.Portal, _ => true, showsChain: true);

    public static TrailView Of(Database database, Standing standing) =>
        Read(database, standing.Comparison.Id, standing.MayRead, standing.SeesEverything);

    private static TrailView Read(Database database, string chain, Func<TrailEntry, bool> visible, bool showsChain)
    {
        var (broken, trail) = database.ReadSnapshot(session => (session.FirstBrokenEntry(chain), session.Trail(chain)));
        var entries = trail.Where(visible)
            .Select(entry => showsChain ? entry : entry with { Number = 0, Salt = "", PreviousHash = "", Hash = "" });
        return new TrailView([.. entries], broken is null, showsChain, showsChain ? broken : null);
    }
}
