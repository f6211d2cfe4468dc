using System.Text.Json;
using KeyCompare.Testing;

namespace KeyCompare.Bench;

/// <summary>Runs the scripts in bench/peers, each of which prints one JSON object, and holds their answers against ours.</summary>
internal static class Peers
{
    /// <summary>Debian's own Python, which is the one that sees Debian's NumPy.</summary>
    public static ProcessTiming Python(string script, params string[] arguments) =>
        Timing.Process("/usr/bin/python3", [Repository.Path("bench", "peers", script), .. arguments]);

    public static ProcessTiming R(string script, params string[] arguments) =>
        Timing.Process("Rscript", [Repository.Path("bench", "peers", script), .. arguments], runs: 1);

    public static JsonElement Json(this ProcessTiming timing) => JsonElement.Parse(timing.Result.Output);

    public static double Number(this JsonElement element, string name) => element.GetProperty(name).GetDouble();

    public static void Agree(string what, double ours, double theirs, double tolerance)
    {
        if (!(Math.Abs(ours - theirs) <= tolerance))
        {
            throw new InvalidOperationException(Invariant($"{what}: we give {ours} and the peer {theirs}, which is not within {tolerance}."));
        }
    }
}
