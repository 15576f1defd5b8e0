using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>Why a budget fails, and what its reader should know besides.</summary>
internal static class BudgetVerdict
{
    public static IEnumerable<string> Reasons(
        Scenario life, LifeOrbit orbit, SatelliteBudget[] satellites, IEnumerable<BudgetFlight> flights)
    {
        if (orbit.HasDecayed)
        {
            yield return $"The orbit decays to re-entry by {Date(life, orbit.EndS)}, and the budget ends there.";
        }

        foreach (SatelliteBudget satellite in satellites)
        {
            if (satellite is { LeftKg: < 0 and var leftKg, TankKg: { } tankKg })
            {
                yield return $"{satellite.Name} needs {Figures.Kilograms(-leftKg)} more propellant than the "
                    + $"{Figures.Kilograms(tankKg)} that it has. " + (satellite.DryAtS < orbit.EndS
                        ? $"Its tank runs dry on {Date(life, satellite.DryAtS.Value)}."
                        : "Its tank lasts for the nominal life, but not for the reserves and the margin.");
            }

            if (satellite.DeltaVMps - life.Requirements.MaxSatelliteDeltaVMps is > 0 and var excessMps)
            {
                yield return $"{satellite.Name} needs {Figures.MetresPerSecond(satellite.DeltaVMps)}, which is "
                    + $"{Figures.MetresPerSecond(excessMps)} over maxSatelliteDeltaVMps.";
            }
        }

        double totalMps = satellites.Sum(satellite => satellite.DeltaVMps);
        if (totalMps - life.Requirements.MaxDeltaVMps is > 0 and var totalExcessMps)
        {
            yield return $"The satellites need {Figures.MetresPerSecond(totalMps)} together, which is "
                + $"{Figures.MetresPerSecond(totalExcessMps)} over maxDeltaVMps.";
        }

        foreach (string failure in Failures(life, flights))
        {
            yield return failure;
        }
    }

    public static IEnumerable<string> Warnings(Scenario asked, LifeOrbit orbit, IEnumerable<BudgetFlight> flights)
    {
        if (!asked.Faults.IsEmpty || !asked.Orders.IsEmpty)
        {
            yield return "The budget is of the nominal life, without the scenario's faults and orders. "
                + "To pay for them, put them into budget.reserves.";
        }

        if (asked.Environment.Atmosphere == AtmosphereModel.None)
        {
            yield return "The environment has no atmosphere, so the budget has nothing for drag.";
        }
        else if (!orbit.IsMaintained)
        {
            yield return "The formation is anchored to a satellite with no thrust, so its orbit is not maintained, and decays.";
        }

        if (asked.Requirements.MinPassiveDistanceM is not null || asked.Requirements.MinRadialNormalDistanceM is not null)
        {
            yield return "A budget does not check minPassiveDistanceM or minRadialNormalDistanceM. A run does.";
        }

        if (!asked.NoThrustWindows.IsEmpty && flights.All(flight => flight.Item != LifeBudget.WholeLifeItem))
        {
            yield return "The no-thrust windows count only in the manoeuvres that are flown, and not in the holds.";
        }
    }

    /// <summary>
    /// The reasons of the first flight of each item that fails. A time in a reason counts from that flight's start.
    /// </summary>
    private static IEnumerable<string> Failures(Scenario life, IEnumerable<BudgetFlight> flights) => flights
        .Where(flight => !flight.Summary.Reasons.IsEmpty)
        .DistinctBy(flight => flight.Item)
        .SelectMany(flight => flight.Summary.Reasons.Select(reason => flight.Item == LifeBudget.WholeLifeItem
            ? reason
            : $"In the flight of {flight.Item} from {Date(life, flight.StartS)}: {reason}"));

    private static string Date(Scenario life, double timeS) => $"{DateOnly.FromDateTime(life.Epoch.Plus(timeS).UtcReading):O}";
}
