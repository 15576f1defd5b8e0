using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Cli.Commands;

internal sealed class ReplayCommand : CliCommand
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The output folder of a run" };
    private readonly ProgramOptions _program;

    public ReplayCommand()
        : base(
            "replay",
            "Feed a run's recorded inputs to the flight code alone, and compare the commands",
            "replay out/epm-to-cspm-10m",
            "replay out/epm-hold -- python3 my_law.py")
    {
        Arguments.Add(_folder);
        _program = new(this);
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        OutsideProgram? program = _program.Program(arguments, terminal);
        ReplayResult result = Replayer.Replay(arguments.GetRequiredValue(_folder), program, cancellation);
        string ticks = Wording.Count(result.Ticks, "tick");
        bool identical = result.FirstDifference is null;
        terminal.Verdict(
            identical,
            identical
                ? $"The commands of {ticks} are identical, bit for bit."
                : $"{result.FirstDifference} The log has {ticks}.");
        if (program is null && result.FlightCodeHasChanged)
        {
            terminal.Line(
                "The flight code has changed since this log was written: "
                + $"it was {result.RecordedFlightCode}, and is now {SourceIdentity.OfFlightCode}.");
        }
        else if (program is null && !identical)
        {
            terminal.Line("The flight code is the one that wrote this log. Another system or processor may round differently.");
        }

        return identical ? ExitStatus.Success : ExitStatus.Failed;
    }
}
