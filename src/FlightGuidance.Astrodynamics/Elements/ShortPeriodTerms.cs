namespace FlightGuidance.Astrodynamics;

/// <summary>Osculating minus mean elements, to first order in J2 and for any eccentricity (Brouwer 1959).</summary>
internal readonly struct ShortPeriodTerms
{
    public ShortPeriodTerms(in KeplerianElements mean, in GravityField gravity)
    {
        double e = mean.Eccentricity;
        double eta = Anomaly.AxisRatio(e);
        double radiusRatio = gravity.RadiusM / mean.SemiMajorAxisM;
        double gamma = 0.5 * gravity.J2 * radiusRatio * radiusRatio;
        double gammaPrime = gamma / (eta * eta * eta * eta);

        (double inclinationSine, double inclinationCosine) = Elementary.SinCos(mean.InclinationRad);
        double cosineSquared = inclinationCosine * inclinationCosine;
        double sineSquared = inclinationSine * inclinationSine;
        double zonal = (3 * cosineSquared) - 1;

        // Harmonics 1, 2 and 3 are those of twice the argument of perigee plus that many true anomalies.
        double trueAnomaly = Anomaly.TrueFromMean(mean.MeanAnomalyRad, e);
        (double sine, double cosine) = Elementary.SinCos(trueAnomaly);
        (double sine1, double cosine1) = Elementary.SinCos((2 * mean.ArgumentOfPerigeeRad) + trueAnomaly);
        (double sine2, double cosine2) = Elementary.SinCos((2 * mean.ArgumentOfPerigeeRad) + (2 * trueAnomaly));
        (double sine3, double cosine3) = Elementary.SinCos((2 * mean.ArgumentOfPerigeeRad) + (3 * trueAnomaly));
        double sineSeries = (3 * sine2) + (3 * e * sine1) + (e * sine3);
        double cosineSeries = (3 * cosine2) + (3 * e * cosine1) + (e * cosine3);
        double centre = Angle.Wrap(trueAnomaly - mean.MeanAnomalyRad) + (e * sine);

        double axisOverRadius = (1 + (e * cosine)) / (eta * eta);
        double cubed = axisOverRadius * axisOverRadius * axisOverRadius;
        SemiMajorAxisM = mean.SemiMajorAxisM * gamma
            * ((zonal * (cubed - (1 / (eta * eta * eta)))) + (3 * sineSquared * cubed * cosine2));

        double cubic = cosine * (3 + (e * cosine * (3 + (e * cosine))));
        Eccentricity = 0.5 * gammaPrime * (
            (zonal * ((e * eta) + (e / (1 + eta)) + cubic))
            + (3 * sineSquared * (e + cubic) * cosine2)
            - (eta * eta * sineSquared * ((3 * cosine1) + cosine3)));

        double quadratic = axisOverRadius * ((axisOverRadius * eta * eta) + 1);
        EccentricityTimesMeanAnomalyRad = -0.25 * gammaPrime * eta * eta * eta * (
            (2 * zonal * (quadratic + 1) * sine)
            + (3 * sineSquared * (((1 - quadratic) * sine1) + ((quadratic + (1.0 / 3)) * sine3))));

        MeanArgumentOfLatitudeRad =
            (0.25 * gammaPrime * ((6 * ((5 * cosineSquared) - 1) * centre) + ((3 - (5 * cosineSquared)) * sineSeries)))
            - (EccentricityTimesMeanAnomalyRad * e / (eta * (1 + eta)));
        InclinationRad = 0.5 * gammaPrime * inclinationCosine * inclinationSine * cosineSeries;
        RaanRad = -0.5 * gammaPrime * inclinationCosine * ((6 * centre) - sineSeries);
    }

    public double SemiMajorAxisM { get; }

    public double Eccentricity { get; }

    public double EccentricityTimesMeanAnomalyRad { get; }

    public double MeanArgumentOfLatitudeRad { get; }

    public double InclinationRad { get; }

    public double RaanRad { get; }
}
