using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>
/// Says of each requirement of a run whether its check covered all that it should. One that was cut short by something that the
/// user did not ask for is not met. One that the scenario itself leaves nothing to check is neither met nor failed.
/// </summary>
internal sealed class CheckCoverage(Scenario scenario, FlownRun flown, RunSummary figures, UnexplainedFailures unexplained)
{
    /// <summary>Why no satellite that is required to hold can do so to the end, or null.</summary>
    public string? EmptyTank => flown.Monitors.Events.TankSpent is { } spent && scenario.RequiresHold
        ? $"{scenario.Satellites[spent.Satellite].Name} ran out of propellant at {Seconds(spent.Tick)}, "
            + "although the formation is required to be held."
        : null;

    public RequirementResult Qualify(RequirementResult result) =>
        CutShortBy(result) is { } cause ? result with { Met = false, Why = cause }
        : result.Met != false && NotCheckedSince(result) is { } reason ? result with { Met = null, Why = reason }
        : result;

    private string? CutShortBy(RequirementResult result)
    {
        bool isOver = result.IsOfArrival && figures.Manoeuvres.All(each => each.Outcome != ManoeuvreOutcome.Unfinished);
        string ending = figures.Stop is null ? "was interrupted" : "stopped";
        return !flown.FlewEveryTick && !isOver ? $"The run {ending} at {Seconds(figures.EndS)} of {Seconds(flown.EndS)}."
            : result.IsOfArrival ? unexplained.Manoeuvres.FirstOrDefault()
            : result.IsOfHold ? unexplained.Hold ?? EmptyTank
            : result.Name == "minPassiveDistanceM" && figures.WorstThrustStop is { IsCutShort: true } stop
                ? $"In the drift from {Seconds(stop.FromS)}, {stop.ReentriesInWords()}."
            : null;
    }

    private string? NotCheckedSince(RequirementResult result) => result switch
    {
        { Name: "maxDetectionDelayS" } when scenario.Faults.Zip(figures.Faults)
            .FirstOrDefault(IsStillUndetected).Second is { } fault =>
            $"The run ends before the time to detect the {fault.Kind} on {fault.Satellite} is up.",
        { Value: not null } => null,
        { Why: { } reason } => reason,
        _ when !result.IsOfHold => "The run ends before its last manoeuvre does.",
        _ when figures.HoldErrorM is not null => "No two satellites were held together.",
        _ when flown.Monitors.Hold.HasHeld => "No hold lasted as long as requirements.settleS.",
        _ => figures.Windows is null ? "No formation was held." : "A kept formation is judged by its window.",
    };

    private bool IsStillUndetected((FaultSpec Injected, FaultSummary Outcome) fault) =>
        fault.Outcome.DetectedAtS is null && fault.Injected.EndS > figures.EndS;
}
