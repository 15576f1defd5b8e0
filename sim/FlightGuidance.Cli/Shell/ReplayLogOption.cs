using System.CommandLine;

namespace FlightGuidance.Cli.Shell;

/// <summary>The option of a command that writes a replay log.</summary>
internal sealed class ReplayLogOption
{
    private readonly Option<bool> _off =
        new("--no-replay") { Description = "Write no replay log, which grows with every second" };

    public ReplayLogOption(Command command) => command.Options.Add(_off);

    public bool IsOff(ParseResult arguments) => arguments.GetValue(_off);
}
