using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Predicts when navigation finds a loss of thrust: late in a coast, since a dead thruster shows only in use.</summary>
internal static class DetectionDelay
{
    /// <summary>When a loss at the start of a step is answered. The end of the plan is the latest that it shows.</summary>
    public static double AnsweredS(
        FlightConfiguration configuration, ReadOnlySpan<double> timesS, ReadOnlySpan<Vector3D> plannedMps2, int firstStep)
    {
        // It is found when the squares of the missing displacement add up to a threshold. For a steady a that is a² T⁵ / 20.
        double wantedM2s = Math.Pow(Detectability.IsolationTimeS(configuration, 1), 5) / 20;
        (Vector3D missingM, Vector3D missingMps) = (default, default);
        for (int step = firstStep; step < plannedMps2.Length; step++)
        {
            double lengthS = timesS[step + 1] - timesS[step];
            int slices = (int)Math.Ceiling(lengthS);
            double sliceS = lengthS / slices;
            for (int slice = 1; slice <= slices; slice++)
            {
                missingM += sliceS * (missingMps + (sliceS / 2 * plannedMps2[step]));
                missingMps += sliceS * plannedMps2[step];
                wantedM2s -= sliceS * missingM.Dot(missingM);
                if (wantedM2s < 0)
                {
                    return timesS[step] + (slice * sliceS) + FailureMargin.ResponseLagS(configuration);
                }
            }
        }

        return timesS[^1] + FailureMargin.ResponseLagS(configuration);
    }
}
