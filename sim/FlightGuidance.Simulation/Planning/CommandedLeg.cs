using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Optimization;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Planning;

/// <summary>The leg of a command if everything before it goes as commanded.</summary>
internal static class CommandedLeg
{
    /// <param name="configuration">The mission.</param>
    /// <param name="commandIndex">The command.</param>
    /// <param name="durationS">Its duration, which may differ from the command's own.</param>
    /// <param name="marginM">Added to the keep-out.</param>
    /// <param name="thrustReserve">The share of the thrust that is not planned with.</param>
    /// <param name="chosenSlots">Each satellite's slot, if those have been chosen already.</param>
    public static Leg Of(
        FlightConfiguration configuration,
        int commandIndex,
        double durationS,
        double marginM,
        double thrustReserve,
        int[]? chosenSlots = null)
    {
        ManoeuvreCommand command = configuration.Commands[commandIndex];
        ManoeuvreCommand? previous = commandIndex > 0 ? configuration.Commands[commandIndex - 1] : null;
        int from = previous?.Formation ?? configuration.InitialFormation;
        double reachedS = previous is null ? 0 : previous.AtS + previous.DurationS;
        int[]? originSlots = previous?.Assignment == SlotAssignment.Cheapest
            ? Of(configuration, commandIndex - 1, previous.DurationS, marginM, thrustReserve).Destination.SlotIndices
            : null;
        Formation origin = Reordered(configuration.Formations[from], originSlots);
        Formation destination = Reordered(configuration.Formations[command.Formation], chosenSlots);

        InertialState reference = configuration.ReferenceOrbit;
        OrbitArc.Propagate(ref reference, configuration.Gravity, reachedS, [], []);
        RtnState[] states = new RtnState[configuration.Satellites.Length];
        for (int satellite = 0; satellite < states.Length; satellite++)
        {
            states[satellite] = origin.Slots[satellite].StateAt(reference, configuration.Gravity);
        }

        OrbitArc.Propagate(ref reference, configuration.Gravity, command.AtS - reachedS, states, []);
        InertialState arrival = reference;
        OrbitArc.Propagate(ref arrival, configuration.Gravity, durationS, [], []);

        AttitudeTurn turn =
            AttitudeTurn.Of(
                Manoeuvre.Of(command), origin.Attitude, destination.Attitude, command.AtS, configuration.Guidance.StepS);
        Leg leg = new(states.Length) { Terms = new(command.AtS, durationS, reference, turn, marginM, 0, thrustReserve) };
        leg.Terms = leg.Terms with { Corridor = command.Corridor, KeepsPointing = true };
        if (TurnPlanner.For(configuration) is { } turns)
        {
            var request = TurnRequest.Of(Manoeuvre.Of(command), command.AtS);
            leg.Terms = leg.Terms with { Turn = turns.Plan(leg.Terms, request).Turn, TurnRequest = request };
        }

        bool held = HoldDemand.IsHeld(configuration, from);
        for (int satellite = 0; satellite < states.Length; satellite++)
        {
            SatelliteConfiguration craft = configuration.Satellites[satellite];
            leg.Satellites[satellite] = new(
                held && origin.Slots[satellite].IsAtRest() ? origin.Slots[satellite].State : states[satellite],
                destination.Slots[satellite].StateAt(arrival, configuration.Gravity),
                craft.MaxThrustN / craft.MassKg * craft.ThrustAxes.Indicator())
            {
                SpreadS = new FlightPolicy(configuration).SoundSatellite(satellite, default, null).SpreadS,
            };
        }

        leg.Destination.NameSlots();
        chosenSlots?.CopyTo(leg.Destination.SlotIndices, 0);
        return command.Assignment == SlotAssignment.Cheapest && chosenSlots is null
            ? WithCheapestSlots(configuration, commandIndex, leg, arrival)
            : leg;
    }

    private static Formation Reordered(Formation formation, int[]? slots) =>
        slots is null ? formation : formation with { Slots = [.. slots.Select(slot => formation.Slots[slot])] };

    // Flight code's own choice, with no limit on its work, and with the tanks as they are at the start of the mission.
    private static Leg WithCheapestSlots(FlightConfiguration configuration, int commandIndex, Leg leg, in InertialState arrival)
    {
        ManoeuvreCommand command = configuration.Commands[commandIndex];
        Formation formation = configuration.Formations[command.Formation];
        double? nextS = configuration.Commands.ElementAtOrDefault(commandIndex + 1)?.AtS;
        leg.Terms = leg.Terms with { HoldAfterS = nextS - leg.Terms.EndS ?? FlightPolicy.OpenEndedHoldS };
        (leg.Destination.Attitude, leg.Destination.IsHeld) =
            (formation.Attitude, HoldDemand.IsHeld(configuration, command.Formation));
        for (int satellite = 0; satellite < leg.Satellites.Length; satellite++)
        {
            SatelliteConfiguration craft = configuration.Satellites[satellite];
            leg.Destination.Stations[satellite] = Station.Of(formation.Slots[satellite], arrival, configuration.Gravity);
            leg.Satellites[satellite] = leg.Satellites[satellite] with
            {
                TakesAnySlot = !craft.IsPassive,
                DeltaVLeftMps = craft.PropellantKg is { } tankKg
                    ? -craft.SpecificImpulseS * Propulsion.StandardGravityMps2 * Math.Log(1 - (tankKg / craft.MassKg))
                    : null,
            };
        }

        WorkBudget budget = new();
        AssignmentSearch search = new(configuration, new(configuration, kept: 1));
        search.Begin(leg, budget);
        search.Run(budget);
        return search.Conclude();
    }
}
