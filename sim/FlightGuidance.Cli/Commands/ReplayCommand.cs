using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting;
using FlightGuidance.Simulation;
using FlightGuidance.Simulation.Replay;

namespace FlightGuidance.Cli.Commands;

internal sealed class ReplayCommand : CliCommand
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The output folder of a run" };

    public ReplayCommand()
        : base(
            "replay",
            "Feed a run's recorded inputs to the flight code alone, and compare the commands",
            "replay out/epm-to-cspm-10m") =>
        Arguments.Add(_folder);

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        ReplayResult result = Replayer.Replay(arguments.GetRequiredValue(_folder), cancellation);
        string ticks = Wording.Count(result.Ticks, "tick");
        bool identical = result.FirstDifference is null;
        terminal.Verdict(
            identical,
            identical
                ? $"The commands of {ticks} are identical, bit for bit."
                : $"{result.FirstDifference} The log has {ticks}.");
        if (result.FlightCodeHasChanged)
        {
            terminal.Line(
                "The flight code has changed since this log was written: "
                + $"it was {result.RecordedFlightCode}, and is now {SourceIdentity.OfFlightCode}.");
        }
        else if (!identical)
        {
            terminal.Line("The flight code is the one that wrote this log. Another system or processor may round differently.");
        }

        return identical ? ExitStatus.Success : ExitStatus.Failed;
    }
}
