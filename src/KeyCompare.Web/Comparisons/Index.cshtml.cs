namespace KeyCompare.Web.Comparisons;

[Access(Permission.SignedIn)]
internal sealed class IndexPage : PortalPage
{
    public const int PageSize = 50;

    public int Total { get; private set; }

    public IReadOnlyList<Standing> Found { get; private set; } = [];

    public string Search { get; private set; } = "";

    public int From { get; private set; }

    public void OnGet(string? search, int from)
    {
        var all = Database.Read(session => Standing.AllOf(session, Account.Id));
        (Total, Search) = (all.Count, Typed.Clean(search));
        Found = [.. all.Where(standing => standing.Comparison.Name.Contains(Search, StringComparison.OrdinalIgnoreCase))];
        From = Math.Clamp(from, 0, Math.Max(0, Found.Count - 1));
    }
}
