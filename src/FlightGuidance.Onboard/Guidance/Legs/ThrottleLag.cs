using FlightGuidance.Onboard.Actuation;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// What a plan must allow for a throttle that ramps over a time τ. The driver centres the ramp on any burn that it sees coming,
/// so such burns move a satellite as planned. Impulse that is already owed, or is due sooner than τ, acts as if at τ, and so
/// moves the satellite less.
/// </summary>
internal static class ThrottleLag
{
    private const int Samples = 8;

    /// <summary>The distance by which a satellite will fall short of a path, in RTN.</summary>
    public static Vector3D ShortfallM(FlightPath path, int satellite, double nowS, in ActuatorStatus actuators)
    {
        double spreadS = actuators.SpreadS;
        if (IsPrompt(path.Grid, actuators.SpreadS))
        {
            return default;
        }

        double sampleS = spreadS / Samples;
        Vector3D sumM = spreadS * actuators.OwedRtnMps;
        for (int sample = 0; sample < Samples; sample++)
        {
            double fromS = nowS + (sample * sampleS);
            double lateS = spreadS - ((sample + 0.5) * sampleS);
            sumM += lateS * sampleS * path.MeanAccelerationMps2(satellite, fromS, fromS + sampleS);
        }

        return sumM;
    }

    /// <summary>How far a satellite can be from its path during a burn, whose corners the ramp rounds off.</summary>
    public static double RoundingM(FlightPath path, in ActuatorStatus actuators)
    {
        Vector3D mostMps2 = actuators.AuthorityMps2;
        return IsPrompt(path.Grid, actuators.SpreadS)
            ? 0
            : Math.Max(mostMps2.X, Math.Max(mostMps2.Y, mostMps2.Z)) * actuators.SpreadS * actuators.SpreadS / 2;
    }

    /// <summary>True if the lag is too little to matter.</summary>
    public static bool IsPrompt(in StepGrid grid, double spreadS) =>
        spreadS <= Math.Max(1, ThrustTuning.PromptShareOfStep * grid.StepS);
}
