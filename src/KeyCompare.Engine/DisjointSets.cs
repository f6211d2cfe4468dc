namespace KeyCompare.Engine;

/// <summary>Finds which of the items 0 … count − 1 are connected (union-find).</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Count => parents.Length;

    public void Join(int a, int b) => parents[Root(a)] = Root(b);

    /// <summary>The connected groups, each in ascending order, ordered by their first item.</summary>
    public IEnumerable<int[]> Groups() => Enumerable.Range(0, Count).GroupBy(Root).Select(group => group.ToArray());

    private int Root(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }
}
