using System.CommandLine;
using System.Text;
using KeyCompare.Engine;
using KeyCompare.Reports.Audit;
using KeyCompare.Reports.Documents;

namespace KeyCompare.Cli.Commands;

internal sealed class DiffCommand : ICliCommand
{
    private readonly Argument<string> old = new("OLD") { Description = "The earlier audit.zip." };

    private readonly Argument<string> now = new("NEW") { Description = "The later audit.zip." };

    private readonly Option<bool> json = new("--json") { Description = "Prints one JSON document instead of the summary." };

    public Command Create()
    {
        var command = new Command("diff", "Shows what changed between two audit bundles: inputs, settings, degrees of equivalence and verdicts.") { old, now, json };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var log = new InputLog();
        var before = log.Try(() => AuditBundle.Open(parsed.GetRequiredValue(old)));
        var after = log.Try(() => AuditBundle.Open(parsed.GetRequiredValue(now)));
        log.ThrowIfRefused();
        var diff = BundleDiff.Between(before!, after!);
        parsed.InvocationConfiguration.Output.Write(
            parsed.GetValue(json) ? Encoding.UTF8.GetString(DiffReport.ToJson(diff)) : TextRenderer.Render(DiffReport.Build(diff)));
        return ExitStatus.Done;
    }
}
