using System.CommandLine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Reports.Comparisons;
using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Output;

namespace KeyCompare.Cli.Commands;

internal sealed class ExplainCommand : ICliCommand
{
    private readonly EvaluationArguments arguments = new();
    private readonly LaboratoryOption laboratory = new() { Required = true };

    public Command Create()
    {
        var command = arguments.AddTo(new Command("explain", "Shows how one laboratory's En comes about, with every number put in.") { laboratory });
        return command.Running(Run);
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        Evaluation evaluation;
        using (var progress = new ProgressLine(parsed.InvocationConfiguration.Error))
        {
            var options = new EvaluationOptions { Progress = progress, Cancellation = cancellation };
            evaluation = ReportFiles.Evaluate(arguments.Files(parsed), arguments.Overrides(parsed), options);
        }

        var name = laboratory.Find(parsed, evaluation.Comparison)!;
        parsed.InvocationConfiguration.Output.Write(TextRenderer.Render(EnCheck.Build(evaluation, name)));
        return ExitStatus.Done;
    }
}
