namespace KeyCompare.Formats.Logs;

internal static class UniqueNames
{
    /// <summary>
    /// For each item the first of its candidate names that no other item would take at that step.
    /// Items that are alike to their last candidate are numbered.
    /// </summary>
    public static string[] Choose(IReadOnlyList<string[]> candidates)
    {
        var chosen = new string[candidates.Count];
        var taken = new HashSet<string>();
        var open = Enumerable.Range(0, candidates.Count).ToList();
        for (var step = 0; open.Any(i => step < candidates[i].Length); step++)
        {
            foreach (var alike in open.GroupBy(i => candidates[i][Math.Min(step, candidates[i].Length - 1)]))
            {
                if (alike.Count() == 1 && taken.Add(alike.Key))
                {
                    chosen[alike.First()] = alike.Key;
                }
            }

            open.RemoveAll(i => chosen[i] is not null);
        }

        foreach (var alike in open.GroupBy(i => candidates[i][^1]))
        {
            var number = 0;
            foreach (var i in alike)
            {
                do
                {
                    chosen[i] = Invariant($"{alike.Key} #{++number}");
                }
                while (!taken.Add(chosen[i]));
            }
        }

        return chosen;
    }
}
