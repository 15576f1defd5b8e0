using System.CommandLine;
using FlightGuidance.Reporting.Runs;

namespace FlightGuidance.Cli.Shell;

/// <summary>The option of a command that writes ephemerides.</summary>
internal sealed class OemOption
{
    private readonly Option<OemVersion?> _version = TypedOptions.Create<OemVersion>(
        "--oem-version",
        "1.0|2.0",
        "The version of the OEM files; GMAT needs 1.0 [default: 2.0]",
        "1.0 or 2.0",
        text => text switch
        {
            "1.0" or "1" => OemVersion.One,
            "2.0" or "2" => OemVersion.Two,
            _ => null,
        });

    public OemOption(Command command) => command.Options.Add(_version);

    public bool IsGiven(ParseResult arguments) => arguments.GetValue(_version) is not null;

    public OemVersion Version(ParseResult arguments) => arguments.GetValue(_version) ?? OemVersion.Two;
}
