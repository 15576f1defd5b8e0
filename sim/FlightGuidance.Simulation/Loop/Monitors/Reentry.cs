using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Loop.Monitors;

internal static class Reentry
{
    public static FlightStop Of(Scenario scenario, int satellite, double timeS) => new(
        StopCause.Reentry,
        $"{scenario.Satellites[satellite].Name} re-enters at {Figures.Seconds(Math.Floor(timeS))}, when it falls below "
        + $"{UserText.Number(FormationTruth.ReentryAltitudeM / 1e3)} km. End the run before then, or raise the orbit.");
}
