using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.World.Faults;

internal static class ScenarioOutages
{
    /// <summary>Whether any of the scenario's faults stops a computer or a link.</summary>
    public static bool InjectsOutage(this Scenario scenario) =>
        scenario.Faults.Any(fault => fault.Kind.OutageUnder(scenario.Computers) != Outage.None);
}
