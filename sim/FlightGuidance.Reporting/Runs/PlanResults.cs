using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Planning.Solvers;
using FlightGuidance.Simulation.Planning.Solvers.Osqp;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Plans;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Runs;

/// <summary>Plans a scenario's first command and writes all its files. The caller commits the folder.</summary>
/// <param name="Method">How the plan is found.</param>
/// <param name="Osqp">If given, it solves the plan's last linear program again, and its answer is the one reported.</param>
/// <param name="MpsPath">If given, that linear program is written there.</param>
/// <param name="MapsFailures">Whether to make the failure map; by default, for a small formation.</param>
internal sealed record PlanResults(PlanMethod Method, OsqpSolver? Osqp = null, string? MpsPath = null, bool? MapsFailures = null)
{
    // Roughly where, in the progress that is shown, the plan and then the map are done.
    private const double ProgressWhenPlanned = 0.3;
    private const double ProgressWhenMapped = 0.9;

    public RunSummary Write(Scenario scenario, OutputFolder folder, OemVersion oem, PlanProgress progress = default)
    {
        Scenario ideal = PlanRun.WithoutErrors(scenario, progress.Stop);
        OutsideSolution solved =
            Osqp is null && MpsPath is null
                ? new(null, [], [])
                : Uninterruptible.WaitFor(() => SolveOutside(ideal), progress.Stop);
        using var files = RunFiles.ForPlan(folder, scenario, oem);
        double planned = FailureMapping.IsMade(scenario, MapsFailures) ? ProgressWhenPlanned : ProgressWhenMapped;
        RunSummary summary = PlanRun.Run(ideal, Method, files, solved.Plan, progress.Part(0, planned));
        progress.Report(planned);
        summary = FailureMapping.Add(scenario, summary, MapsFailures, progress.Part(planned, ProgressWhenMapped));
        summary = summary with
        {
            Reasons = [.. solved.Reasons, .. summary.Reasons],
            Warnings = [.. solved.Warnings, .. summary.Warnings],
        };
        FailureMapFile.Write(folder, scenario, summary.FullFailureMap);
        files.Finish(summary);
        progress.Report(1);
        return summary;
    }

    private OutsideSolution SolveOutside(Scenario scenario)
    {
        if (scenario.Satellites.FirstOrDefault(satellite => satellite.Propulsion == PropulsionKind.Steered) is { } steered)
        {
            throw new BadInputException(
                $"--solver osqp and --export-mps take one linear program, but the fuel of {UserText.Quote(steered.Name)} is a "
                + "2-norm, since its propulsion is steered. Leave one of the two out.");
        }

        var planner = new ManoeuvrePlanner(PlanRun.Configuration(scenario), 0, Method);
        ManoeuvrePlan onboard = planner.Plan();
        if (MpsPath is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(MpsPath))!);
            TextFile.WriteWhole(MpsPath, new SparseFuelProblem(planner.Problem).WriteMps);
        }

        if (Osqp is null)
        {
            return new(onboard, [], []);
        }

        if (!onboard.Feasible)
        {
            return new(onboard, [], ["OSQP was not called, since the search found no feasible linear program to give it."]);
        }

        // A feasible plan needs no slacks, whose large penalties would stall a first-order method.
        var sparse = new SparseFuelProblem(planner.Problem, RowForm.Hard);
        OsqpResult result = Osqp.Solve(sparse.Program, new());
        string outcome =
            $"{Osqp.Description} ended with '{result.Status}' after {Wording.Count(result.Iterations, "iteration")}, "
            + $"with a residual of {Wording.Number(result.PrimalResidual, "0.0e0")}.";
        string comparison =
            $"The onboard solver's plan for the same linear program costs {Wording.DeltaV(onboard.DeltaVMps.Sum())}.";
        if (result.Values is [])
        {
            return new(onboard, [$"{outcome} It gave no answer, so the files hold the onboard solver's plan."], []);
        }

        // The request is known to be feasible. OSQP's answer is less exact, and is judged by the scenario's requirements.
        ManoeuvrePlan plan = planner.PlanFrom(sparse.ControlsM(result.Values)) with
        {
            Diagnosis = onboard.Diagnosis,
            LowerBoundMps = onboard.LowerBoundMps,
        };
        return result.Converged ? new(plan, [], [$"{outcome} {comparison}"]) : new(plan, [outcome], [comparison]);
    }

    private sealed record OutsideSolution(ManoeuvrePlan? Plan, string[] Reasons, string[] Warnings);
}
