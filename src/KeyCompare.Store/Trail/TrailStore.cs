namespace KeyCompare.Store.Trail;

internal static class TrailStore
{
    private static readonly Statement OfChain = new("SELECT * FROM trail WHERE chain = @chain ORDER BY number");
    private static readonly Statement Chains = new("SELECT chain FROM trail_heads UNION SELECT chain FROM trail");
    private static readonly Statement Head = new("SELECT * FROM trail_heads WHERE chain = @chain");
    private static readonly Statement MoveHead = new("UPDATE trail_heads SET number = @Number, hash = @Hash WHERE chain = @Chain");

    /// <summary>Appends an entry, in the same transaction as the change that it tells of.</summary>
    public static void Record(this Session session, TrailEntry action)
    {
        var head = session.Find<TrailHead>(Head, new { chain = action.Chain });
        var entry = action with
        {
            Number = (head?.Number ?? 0) + 1,
            Created = session.Now,
            Salt = Secrets.NewSecret(),
            PreviousHash = head?.Hash ?? "",
        };
        entry = session.Insert(entry with { Hash = entry.ComputeHash() });
        var next = new TrailHead { Chain = entry.Chain, Number = entry.Number, Hash = entry.Hash };
        if (session.Execute(MoveHead, next) == 0)
        {
            session.Insert(next);
        }

        session.Accounted = true;
    }

    public static IReadOnlyList<TrailEntry> Trail(this Session session, string chain) => session.List<TrailEntry>(OfChain, new { chain });

    public static IReadOnlyList<string> TrailChains(this Session session) => session.List<string>(Chains);

    /// <summary>The number of the first entry that is changed or missing; null if the chain is whole. Call it on a snapshot.</summary>
    public static int? FirstBrokenEntry(this Session session, string chain)
    {
        var (number, hash) = (0, "");
        foreach (var entry in session.Trail(chain))
        {
            if (entry.Number != ++number || entry.PreviousHash != hash || entry.Hash != entry.ComputeHash())
            {
                return number;
            }

            hash = entry.Hash;
        }

        var head = session.Find<TrailHead>(Head, new { chain });
        return (head?.Number ?? 0) == number && (head?.Hash ?? "") == hash ? null : number + 1;
    }
}
