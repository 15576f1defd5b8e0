using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// How much of a thruster guidance uses. Plans switch between zero and their limit from step to step, which a strong
/// thruster with a slow throttle cannot follow. So it is held to what it can ramp in part of a step, unless the mission needs
/// more.
/// </summary>
internal static class UsableThrust
{
    private const double RampShareOfStep = 0.25;

    // More than a few times n² · size saves next to no fuel, and none of it is worth a ramp longer than this.
    private const double OrbitalFactor = 3;
    private const double LongestWelcomeRampS = 60;

    // Crossing the formation in a time T takes 8 · size / T². Transfers of flight code's own accord take an orbit.
    private const double HurryFactor = 16;
    private const double HoldHeadroom = 1.5;

    public static double OfN(FlightConfiguration configuration, int satellite)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        ThrusterSettings thrusters = configuration.Thrusters;
        if (thrusters.SlewRateNps == 0)
        {
            return craft.MaxThrustN;
        }

        double rateRadps = configuration.Gravity.MeanMotionRadps(configuration.ReferenceOrbit);
        double sizeM = 0;
        double heldM = 0;
        foreach (Formation formation in configuration.Formations)
        {
            Slot slot = formation.Slots[satellite];
            RtnState state = slot.StateAt(configuration.ReferenceOrbit, configuration.Gravity);
            sizeM = Math.Max(sizeM, state.PositionM.Length + (state.VelocityMps.Length / rateRadps));
            heldM = Math.Max(heldM, slot.IsAtRest() ? Math.Max(3 * Math.Abs(state.PositionM.X), Math.Abs(state.PositionM.Z)) : 0);
        }

        double shortestS = Math.Tau / rateRadps;
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            shortestS = Math.Min(shortestS, command.DurationS);
        }

        double spanM = sizeM + configuration.Guidance.KeepOutM;
        double tidalNpm = craft.MassKg * rateRadps * rateRadps;
        double neededN = Math.Max(craft.MassKg * HurryFactor * spanM / (shortestS * shortestS), HoldHeadroom * tidalNpm * heldM);
        double welcomeN = Math.Min(OrbitalFactor * tidalNpm * spanM, LongestWelcomeRampS * thrusters.SlewRateNps);
        double easyN = Math.Max(RampShareOfStep * configuration.Guidance.StepS * thrusters.SlewRateNps, 2 * thrusters.MinThrustN);
        return Math.Min(craft.MaxThrustN, Math.Max(neededN, Math.Max(welcomeN, easyN)));
    }
}
