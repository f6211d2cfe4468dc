namespace KeyCompare.Reports.Pdf;

internal static class Paginator
{
    /// <summary>Fills pages with strips. Those that keep together move to the next page as one, unless no page could hold them.</summary>
    public static List<List<Placed>> Fill(IReadOnlyList<Strip> strips)
    {
        List<List<Placed>> pages = [];
        var y = Paper.Top;
        for (var i = 0; i < strips.Count; i++)
        {
            var strip = strips[i];
            var needed = i > 0 && strips[i - 1].KeepsWithNext ? strip.Height : HeightKeptWith(strips, i);
            var followsHeading = i > 0 && strips[i - 1].Heading is not null && y < Paper.Top + 100;
            if (pages.Count == 0 || (strip.StartsPage && !followsHeading) || y + strip.SpaceBefore + needed > Paper.Bottom)
            {
                pages.Add([]);
                y = Paper.Top;
                foreach (var header in strip.Header)
                {
                    Place(header);
                }
            }

            Place(strip);
        }

        return pages;

        void Place(Strip strip)
        {
            y += pages[^1].Count == 0 ? 0 : strip.SpaceBefore;
            pages[^1].Add(new Placed(strip, y));
            y += strip.Height;
        }
    }

    private static double HeightKeptWith(IReadOnlyList<Strip> strips, int first)
    {
        var height = strips[first].Height;
        for (var i = first + 1; i < strips.Count && strips[i - 1].KeepsWithNext && !strips[i].StartsPage; i++)
        {
            height += strips[i].SpaceBefore + strips[i].Height;
        }

        return height <= Paper.Bottom - Paper.Top ? height : 80;
    }
}
