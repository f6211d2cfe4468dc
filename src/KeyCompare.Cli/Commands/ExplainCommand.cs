using System.CommandLine;
using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Formats.Tables;
using KeyCompare.Reports.Comparisons;
using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Output;

namespace KeyCompare.Cli.Commands;

internal sealed class ExplainCommand : ICliCommand
{
    private static readonly Place LaboratoryOption = new("--laboratory");

    private readonly EvaluationArguments arguments = new();
    private readonly Option<string> laboratory = new(LaboratoryOption.File)
    {
        HelpName = "NAME",
        Description = "The laboratory, by its name or an alias.",
        Required = true,
    };

    public Command Create()
    {
        var command = arguments.AddTo(new Command("explain", "Shows how one laboratory's En comes about, with every number put in.") { laboratory });

        // Off the calling thread, so that Ctrl-C is heard while the work runs.
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        Evaluation evaluation;
        using (var progress = new ProgressLine(parsed.InvocationConfiguration.Error))
        {
            var options = new EvaluationOptions { Progress = progress, Cancellation = cancellation };
            evaluation = ReportFiles.Evaluate(arguments.Files(parsed), arguments.Overrides(parsed), options);
        }

        var name = Find(evaluation.Comparison, parsed.GetRequiredValue(laboratory).Trim());
        parsed.InvocationConfiguration.Output.Write(TextRenderer.Render(EnCheck.Build(evaluation, name)));
        return ExitStatus.Done;
    }

    private static string Find(Comparison comparison, string text)
    {
        var index = new NameIndex("laboratory", "laboratories", new InputLog());
        comparison.Laboratories.ToList().ForEach(known => index.Add(known.Name, null));
        foreach (var (alias, known) in comparison.Laboratories.SelectMany(known => known.Aliases.Select(alias => (alias, known.Name))))
        {
            index.AddAlias(alias, known, null);
        }

        var name = index.TryFind(text, null) ?? throw new InputException(
            LaboratoryOption,
            $"The comparison has no laboratory {Names.Quote(text)}.",
            index.Nearest(text) is { } near ? $"Did you mean {Names.Quote(near)}?" : $"Its laboratories are {Listing.Of(index.All, 40)}.");
        return comparison.Results.Any(result => result.Laboratory == name)
            ? name
            : throw new InputException(LaboratoryOption, $"{Names.Quote(name)} has no result, and so no En.", "Name a laboratory that has reported.");
    }
}
