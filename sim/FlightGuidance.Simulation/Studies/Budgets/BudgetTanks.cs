using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Studies.Budgets;

internal static class BudgetTanks
{
    /// <summary>A tank that has to keep its limit holds at least this share of the satellite's mass.</summary>
    private const double LeastTankShare = 0.01;

    /// <summary>Whether flight code chooses slots by the propellant that is left.</summary>
    public static bool ChoosesByPropellant(this Scenario scenario) => scenario.Guidance.Objective == FuelObjective.Largest
        && scenario.Commands.Any(command => command.Assign == SlotAssignment.Cheapest);

    /// <summary>
    /// The scenario with some propellant burnt, and with tanks that will not run dry: a budget asks what the mission needs, and
    /// only then whether the tanks hold that. Where the levels decide who takes which slot, every tank gets the same top-up.
    /// </summary>
    public static Scenario WithTanksToppedUp(this Scenario scenario, double[] usedKg)
    {
        double? topUpKg = scenario.ChoosesByPropellant()
            ? scenario.Satellites.Zip(usedKg, (each, burntKg) => (LeastTankShare * each.MassKg) - (each.PropellantKg - burntKg))
                .Append(0).Max()
            : null;
        double MassKg(double fullKg, int index) => Math.Max(fullKg - usedKg[index], Propulsion.DryMassShare * fullKg);
        double? TankKg(double? fullKg, int index) => fullKg - usedKg[index] + topUpKg is { } leftKg
            ? Math.Clamp(leftKg, 0, (1 - Propulsion.DryMassShare) * MassKg(scenario.Satellites[index].MassKg, index))
            : null;
        return scenario with
        {
            Satellites = [.. scenario.Satellites.Select((satellite, index) => satellite with
            {
                MassKg = MassKg(satellite.MassKg, index),
                PropellantKg = TankKg(satellite.PropellantKg, index),
            })],
            Onboard = scenario.Onboard with
            {
                Satellites = [.. scenario.Onboard.Satellites.Select(told => told with
                {
                    MassKg = told.MassKg is { } toldKg ? MassKg(toldKg, scenario.SatelliteIndex(told.Name)) : null,
                    PropellantKg = TankKg(told.PropellantKg, scenario.SatelliteIndex(told.Name)),
                })],
            },
        };
    }
}
