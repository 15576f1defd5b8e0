using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>The distances that runs and plans report.</summary>
internal static class SeparationSummaries
{
    /// <summary>Null for a lone satellite.</summary>
    public static Separations? Named(this SeparationTracker tracker, Scenario scenario)
    {
        PairDistance Name(Separation pair) =>
            new(pair.DistanceM, scenario.Satellites[pair.First].Name, scenario.Satellites[pair.Second].Name, pair.AtS);

        return tracker.HasPairs ? new(Name(tracker.Least), Name(tracker.LeastRadialNormal), Name(tracker.Greatest)) : null;
    }
}
