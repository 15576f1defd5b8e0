using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The size of the clearance that a leg keeps against a failure. A failure is found only once its displacement stands out of the
/// navigation noise, and the other satellites must then make up that displacement.
/// </summary>
internal static class FailureMargin
{
    /// <summary>
    /// The user's own margin, which every pair keeps at all times in place of a <see cref="FailureClearance"/>.
    /// </summary>
    public static double ConfiguredM(FlightConfiguration configuration) =>
        configuration.FaultManagement is { Enabled: true, FailureMarginM: { } marginM } ? marginM : 0;

    /// <summary>
    /// The distance a T² that a pair loses when one satellite loses an acceleration a, and its partner matches that after the
    /// reaction time T. It is the greatest over the satellites, and zero if guidance does not size the margin itself.
    /// </summary>
    public static double LostDistanceM(FlightConfiguration configuration)
    {
        if (configuration.FaultManagement is not { Enabled: true, FailureMarginM: null }
            || configuration.Navigation.PositionNoiseM == 0)
        {
            return 0;
        }

        double lostM = 0;
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            double accelerationMps2 = UsableThrust.OfN(configuration, satellite) / configuration.Satellites[satellite].MassKg;
            if (accelerationMps2 > 0)
            {
                double reactionS = Detectability.IsolationTimeS(configuration, accelerationMps2) + ResponseLagS(configuration);
                lostM = Math.Max(lostM, accelerationMps2 * reactionS * reactionS);
            }
        }

        return lostM;
    }

    /// <summary>The time from when a failure stands out of the noise until the response begins to act.</summary>
    public static double ResponseLagS(FlightConfiguration configuration) =>
        configuration.FaultManagement.PersistenceS + (2 * NavigationTuning.BlockS) + configuration.Thrusters.CommandDelayS;

    /// <summary>A multiple of the lost distance, limited to a fixed share of the keep-out.</summary>
    public static double LimitedM(FlightConfiguration configuration, double factor) =>
        Math.Min(factor * LostDistanceM(configuration), configuration.SphericalKeepOutM / KeepOutsPerFailureMargin);
}
