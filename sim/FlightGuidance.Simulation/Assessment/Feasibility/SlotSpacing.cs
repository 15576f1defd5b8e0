using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Truth;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Feasibility;

/// <summary>Finds, without flying, the formations whose slots lie inside the keep-out.</summary>
internal static class SlotSpacing
{
    public static IEnumerable<string> Warnings(Scenario scenario)
    {
        if (PairInsideKeepOut(scenario, scenario.InitialStates()) is { } start)
        {
            yield return Sentence(scenario, $"The start, {scenario.InitialFormation},", start);
        }

        // Slots given as relative elements move along the orbit, so a command's target is checked at its arrival time. The safe
        // formation has no arrival time, and is checked at t = 0.
        IEnumerable<(string? Name, double AtS)> targets = scenario.Commands
            .Select(command => ((string?)command.Formation, command.AtS + (command.DurationS ?? 0)))
            .Append((scenario.FaultManagement.SafeFormation, 0));
        HashSet<string> named = [];
        foreach ((string? name, double atS) in targets)
        {
            if (name is not null && PairInsideKeepOut(scenario, scenario.SlotsAt(name, atS)) is { } pair && named.Add(name))
            {
                yield return Sentence(scenario, $"The target {name}", pair);
            }
        }
    }

    /// <summary>The closest pair, if it is inside the keep-out.</summary>
    public static PairDistance? PairInsideKeepOut(Scenario scenario, RtnState[] states) =>
        new SeparationTracker(0, states).Named(scenario)?.Least is { } least
        && least.DistanceM < scenario.Guidance.KeepOutM - RequirementCheck.RoundingM
            ? least
            : null;

    /// <summary>Where a formation's slots are at a time. The reference is taken to move at its Keplerian rate.</summary>
    public static RtnState[] SlotsAt(this Scenario scenario, string formation, double atS) =>
        (scenario.WithOrbitPhase(360 * atS / scenario.OrbitPeriodS()) with { InitialFormation = formation }).InitialStates();

    private static string Sentence(Scenario scenario, string subject, PairDistance pair) =>
        $"{subject} is inside the keep-out of {Metres(scenario.Guidance.KeepOutM, pair.DistanceM)}: "
        + $"{pair.First} and {pair.Second} are {Metres(pair.DistanceM, scenario.Guidance.KeepOutM)} apart.";
}
