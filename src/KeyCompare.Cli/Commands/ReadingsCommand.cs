using System.CommandLine;
using System.Text;
using KeyCompare.Engine;
using KeyCompare.Formats.Logs;
using KeyCompare.Formats.Tables;
using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Readings;

namespace KeyCompare.Cli.Commands;

internal sealed class ReadingsCommand : ICliCommand
{
    public Command Create()
    {
        var input =
            new Argument<string>("LOG") { Description = "A comparator's log or a digital calibration certificate; or a submission with its logs." };
        var json = new Option<bool>("--json") { Description = "Prints one JSON document instead of the summary." };
        var cycle =
            new Option<string>("--cycle") { Description = "The order of the loads in a serial capture. Default ABBA.", HelpName = "ABBA" };
        var command = new Command(
            "readings", "Shows what a comparator log holds: its weighings, their differences and u.") { input, json, cycle };
        command.SetAction((parsed, cancellation) =>
        {
            var order = parsed.GetValue(cycle) is { } text ? CycleOrder.Parse(text, new Place("--cycle")) : null;
            var logged = LoggedWeighings.Read(InputFiles.FromPath(parsed.GetRequiredValue(input)), order, cancellation);
            parsed.InvocationConfiguration.Output.Write(
                parsed.GetValue(json)
                    ? Encoding.UTF8.GetString(ReadingsJson.ToBytes(logged))
                    : TextRenderer.Render(ReadingsSummary.Build(logged)));
            return Task.FromResult(ExitStatus.Done);
        });
        return command;
    }
}
