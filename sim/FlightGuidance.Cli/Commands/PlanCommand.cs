using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Runs;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Cli.Commands;

internal sealed class PlanCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;

    private readonly Option<PlanMethod?> _method = TypedOptions.Choice<PlanMethod>(
        "--method", "A search over starting trajectories, or the paper's single pass [default: search]");

    public PlanCommand()
        : base(
            "plan",
            "Plan a scenario's first command, with no errors and no margin",
            "plan epm-to-cspm-12m",
            "plan epm-to-cspm-10m --method paper",
            "plan safe-mode-1 --set commands[0].durationS=shortest")
    {
        _scenario = new(this);
        _output = new(this);
        Options.Add(_method);
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        Scenario scenario = _scenario.Load(arguments, terminal);
        PlanMethod method = arguments.GetValue(_method) ?? PlanMethod.Search;
        using OutputFolder folder = _output.Open(arguments, $"{scenario.Name}-plan");
        return RunOutcome.UnlessInfeasible(terminal, scenario, folder, () =>
        {
            // The planner cannot be stopped and half a plan is of no use, so Ctrl-C only stops the wait for it.
            RunSummary summary = Task.Run(() => RunResults.Plan(scenario, folder, method), cancellation)
                .WaitAsync(cancellation).GetAwaiter().GetResult();
            Array.ForEach([.. summary.Warnings], terminal.Warning);
            return RunOutcome.Show(terminal, scenario, summary, folder.Commit());
        });
    }
}
