using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Cli.Commands;

internal sealed class ListCommand() : CliCommand("list", "Show the bundled scenarios", "list")
{
    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Table(
            ["Scenario", "Shows"],
            BundledScenarios.Names.Select(
                name => new[] { name, ScenarioLoader.Parse(BundledScenarios.Text(name)).Description ?? "" }));
        return ExitStatus.Success;
    }
}
