using System.Diagnostics;
using KeyCompare.Testing;
using KeyCompare.Testing.Portal;

namespace KeyCompare.Bench;

/// <summary>The built portal on SQLite, over loopback: its pages as it fills up, and a rush of uploads.</summary>
internal sealed class PortalLoadBenchmark : IBenchmark
{
    private const int Comparisons = 1000;
    private const int FewComparisons = 20;
    private const int FrozenOneIn = 20;
    private const int Participants = 50;
    private const int Readers = 2;
    private const int RequestsPerPage = 60;

    private readonly List<string> homes = [];
    private readonly List<string> reports = [];
    private readonly Random random = new(1);

    public string Name => "portal";

    public IEnumerable<Measurement> Run() => RunAsync().GetAwaiter().GetResult();

    private static double Percentile95(IEnumerable<double> times) => times.Order().ElementAt((int)Math.Ceiling(0.95 * times.Count()) - 1);

    private static async Task<(List<string> Submissions, Measurement Line)> RushAsync(string site, PortalClient pilot, PortalClient script)
    {
        var home = await PortalRound.CreateAsync(script, PortalRound.Protocol(Participants));
        var senders = new List<(PortalClient Client, string Laboratory, List<(string, byte[])> Files)>();
        for (var index = 0; index < Participants; index++)
        {
            var laboratory = PortalRound.Laboratory(index);
            var link = (await pilot.SubmitAsync($"{home}/people?handler=Invite", ("role", "Participant"), ("laboratory", laboratory))).Secret;
            senders.Add((await new PortalClient(site).RegisterAsync(link, laboratory), laboratory, PortalRound.Submission(index, index + 1)));
        }

        var start = Stopwatch.GetTimestamp();
        var receipts = await Task.WhenAll(senders.Select(async sender =>
        {
            var review = await sender.Client.FollowAsync(
                await sender.Client.PostAsync($"{home}/upload?laboratory={sender.Laboratory}", [], sender.Files));
            return await sender.Client.SubmitAsync(review.Location!, ("replaces", "0"));
        }));
        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        var kept = 0;
        foreach (var (sender, receipt) in senders.Zip(receipts))
        {
            kept += receipt.Html.Contains(PortalRound.Fingerprint(sender.Files))
                && await PortalRound.IsWholeAsync(pilot, receipt.Location!, sender.Files)
                ? 1
                : 0;
            sender.Client.Dispose();
        }

        var whole = (await script.GetAsync($"/api{home}/trail")).Json.GetProperty("whole").GetBoolean();
        return ([.. receipts.Select(receipt => receipt.Location!)], new(
            Invariant($"{Participants} participants upload and confirm at once"),
            Invariant($"{kept} kept byte for byte, trail {(whole ? "unbroken" : "broken")}, {seconds:0.0} s for all"),
            "none lost",
            kept == Participants && whole));
    }

    private async Task<IEnumerable<Measurement>> RunAsync()
    {
        using var scratch = new ScratchFolder();
        using var portal = new ServedPortal(1, "--database", scratch.Path("portal.db"));
        using var pilot = await new PortalClient(portal.Site).RegisterAsync(portal.Links[0], "Pilot");
        using var script = new PortalClient(portal.Site) { Token = await pilot.NewTokenAsync() };

        await FillAsync(pilot, script, FewComparisons);
        await TimePagesAsync(pilot, []);
        var few = Percentile95((await TimePagesAsync(pilot, [])).SelectMany(times => times));
        await FillAsync(pilot, script, Comparisons - 1);
        var (submissions, rush) = await RushAsync(portal.Site, pilot, script);
        var pages = await TimePagesAsync(pilot, submissions);
        var (many, slowest) = (Percentile95(pages.SelectMany(times => times)), pages.MaxBy(Percentile95)!);
        return
        [
            rush,
            new(
                Invariant($"all pages, 95th percentile, {Comparisons} comparisons of one pilot, {Readers} readers at once"),
                Invariant($"{many:0} ms, {many / few:0.0} times that with {FewComparisons}"),
                "300 ms",
                many < 300),
            new(
                $"the slowest page ({slowest.Key}), 95th percentile",
                Invariant($"{Percentile95(slowest):0} ms"),
                "300 ms",
                Percentile95(slowest) < 300),
            new(
                "the server's peak memory through all of this",
                Invariant($"{portal.PeakMegabytes:0} MB"),
                "500 MB",
                portal.PeakMegabytes < 500),
        ];
    }

    private async Task FillAsync(PortalClient pilot, PortalClient script, int count)
    {
        var files = Directory.GetFiles(Repository.Case("coomet-m-m-k1"))
            .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path))).ToList();
        while (homes.Count < count)
        {
            homes.Add(await PortalRound.CreateAsync(script, files));
            if (homes.Count % FrozenOneIn == 0)
            {
                var seen = (await pilot.GetAsync($"{homes[^1]}/evaluation")).Field("seen");
                reports.Add(
                    (await pilot.SubmitAsync($"{homes[^1]}/evaluation?handler=Freeze", ("stage", "DraftA"), ("seen", seen))).Location!);
            }
        }
    }

    // Comparisons are drawn at random, so with a thousand stored an evaluation is nearly always worked out afresh.
    private async Task<ILookup<string, double>> TimePagesAsync(PortalClient pilot, List<string> submissions)
    {
        (string Page, List<string> Under, string Path)[] kinds =
        [
            ("list", [""], "/"),
            ("laboratory", [""], "/laboratories?laboratory=PTB"),
            ("overview", homes, ""),
            ("protocol", homes, "/protocol?table=results"),
            ("people", homes, "/people"), ("evaluation", homes, "/evaluation"), ("methods", homes, "/methods"), ("trail", homes, "/trail"),
            ("report", reports, ""), ("En check", reports, "/en-check?laboratory=PTB"), ("submission", submissions, ""),
        ];
        var requests = kinds.Where(kind => kind.Under.Count > 0)
            .SelectMany(
                kind => Enumerable.Range(0, RequestsPerPage)
                    .Select(_ => (kind.Page, Address: kind.Under[random.Next(kind.Under.Count)] + kind.Path)))
            .ToArray();
        random.Shuffle(requests);
        var times = new double[requests.Length];
        await Parallel.ForAsync(0, requests.Length, new ParallelOptions { MaxDegreeOfParallelism = Readers }, async (index, _) =>
        {
            var start = Stopwatch.GetTimestamp();
            (await pilot.GetAsync(requests[index].Address)).Expect(200);
            times[index] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        });
        return requests.Zip(times).ToLookup(pair => pair.First.Page, pair => pair.Second);
    }
}
