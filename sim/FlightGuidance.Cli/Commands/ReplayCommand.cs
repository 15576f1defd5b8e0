using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting;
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
        (long ticks, string? difference) = Replayer.Replay(arguments.GetRequiredValue(_folder), cancellation);
        terminal.Verdict(
            difference is null, difference ?? $"The commands of {Wording.Count(ticks, "tick")} are identical, bit for bit.");
        return difference is null ? ExitStatus.Success : ExitStatus.Failed;
    }
}
