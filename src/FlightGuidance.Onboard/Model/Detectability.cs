namespace FlightGuidance.Onboard.Model;

internal static class Detectability
{
    /// <summary>How long an unexpected acceleration takes to stand out of measurements with some noise.</summary>
    public static double TimeS(FaultSettings settings, double noiseM, double accelerationMps2) =>
        // Fitting a·t²/2 to T measurements gives a signal-to-noise ratio of a·T^2.5 / (σ·√20).
        Math.Pow(settings.ThresholdSigma * noiseM * Math.Sqrt(20) / accelerationMps2, 0.4);
}
