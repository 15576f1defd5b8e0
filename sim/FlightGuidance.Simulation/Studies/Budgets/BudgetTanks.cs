using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Studies.Budgets;

internal static class BudgetTanks
{
    /// <summary>
    /// The scenario with some propellant burnt, and with tanks that will not run dry: a budget asks what the mission needs, and
    /// only then whether the tanks hold that.
    /// </summary>
    public static Scenario WithTanksToppedUp(this Scenario scenario, double[] usedKg) => scenario with
    {
        Satellites = [.. scenario.Satellites.Select((satellite, index) => satellite with
        {
            MassKg = Math.Max(satellite.MassKg - usedKg[index], Propulsion.DryMassShare * satellite.MassKg),
            PropellantKg = null,
        })],
    };
}
