namespace FlightGuidance.Onboard.Model;

internal static class Detectability
{
    /// <summary>How long an unexpected acceleration takes to stand out of measurements with some noise.</summary>
    public static double DetectionTimeS(FaultSettings settings, double noiseM, double accelerationMps2) =>
        // Fitting a·t²/2 to T measurements gives a signal-to-noise ratio of a·T^2.5 / (σ·√20).
        Math.Pow(settings.ThresholdSigma * noiseM * Math.Sqrt(20) / accelerationMps2, 0.4);

    /// <summary>How long the loss of an acceleration takes to be laid at the right satellite's door.</summary>
    public static double IsolationTimeS(FlightConfiguration configuration, double accelerationMps2)
    {
        // Against the others' mean there is their noise too. A lone pair then has to be told apart, which takes as long again.
        int others = configuration.Satellites.Length - 1;
        bool isRelative = configuration.MeasuresOnlyDifferences() && others > 0;
        double noiseM = configuration.Navigation.PositionNoiseM * (isRelative ? Math.Sqrt(1 + (1.0 / others)) : 1);
        bool isLonePair = isRelative && others == 1 && configuration.PassiveAnchor() is null;
        return (isLonePair ? 2 : 1) * DetectionTimeS(configuration.FaultManagement, noiseM, accelerationMps2);
    }
}
