using FlightGuidance.Simulation.Runs.Wording;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Truth;

namespace FlightGuidance.Simulation.Runs;

internal static class Reentry
{
    /// <exception cref="InfeasibleRequestException">A satellite has come down, so the plan cannot be flown.</exception>
    public static void ThrowIfReentered(this FormationTruth truth, Scenario scenario, double timeS)
    {
        if (truth.Reentered is { } satellite)
        {
            throw new InfeasibleRequestException(Of(scenario, satellite, timeS).Description);
        }
    }

    public static FlightStop Of(Scenario scenario, int satellite, double timeS) => new(
        StopCause.Reentry,
        $"{scenario.Satellites[satellite].Name} re-enters at {Figures.Seconds(Math.Floor(timeS))}, when it falls below "
        + $"{UserText.Number(FormationTruth.ReentryAltitudeM / 1e3)} km. End the run before then, or raise the orbit.");
}
