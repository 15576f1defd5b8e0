using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Planning.Solvers.Osqp;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli.Commands;

internal sealed class PlanCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;
    private readonly OemOption _oem;

    private readonly Option<PlanMethod?> _method = TypedOptions.Choice<PlanMethod>(
        "--method", "A search over starting trajectories, or the paper's single pass [default: search]");

    private readonly Option<Solver?> _solver = TypedOptions.Choice<Solver>(
        "--solver", "With osqp, your own OSQP library solves the plan's last linear program [default: onboard]");

    private readonly Option<string?> _exportMps = new("--export-mps")
    {
        HelpName = "FILE",
        Description = "Write the plan's last linear program, for any other solver",
    };

    private readonly Option<Switch?> _failureMap = TypedOptions.Choice<Switch>(
        "--failure-map", "Predict the escape from each loss of thrust [default: on for up to six satellites]");

    public PlanCommand()
        : base(
            "plan",
            "Plan a scenario's first command, with no errors and no margin",
            "plan epm-to-cspm-12m",
            "plan epm-to-cspm-10m --method paper",
            "plan safe-mode-1 --set commands.0.durationS=shortest",
            "plan epm-to-cspm-10m --solver osqp --export-mps swap.mps")
    {
        _scenario = new(this);
        _output = new(this);
        _oem = new(this);
        Options.Add(_method);
        Options.Add(_solver);
        Options.Add(_exportMps);
        Options.Add(_failureMap);
    }

    private enum Switch
    {
        On,
        Off,
    }

    private enum Solver
    {
        Onboard,
        Osqp,
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        Scenario scenario = _scenario.Load(arguments, terminal);
        OsqpSolver? osqp = arguments.GetValue(_solver) == Solver.Osqp ? OsqpSolver.Open() : null;
        using OutputFolder folder = _output.Open(arguments, $"{scenario.Name}-plan");
        var results = new PlanResults(
            arguments.GetValue(_method) ?? PlanMethod.Search,
            osqp,
            MpsPath(arguments, folder),
            arguments.GetValue(_failureMap) is { } choice ? choice == Switch.On : null);
        return Plan(scenario, results, folder, _oem.Version(arguments), terminal, cancellation);
    }

    /// <summary>Plans a scenario, writes every file of a plan, moves the folder into place and shows the outcome.</summary>
    public static ExitStatus Plan(
        Scenario scenario,
        PlanResults results,
        OutputFolder folder,
        OemVersion oem,
        Terminal terminal,
        CancellationToken cancellation)
    {
        terminal.WarnIf(OutputSize.PlanWarning(scenario, folder.StagingPath));
        return RunOutcome.UnlessInfeasible(terminal, scenario, folder, () =>
        {
            RunSummary summary = terminal.WithProgress(
                $"Planning {scenario.Name}", report => results.Write(scenario, folder, oem, new(report, cancellation)));
            Array.ForEach([.. summary.Warnings], terminal.Warning);
            return RunOutcome.Show(terminal, scenario, summary, folder.Commit(complete: !summary.Interrupted));
        });
    }

    private string? MpsPath(ParseResult arguments, OutputFolder folder) => arguments.GetValue(_exportMps) switch
    {
        null => null,
        string path when string.IsNullOrWhiteSpace(Path.GetFileName(path)) || Directory.Exists(path) =>
            throw new BadInputException($"--export-mps needs the name of a file, not '{path}'."),
        string path when File.Exists(path) && !arguments.GetValue(_output.Force) =>
            throw new BadInputException($"{path} exists. Add --force to replace it, or choose another --export-mps."),
        string path => folder.Staged(path),
    };
}
