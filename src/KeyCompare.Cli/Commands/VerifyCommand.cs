using System.CommandLine;
using System.Text;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Reports.Audit;
using KeyCompare.Reports.Documents;

namespace KeyCompare.Cli.Commands;

internal sealed class VerifyCommand : ICliCommand
{
    private readonly Argument<string> bundle = new("BUNDLE") { Description = "The audit.zip that 'evaluate --out' wrote, or the folder into which it was unpacked." };

    private readonly Option<string> fingerprint = new("--fingerprint")
    {
        Description = "The fingerprint printed in the report, which the bundle must have.",
        HelpName = "HEX",
    };

    private readonly Option<bool> json = new("--json") { Description = "Prints one JSON document instead of the summary." };

    public Command Create()
    {
        var command = new Command("verify", "Checks an audit bundle's hashes and recomputes its result. Exit status 1 if anything differs.") { bundle, fingerprint, json };
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var verification = Verifier.Verify(
            AuditBundle.Open(parsed.GetRequiredValue(bundle)), parsed.GetValue(fingerprint), new EvaluationOptions { Cancellation = cancellation });
        parsed.InvocationConfiguration.Output.Write(
            parsed.GetValue(json) ? Encoding.UTF8.GetString(VerificationReport.ToJson(verification)) : TextRenderer.Render(VerificationReport.Build(verification)));
        return verification.Verified ? ExitStatus.Done : ExitStatus.DifferenceFound;
    }
}
