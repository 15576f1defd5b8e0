using static FlightGuidance.Onboard.Model.TrackingTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The clearance that a manoeuvre keeps so that it can be escaped from. A thruster that dies at the start of a burn is only
/// found once the missing displacement stands out of the navigation noise, and the others must then make that up.
/// </summary>
internal static class FailureMargin
{
    public static double OfM(FlightConfiguration configuration)
    {
        FaultSettings faults = configuration.FaultManagement;
        double noiseM = configuration.Navigation.PositionNoiseM;
        if (!faults.Enabled || faults.FailureMarginM is not null || noiseM == 0)
        {
            return faults.Enabled ? faults.FailureMarginM ?? 0 : 0;
        }

        double marginM = 0;
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            double accelerationMps2 = UsableThrust.OfN(configuration, satellite) / configuration.Satellites[satellite].MassKg;
            if (accelerationMps2 > 0)
            {
                double detectionS = Detectability.BlameS(configuration, accelerationMps2);
                double reactionS =
                    detectionS + faults.PersistenceS + (2 * NavigationTuning.BlockS) + configuration.Thrusters.CommandDelayS;
                marginM = Math.Max(marginM, LostDistanceFactor * accelerationMps2 * reactionS * reactionS);
            }
        }

        return Math.Min(marginM, configuration.Guidance.KeepOutM / KeepOutsPerFailureMargin);
    }
}
