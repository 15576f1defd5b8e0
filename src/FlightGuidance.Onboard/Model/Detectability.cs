namespace FlightGuidance.Onboard.Model;

/// <summary>How long fault detection takes to find an error of thrust, for sizing margins and waits.</summary>
internal static class Detectability
{
    /// <summary>How long a satellite may go without a measurement before that is an outage.</summary>
    public static int OutageS(FlightConfiguration configuration) => configuration.FaultManagement.SilenceS
        + (NavigationTuning.ToleratedMissingFixes * (configuration.Navigation.PeriodS - 1));

    /// <summary>How long an unexpected acceleration takes to stand out of measurements with some noise.</summary>
    public static double DetectionTimeS(FaultSettings settings, double noiseM, double accelerationMps2) =>
        // Fitting a·t²/2 to T measurements gives a signal-to-noise ratio of a·T^2.5 / (σ·√20).
        Elementary.Pow(settings.ThresholdSigma * noiseM * Math.Sqrt(20) / accelerationMps2, 0.4);

    /// <summary>How long the loss of an acceleration takes to be traced to the right satellite.</summary>
    public static double IsolationTimeS(FlightConfiguration configuration, double accelerationMps2)
    {
        // A position that is measured against the mean of the others has their noise too. With only two satellites, telling which
        // one is at fault takes as long again.
        int others = configuration.Satellites.Length - 1;
        bool isRelative = configuration.MeasuresOnlyDifferences() && others > 0;
        double noiseM = configuration.Navigation.PositionNoiseM
            * Math.Sqrt(configuration.Navigation.PeriodS * (isRelative ? 1 + (1.0 / others) : 1));
        bool isLonePair = isRelative && others == 1 && configuration.PassiveAnchor() is null;
        return (isLonePair ? 2 : 1) * DetectionTimeS(configuration.FaultManagement, noiseM, accelerationMps2);
    }

    /// <summary>
    /// When a loss of all thrust at the start of a step of a plan is isolated. A dead thruster shows only while it is commanded,
    /// so a loss in a coast waits for the next burn. The end of the plan is the latest answer.
    /// </summary>
    public static double IsolatedAtS(
        FlightConfiguration configuration, ReadOnlySpan<double> timesS, ReadOnlySpan<Vector3D> plannedMps2, int lossStep)
    {
        // The loss is isolated when ∫ |missing displacement|² dt reaches a threshold. For a steady a that integral is a² T⁵ / 20.
        double remainingM2s = Elementary.Pow(IsolationTimeS(configuration, 1), 5) / 20;
        (Vector3D missingM, Vector3D missingMps) = (default, default);
        for (int step = lossStep; step < plannedMps2.Length; step++)
        {
            double lengthS = timesS[step + 1] - timesS[step];
            int slices = (int)Math.Ceiling(lengthS);
            double sliceS = lengthS / slices;
            for (int slice = 1; slice <= slices; slice++)
            {
                missingM += sliceS * (missingMps + (sliceS / 2 * plannedMps2[step]));
                missingMps += sliceS * plannedMps2[step];
                remainingM2s -= sliceS * missingM.Dot(missingM);
                if (remainingM2s < 0)
                {
                    return timesS[step] + (slice * sliceS);
                }
            }
        }

        return timesS[^1];
    }
}
