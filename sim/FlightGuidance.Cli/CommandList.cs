using FlightGuidance.Cli.Commands;
using FlightGuidance.Cli.Commands.Campaigns;
using FlightGuidance.Cli.Shell;

namespace FlightGuidance.Cli;

internal static class CommandList
{
    /// <summary>Every command, in the order of the help page.</summary>
    public static CliCommand[] Create() =>
    [
        // Flying and planning
        new RunCommand(),
        new PlanCommand(),
        new BudgetCommand(),
        new CompareCommand(),

        // Many runs
        new SweepCommand(),
        new CampaignCommand(),
        new TradeCommand(),
        new MergeCommand(),

        // Flight code alone
        new ServeCommand(),
        new ExportCommand(),
        new BenchCommand(),
        new ReplayCommand(),

        // Scenarios
        new ListCommand(),
        new InitCommand(),
        new ValidateCommand(),
    ];
}
