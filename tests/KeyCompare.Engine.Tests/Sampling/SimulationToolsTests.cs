using KeyCompare.Engine.Sampling;

namespace KeyCompare.Engine.Tests.Sampling;

public class SimulationToolsTests
{
    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(1003, 1.6, 1)]
    [InlineData(1003, -500, 1e-6)]
    [InlineData(1003, 500, 0)]
    public void A_quantile_is_the_exact_order_statistic_whatever_the_guess(int count, double guess, double deviation)
    {
        var random = new RandomStream(1);
        var withTies = Enumerable.Range(0, count).Select(_ => Math.Round(random.NextNormal(), 2)).ToArray();
        var sorted = withTies.Order().ToArray();
        Assert.All(
            [0.0001, 0.025, 0.5, 0.95, 1],
            p => Assert.Equal(sorted[(int)Math.Ceiling(p * count) - 1], new Quantiles(count).Of(withTies, p, guess, deviation)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1003)]
    public void A_quantile_of_the_distances_between_rows_leaves_out_their_padding(int count)
    {
        var random = new RandomStream(2);
        double[] Draw() => [.. Enumerable.Range(0, count).Select(_ => random.NextNormal())];
        var (a, b) = (Draw(), Draw());
        var sorted = a.Zip(b, (x, y) => Math.Abs(x - y)).Order().ToArray();
        var distances = new RowDistances(Rows.Of(a, padding: 99), Rows.Of(b, padding: 0), count);
        Assert.All([0.5, 0.95, 1], p => Assert.Equal(sorted[(int)Math.Ceiling(p * count) - 1], new Quantiles(count).Of(distances, p, 2, 1)));
    }

    [Fact]
    public void Any_number_of_rows_is_sorted_in_every_lane()
    {
        var random = new RandomStream(2);
        for (var count = 1; count <= 70; count++)
        {
            var rows = Rows.New(count, 16);
            Array.ForEach(rows, row => random.FillNormal(row.Lanes()));
            var expected = Enumerable.Range(0, 16).Select(lane => rows.Select(row => row.Lanes()[lane]).Order().ToArray()).ToArray();
            Rows.SortAcross(rows);
            Assert.All(expected, (sorted, lane) => Assert.Equal(sorted, rows.Select(row => row.Lanes()[lane])));
        }
    }

    [Fact]
    public void Blocks_are_collected_in_order_and_a_failure_comes_out_as_itself()
    {
        var schedule = new Schedule(4, null, TestContext.Current.CancellationToken);
        var collected = new List<int[]>();
        schedule.Run<int[]>(500, () => block => [block], collected.Add);
        Assert.Equal(Enumerable.Range(0, 500), collected.Select(result => result[0]));
        Assert.Throws<InputException>(() => schedule.Run<int[]>(500, () => block => block == 77 ? throw new InputException([]) : [block], collected.Add));
    }
}
