using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Budgets;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Budgets;

namespace FlightGuidance.Cli.Commands;

internal sealed class BudgetCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;

    public BudgetCommand()
        : base(
            "budget",
            "Add up the delta-v and propellant of a whole life",
            "budget fflas-life",
            "budget tandem-x-helix --set durationS=31557600 --set budget.margin=0.1")
    {
        _scenario = new(this);
        _output = new(this);
    }

    /// <summary>Works a budget out, writes its files, moves the folder into place and shows the outcome.</summary>
    public static ExitStatus Budget(Scenario scenario, OutputFolder folder, Terminal terminal, CancellationToken cancellation) =>
        RunOutcome.UnlessInfeasible(terminal, scenario, folder, () =>
        {
            BudgetSummary budget =
                terminal.WithProgress($"Budgeting {scenario.Name}", report => LifeBudget.Compute(scenario, report, cancellation));
            Array.ForEach([.. budget.Warnings], terminal.Warning);
            BudgetResults.Write(folder, scenario, budget);
            string path = folder.Commit();

            BudgetOverview overview = new(scenario, budget);
            terminal.Verdict(budget.Verdict == Verdict.Pass, $"{scenario.Name}: {overview.Description}");
            Array.ForEach([.. budget.Reasons], reason => terminal.Line($"  - {reason}"));
            terminal.Tables(overview.Items, overview.Tanks);
            terminal.Line($"Results are in {path}; open {Path.Combine(path, RunResults.ReportFileName)}");
            return budget.Verdict == Verdict.Pass ? ExitStatus.Success : ExitStatus.Failed;
        });

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        Scenario scenario = _scenario.Load(arguments, terminal);
        using OutputFolder folder = _output.Open(arguments, $"{scenario.Name}-budget");
        return Budget(scenario, folder, terminal, cancellation);
    }
}
