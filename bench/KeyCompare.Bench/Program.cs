using KeyCompare.Bench;
using KeyCompare.Engine;

var all = Implementations.Of<IBenchmark>().OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal).ToList();
if (args.Except(all.Select(benchmark => benchmark.Name)).Any())
{
    Console.Error.WriteLine("Benchmarks: " + string.Join(", ", all.Select(benchmark => benchmark.Name)));
    return 2;
}

Console.WriteLine("| benchmark | measured | result | target |");
Console.WriteLine("| --- | --- | --- | --- |");
foreach (var benchmark in all.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    foreach (var line in benchmark.Run())
    {
        var verdict = line.Met switch { true => ": met", false => ": MISSED", null => "" };
        Console.WriteLine($"| {benchmark.Name} | {line.What} | {line.Result} | {line.Target}{verdict} |");
    }
}

return 0;
