using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Loading;

namespace FlightGuidance.Cli.Commands;

internal sealed class ListCommand() : CliCommand("list", "Show the bundled scenarios", "list")
{
    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Table(["Scenario", "Shows"], BundledScenarios.Names.Select(name => new[] { name, Shows(name) }));
        return ExitStatus.Success;
    }

    // A group gets no heading or column of its own, because scripts read each line as a name and a description.
    private static string Shows(string name)
    {
        string description = ScenarioLoader.Parse(BundledScenarios.Text(name)).Description ?? "";
        return BundledScenarios.Group(name) is { } group ? $"[{group}] {description}" : description;
    }
}
