using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>The distances that runs and plans report.</summary>
internal static class SeparationSummaries
{
    // Free fall is smooth, and the reference's own error cancels in the offsets: a day at this step errs by under 0.001%.
    private const double DriftStepS = 20;

    /// <summary>Null for a lone satellite.</summary>
    public static Separations? Named(this SeparationTracker tracker, Scenario scenario)
    {
        PairDistance Name(Separation pair) =>
            new(pair.DistanceM, scenario.Satellites[pair.First].Name, scenario.Satellites[pair.Second].Name, pair.AtS);

        return tracker.HasPairs ? new(Name(tracker.Least), Name(tracker.LeastRadialNormal), Name(tracker.Greatest)) : null;
    }

    /// <summary>
    /// Lets the truth coast, which uses it up. A re-entry cuts the drift short. Null for a lone satellite, and if cancelled.
    /// </summary>
    public static PassiveSafety? DriftFrom(FormationTruth truth, double fromS, Scenario scenario, CancellationToken cancel)
    {
        double durationS = scenario.PassiveSafety.DurationS;
        double steps = Math.Ceiling(durationS / DriftStepS);
        StepAcceleration[] noThrust = new StepAcceleration[truth.Relative.Length];
        SeparationTracker tracker = new(fromS, truth.Relative);
        for (int step = 1; step <= steps && tracker.HasPairs; step++)
        {
            if (cancel.IsCancellationRequested)
            {
                return null;
            }

            truth.Advance(durationS / steps, noThrust);
            tracker.Add(fromS + (durationS * step / steps), truth.Relative);
            if (truth.Reentered is not null)
            {
                durationS *= step / steps;
                break;
            }
        }

        return tracker.Named(scenario) is { } separations ? new(fromS, durationS, separations) : null;
    }
}
