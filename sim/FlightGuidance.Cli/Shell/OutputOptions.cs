using System.CommandLine;
using FlightGuidance.Reporting.Files;

namespace FlightGuidance.Cli.Shell;

/// <summary>The options of a command that writes a folder.</summary>
internal sealed class OutputOptions
{
    public OutputOptions(Command command)
    {
        command.Options.Add(Out);
        command.Options.Add(Force);
    }

    public Option<string?> Out { get; } = new("--out")
    {
        HelpName = "DIR",
        Description = "The output folder [default: a new folder under out/]",
    };

    public Option<bool> Force { get; } = new("--force") { Description = "Replace an earlier result in the output folder" };

    /// <summary>Call this once all input has been checked. Without --out, <paramref name="name"/> names the folder.</summary>
    public OutputFolder Open(ParseResult arguments, string name) =>
        arguments.GetValue(Out) is { } path ? OutputFolder.At(path, arguments.GetValue(Force)) : OutputFolder.Fresh(name);
}
