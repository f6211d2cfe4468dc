using System.CommandLine;
using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Formats.Json;
using KeyCompare.Formats.Tables;
using KeyCompare.Reports.Audit;
using KeyCompare.Reports.Comparisons;
using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Output;

namespace KeyCompare.Cli.Commands;

internal sealed class EvaluateCommand : ICliCommand
{
    private readonly EvaluationArguments arguments = new();
    private readonly Option<string> folder = new("--out") { HelpName = "DIR", Description = "Writes report.xlsx, report.pdf, result.json and audit.zip into this folder." };
    private readonly Option<bool> json = new("--json") { Description = "Prints the result as one JSON document instead of the summary." };

    public Command Create()
    {
        var command = arguments.AddTo(
            new Command("evaluate", "Evaluates a comparison: re-solves the submissions, links, and gives degrees of equivalence, pairs and En.") { folder, json });

        // Off the calling thread, so that Ctrl-C is heard while the work runs.
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var (overrides, files) = (arguments.Overrides(parsed), arguments.Files(parsed));
        var target = parsed.GetValue(folder);
        var (evaluation, reports) = Evaluate(files, overrides, target is not null, error, cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (reports is not null)
        {
            OutputFolder.Write(target!, reports.Files);
            reports.Findings.ToList().ForEach(finding => error.WriteLine("warning: " + Terminal.Safe(finding.Message)));
        }

        if (parsed.GetValue(json))
        {
            Print(reports?[AuditBundle.ResultName] ?? EvaluationJson.ToBytes(evaluation), output);
            return ExitStatus.Done;
        }

        output.Write(TextRenderer.Render(EvaluationSummary.Build(evaluation)));
        if (reports is not null)
        {
            output.WriteLine();
            output.WriteLine($"Written to {Terminal.Safe(target!)}: {Listing.Of(reports.Files.Select(file => file.Name))}.");
            output.WriteLine($"Fingerprint of the audit bundle: {reports.Fingerprint}");
        }

        return ExitStatus.Done;
    }

    private static (Evaluation Evaluation, ReportFiles? Reports) Evaluate(
        InputFiles files, Dictionary<string, string> overrides, bool withReports, TextWriter error, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(error);
        var evaluation = ReportFiles.Evaluate(files, overrides, new EvaluationOptions { Progress = progress, Cancellation = cancellation });
        if (!withReports)
        {
            return (evaluation, null);
        }

        progress.Report("making the reports");
        return (evaluation, ReportFiles.Build(files, overrides, evaluation, BuildTime.Now(), cancellation));
    }

    /// <summary>In pieces, because the pairs of hundreds of laboratories fill tens of megabytes.</summary>
    private static void Print(byte[] document, TextWriter output)
    {
        using var reader = new StreamReader(new MemoryStream(document));
        var piece = new char[32 * 1024];
        while (reader.Read(piece) is > 0 and var count)
        {
            output.Write(piece, 0, count);
        }
    }
}
