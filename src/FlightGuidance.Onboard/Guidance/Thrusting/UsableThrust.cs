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

    // More than a few times n² · size saves next to no fuel. Crossing the formation in a time T takes 8 · size / T².
    private const double OrbitalFactor = 3;
    private const double HurryFactor = 16;

    public static double OfN(FlightConfiguration configuration, int satellite)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        double rampN = RampShareOfStep * configuration.Guidance.StepS * configuration.Thrusters.SlewRateNps;
        if (rampN == 0)
        {
            return craft.MaxThrustN;
        }

        double rateRadps = configuration.Gravity.MeanMotionRadps(configuration.ReferenceOrbit);
        double sizeM = 0;
        foreach (Formation formation in configuration.Formations)
        {
            RtnState state = formation.Slots[satellite].StateAt(configuration.ReferenceOrbit, configuration.Gravity);
            sizeM = Math.Max(sizeM, state.PositionM.Length + (state.VelocityMps.Length / rateRadps));
        }

        double needPerS2 = OrbitalFactor * rateRadps * rateRadps;
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            needPerS2 = Math.Max(needPerS2, HurryFactor / (command.DurationS * command.DurationS));
        }

        double neededN = craft.MassKg * needPerS2 * (sizeM + configuration.Guidance.KeepOutM);
        return Math.Min(craft.MaxThrustN, Math.Max(Math.Max(rampN, neededN), 2 * configuration.Thrusters.MinThrustN));
    }
}
