namespace FlightGuidance.Astrodynamics;

/// <summary>Conversions between the anomalies of an ellipse. Results are from -π to π.</summary>
internal static class Anomaly
{
    private const int MaxIterations = 50;
    private const double ToleranceRad = 1e-14;

    public static double TrueFromMean(double meanRad, double eccentricity)
    {
        double eccentric = EccentricFromMean(meanRad, eccentricity);
        (double sine, double cosine) = Elementary.SinCos(eccentric);
        return Elementary.Atan2(AxisRatio(eccentricity) * sine, cosine - eccentricity);
    }

    public static double EccentricFromMean(double meanRad, double eccentricity)
    {
        double mean = Angle.Wrap(meanRad);

        // Danby's first guess, from which Newton's method converges at any eccentricity below 1.
        double eccentric = mean + Math.CopySign(0.85 * eccentricity, mean);
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            (double sine, double cosine) = Elementary.SinCos(eccentric);
            double step = (eccentric - (eccentricity * sine) - mean) / (1 - (eccentricity * cosine));
            eccentric -= step;
            if (Math.Abs(step) < ToleranceRad)
            {
                break;
            }
        }

        return eccentric;
    }

    public static double MeanFromTrue(double trueRad, double eccentricity)
    {
        (double sine, double cosine) = Elementary.SinCos(trueRad);
        double eccentric = Elementary.Atan2(AxisRatio(eccentricity) * sine, cosine + eccentricity);
        return eccentric - (eccentricity * Elementary.Sin(eccentric));
    }

    /// <summary>The semi-minor axis over the semi-major axis, usually written η.</summary>
    public static double AxisRatio(double eccentricity) => Math.Sqrt(1 - (eccentricity * eccentricity));
}
