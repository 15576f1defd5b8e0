using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Simulation.Planning;

/// <summary>A command as the closed loop plans it: with its margins, its usable thrust and its soft penalties.</summary>
internal static class ClosedLoopLeg
{
    /// <summary>The first command, with no error drawn. Null if no path is found.</summary>
    public static ManoeuvrePlan? OfFirstCommand(FlightConfiguration configuration)
    {
        FlightPolicy policy = new(configuration);
        double durationS = configuration.Commands[0].DurationS;
        Leg leg = CommandedLeg.Of(configuration, 0, durationS, policy.MarginM, policy.ThrustReserve);
        for (int satellite = 0; satellite < leg.Satellites.Length; satellite++)
        {
            LegSatellite part = leg.Satellites[satellite];
            leg.Satellites[satellite] = policy.SoundSatellite(satellite, part.State, part.Target) with
            {
                FuelCreditM = part.FuelCreditM,
            };
        }

        int stepS = configuration.Guidance.StepS;
        LegOptimiser optimiser = new(configuration, StepGrid.CapacityFor(configuration, durationS), keepsEscapeRows: true);
        return WholeLegSolve.TryConverge(configuration, leg, stepS, new(configuration, kept: 1), null, optimiser)
            && optimiser.SolveCorrected(new())
            ? ManoeuvrePlan.Of(optimiser, default, 0)
            : null;
    }
}
