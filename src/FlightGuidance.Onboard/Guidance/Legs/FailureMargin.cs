using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The sizes of the clearance that a leg keeps so that it can be escaped from. A failure is only found once its displacement
/// stands out of the navigation noise, and the others must then make that up.
/// </summary>
internal static class FailureMargin
{
    /// <summary>The user's own margin, which every pair keeps at all times in place of an <see cref="FailureClearance"/>.</summary>
    public static double ConfiguredM(FlightConfiguration configuration) =>
        configuration.FaultManagement is { Enabled: true, FailureMarginM: { } marginM } ? marginM : 0;

    /// <summary>
    /// a T², for the greatest acceleration and the time to answer its loss: the distance lost if a partner with the same thrust
    /// to spare then matches it. Zero if guidance is not to size the room itself.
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

    /// <summary>From the moment that a failure stands out until the answer to it begins to act.</summary>
    public static double ResponseLagS(FlightConfiguration configuration) =>
        configuration.FaultManagement.PersistenceS + (2 * NavigationTuning.BlockS) + configuration.Thrusters.CommandDelayS;

    /// <summary>A multiple of the lost distance, as far as the keep-out can afford it.</summary>
    public static double LimitedM(FlightConfiguration configuration, double factor) =>
        Math.Min(factor * LostDistanceM(configuration), configuration.Guidance.KeepOutM / KeepOutsPerFailureMargin);
}
