using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Simulation.Planning;

/// <summary>The leg of a command if everything before it goes as commanded.</summary>
internal static class CommandedLeg
{
    public static Leg Of(
        FlightConfiguration configuration, int commandIndex, double durationS, double marginM, double thrustReserve)
    {
        ManoeuvreCommand command = configuration.Commands[commandIndex];
        ManoeuvreCommand? previous = commandIndex > 0 ? configuration.Commands[commandIndex - 1] : null;
        int from = previous?.Formation ?? configuration.InitialFormation;
        double reachedS = previous is null ? 0 : previous.AtS + previous.DurationS;
        Formation origin = configuration.Formations[from];
        Formation destination = configuration.Formations[command.Formation];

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

        return leg;
    }
}
