using System.Collections.Concurrent;
using System.Text.Json;
using KeyCompare.Testing;
using KeyCompare.Testing.Portal;

namespace KeyCompare.Bench;

/// <summary>Kills the built portal again and again while uploads are under way, and then counts what it has.</summary>
internal sealed class PortalKillBenchmark : IBenchmark
{
    private const int Kills = 20;
    private const int Senders = 4;

    private readonly ConcurrentDictionary<string, List<(string, byte[])>> sent = new();
    private readonly ConcurrentBag<string> acknowledged = [];
    private int seed;
    private int cutOff;

    public string Name => "portal-kills";

    public IEnumerable<Measurement> Run() => RunAsync().GetAwaiter().GetResult();

    private static async Task<List<JsonElement>> ReceiptsAsync(PortalClient script, string home) =>
        [.. (await script.GetAsync($"/api{home}/submissions")).Expect(200).Json.EnumerateArray()];

    private static string Text(JsonElement element, string property) => element.GetProperty(property).GetString()!;

    private async Task<IEnumerable<Measurement>> RunAsync()
    {
        using var scratch = new ScratchFolder();
        string[] database = ["--database", scratch.Path("portal.db")];
        using var pilot = new PortalClient("");
        using var script = new PortalClient("");
        string home;
        using (var first = new ServedPortal(1, database))
        {
            pilot.Site = script.Site = first.Site;
            script.Token = await (await pilot.RegisterAsync(first.Links[0], "Pilot")).NewTokenAsync();
            home = await PortalRound.CreateAsync(script, PortalRound.Protocol(Senders));
        }

        var random = new Random(1);
        for (var kill = 0; kill < Kills; kill++)
        {
            Task[] senders;
            using (var doomed = new ServedPortal(0, database))
            {
                script.Site = doomed.Site;
                var (before, flowing) = (await ReceiptsAsync(script, home), new TaskCompletionSource());
                senders =
                [
                    .. Enumerable.Range(0, Senders).Select(
                        index => Task.Run(() => SendUntilCutOffAsync(script, home, index, before, flowing))),
                ];
                await await Task.WhenAny([flowing.Task, .. senders]);
                await Task.Delay(random.Next(300));
            }

            await Task.WhenAll(senders);
        }

        using var last = new ServedPortal(0, database);
        pilot.Site = script.Site = last.Site;
        return await CountAsync(pilot, script, home);
    }

    private async Task SendUntilCutOffAsync(
        PortalClient script, string home, int index, List<JsonElement> before, TaskCompletionSource flowing)
    {
        var laboratory = PortalRound.Laboratory(index);
        try
        {
            for (var replaces = before.Count(receipt => Text(receipt, "laboratory") == laboratory); ; replaces++)
            {
                var files = PortalRound.Submission(index, Interlocked.Increment(ref seed));
                sent[PortalRound.Fingerprint(files)] = files;
                var address = Invariant($"/api{home}/submissions?laboratory={laboratory}&replaces={replaces}&reason=again");
                acknowledged.Add(
                    Text((await script.SendAsync(HttpMethod.Post, address, PortalClient.Form([], files))).Expect(201).Json, "sha256"));
                flowing.TrySetResult();
            }
        }
        catch (HttpRequestException fault)
        {
            // A refused connection is a request that came after the kill, not one that it cut off.
            Interlocked.Add(ref cutOff, fault.HttpRequestError == HttpRequestError.ConnectionError ? 0 : 1);
        }
    }

    private async Task<IEnumerable<Measurement>> CountAsync(PortalClient pilot, PortalClient script, string home)
    {
        var receipts = await ReceiptsAsync(script, home);
        var lost = acknowledged.Except(receipts.Select(receipt => Text(receipt, "sha256"))).Count();
        var partial = 0;
        foreach (var receipt in receipts)
        {
            var isWhole = sent.TryGetValue(Text(receipt, "sha256"), out var files)
                && await PortalRound.IsWholeAsync(pilot, $"{home}/submissions/{Text(receipt, "id")}", files);
            partial += isWhole ? 0 : 1;
        }

        var trail = (await script.GetAsync($"/api{home}/trail")).Json;
        var agrees = trail.GetProperty("whole").GetBoolean()
            && trail.GetProperty("entries").EnumerateArray()
                .Count(entry => Text(entry, "action").StartsWith("Submitted", StringComparison.Ordinal)) == receipts.Count;
        return
        [
            new(
                Invariant($"killed {Kills} times, cutting off {cutOff} uploads"),
                Invariant($"{lost} of {acknowledged.Count} acknowledged uploads lost"),
                "none",
                lost == 0),
            new(
                "the submissions shown afterwards",
                Invariant($"{partial} of {receipts.Count} partial, trail {(agrees ? "unbroken and complete" : "wrong")}"),
                "none partial",
                partial == 0 && agrees),
        ];
    }
}
