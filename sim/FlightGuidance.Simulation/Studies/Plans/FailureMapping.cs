using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Studies.Plans;

/// <summary>Adds the failure map to a plan. It predicts sweeps, so unlike the plan it has errors and margins.</summary>
internal static class FailureMapping
{
    /// <param name="scenario">As the user gave it.</param>
    /// <param name="planned">The summary of its plan.</param>
    /// <param name="isWanted">Null makes a map for a small formation.</param>
    /// <param name="progress">If it is cancelled, the plan is given without a map.</param>
    public static RunSummary Add(Scenario scenario, RunSummary planned, bool? isWanted = null, PlanProgress progress = default)
    {
        try
        {
            return IsMade(scenario, isWanted)
                ? Uninterruptible.WaitFor(() => WithMap(scenario, planned, isWanted, progress), progress.Stop)
                : planned;
        }
        catch (OperationCanceledException)
        {
            return Without(planned with { Interrupted = true }, "the planning was stopped");
        }
    }

    public static bool IsMade(Scenario scenario, bool? isWanted) =>
        isWanted ?? scenario.Satellites.Length <= FailureMap.MostSatellitesByDefault;

    private static RunSummary WithMap(Scenario scenario, RunSummary planned, bool? isWanted, PlanProgress progress)
    {
        string? obstacle = scenario.Satellites.Length < 2 ? "a lone satellite has nothing to meet"
            : planned.Plan is not { Feasible: true } ? "there is no feasible plan"
            : !scenario.Guidance.Enabled ? "with guidance.enabled false nothing escapes"
            : !scenario.FaultManagement.Enabled ? "with faultManagement.enabled false nothing escapes"
            : null;
        if (obstacle is not null)
        {
            return isWanted == true ? Without(planned, obstacle) : planned;
        }

        try
        {
            scenario = ShortestDurations.Resolve(scenario with { Commands = [.. scenario.Commands.Take(1)], Orders = [] });
        }
        catch (InfeasibleRequestException)
        {
            return Without(planned, "the command cannot be flown with the margins of the closed loop");
        }

        FlightConfiguration configuration = scenario.ToFlightConfiguration().Anchored();
        ManoeuvrePlan? flown =
            scenario.Commands.IsEmpty
                ? HoldPlan.Of(PlanRun.WithoutErrors(scenario)).Plan
                : ClosedLoopLeg.OfFirstCommand(configuration);
        if (flown is null)
        {
            return Without(planned, "no path was found with the margins of the closed loop");
        }

        FailureMap map = FailureMap.Of(configuration, flown, progress);
        planned = planned with { FullFailureMap = map, FailureMap = map.Worst(scenario.Satellites.Select(each => each.Name)) };
        return planned.FailureMap?.MinBy(each => each.LeastDistanceM) is { } worst
            && worst.LeastDistanceM < scenario.Guidance.KeepOutM
            ? planned with
            {
                Warnings = planned.Warnings.Add(
                    $"If {worst.Satellite} loses its thrust at {Seconds(worst.AtS)}, two satellites may come within "
                    + $"{Metres(worst.LeastDistanceM)}, inside the keep-out."),
            }
            : planned;
    }

    private static RunSummary Without(RunSummary planned, string reason) =>
        planned with { Warnings = planned.Warnings.Add($"There is no failure map, since {reason}.") };
}
