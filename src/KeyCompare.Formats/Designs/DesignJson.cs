using System.Text.Json;
using KeyCompare.Engine.Designs;
using KeyCompare.Formats.Json;

namespace KeyCompare.Formats.Designs;

/// <summary>What `keycompare design --json` prints.</summary>
internal static class DesignJson
{
    public static byte[] ToBytes(DesignResult result) => JsonOutput.ToBytes(json =>
    {
        var plan = result.Plan;
        json.WriteStartObject();
        json.Number("format", JsonOutput.Format);
        json.Text("unit", "mg");
        Write(json, plan, result.Design);
        if (result.Search is { } search)
        {
            json.Text("criterion", search.Criterion.Name());
            json.WriteBoolean("provenBest", search.IsProven);
        }

        json.Object("given", result.Given, given => Write(json, plan, given!));
        json.WriteBoolean("proposed", plan.IsProposed);
        json.Objects("comparisons", plan.Candidates.Zip(result.Design.Repeats), row =>
        {
            json.Text("name", row.First.Name);
            json.Text("a", plan.Describe(row.First.A));
            json.Text("b", plan.Describe(row.First.B));
            json.Number("u", row.First.Uncertainty);
            json.Number("repeats", row.Second);
        });
        json.Findings(result.Findings);
        json.WriteEndObject();
    });

    private static void Write(Utf8JsonWriter json, DesignPlan plan, Rating design)
    {
        json.Number("efficiency", design.Efficiency);
        json.Number("totalVariance", design.TotalVariance);
        json.WriteStartArray("repeats");
        foreach (var count in design.Repeats)
        {
            json.WriteNumberValue(count);
        }

        json.WriteEndArray();
        json.Objects("weights", plan.Unknowns.Zip(design.Variances), weight =>
        {
            json.Text("name", plan.Weights[weight.First].Name);
            json.Number("uA", Math.Sqrt(weight.Second));
        });
    }
}
