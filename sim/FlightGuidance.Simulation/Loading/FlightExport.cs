using FlightGuidance.Protocol.Definition;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading;

/// <summary>All that flight code is told of a scenario when it runs outside the simulator.</summary>
internal static class FlightExport
{
    private const double DefaultCommandOrbits = 0.75;

    /// <param name="scenario">Its durations must all be numbers.</param>
    public static FlightDefinition ToFlightDefinition(this Scenario scenario) => new()
    {
        SatelliteNames = [.. scenario.Satellites.Select(satellite => satellite.Name)],
        FormationNames = [.. scenario.Formations.Select(formation => formation.Name)],
        DefaultCommandS = scenario.Guidance.StepS
            * Math.Max(1, Math.Round(DefaultCommandOrbits * scenario.OrbitPeriodS() / scenario.Guidance.StepS)),
        Configuration = scenario.ToOnboardConfiguration(),
        Uplinks = [.. ScenarioUplinks.Of(scenario)],
    };
}
