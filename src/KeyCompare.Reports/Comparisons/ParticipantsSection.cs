using KeyCompare.Engine.Comparisons;
using KeyCompare.Reports.Documents;
using static KeyCompare.Reports.Comparisons.Wording;

namespace KeyCompare.Reports.Comparisons;

internal static class ParticipantsSection
{
    public static IEnumerable<Block> Build(Evaluation evaluation) =>
        [.. Participants(evaluation.Comparison), .. Planned(evaluation.Comparison), .. Timetable(evaluation.Comparison)];

    private static IEnumerable<Block> Participants(Comparison comparison)
    {
        var reporting = comparison.Results.Select(result => result.Laboratory).ToHashSet();
        var linking = comparison.Links.Select(link => link.Laboratory).ToHashSet();
        return Table(
            "Participants.",
            ["Laboratory", "Country", "Also named", "Traceable to", "Role"],
            comparison.Laboratories.Select(laboratory => (TableCell[])
            [
                laboratory.Name,
                laboratory.Country,
                string.Join("; ", laboratory.Aliases),
                laboratory.TraceableTo,
                string.Join(", ", Roles(laboratory.Name).DefaultIfEmpty("participant")),
            ]));

        IEnumerable<string> Roles(string name) =>
            new[]
            {
                name == comparison.Pilot ? "pilot" : null,
                linking.Contains(name) ? "linking laboratory" : null,
                reporting.Contains(name) ? null : "no result",
            }.OfType<string>();
    }

    private static IEnumerable<Block> Planned(Comparison comparison) => Table(
        "Timetable of the protocol.",
        ["Laboratory", "Artefacts arrive", "Results due"],
        comparison.Timetable.Select(visit => (TableCell[])[visit.Laboratory, Day(visit.Arrives), Day(visit.Due)]));

    private static IEnumerable<Block> Timetable(Comparison comparison)
    {
        var loops = comparison.Artefacts.ToDictionary(artefact => artefact.Name, artefact => artefact.Loop);
        var dated = comparison.Results.Where(result => result.Date is not null).ToList();
        var visits = dated.GroupBy(result => (result.Date!.Value.Date, result.Laboratory)).OrderBy(visit => visit.Key.Date);
        return dated.Count == 0
            ? [new Paragraph("The results carry no dates.")]
            : Table(
                "Dates of the measurements.",
                ["Date", "Laboratory", "Loop", "Artefacts"],
                visits.Select(visit => (TableCell[])
                [
                    Day(visit.Key.Date),
                    visit.Key.Laboratory,
                    string.Join(", ", visit.Select(result => loops[result.Artefact]).OfType<string>().Distinct()),
                    string.Join(", ", visit.Select(result => Named(result.Artefact)).Distinct()),
                ]),
                dated.Count < comparison.Results.Count
                    ? $"Left out for lack of a date: {Count(comparison.Results.Count - dated.Count, "result")}."
                    : null);
    }
}
