using static FlightGuidance.SpaceEnvironment.OrbitFiles.Tle.Wgs72;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>The secular effect of drag in SGP4. The symbols C1 to C5, D2 to D4, ξ and η are those of its report.</summary>
internal sealed class Sgp4Drag
{
    /// <summary>Below this the perigee is ill defined, and the terms that divide by the eccentricity are dropped.</summary>
    private const double LeastEccentricity = 1e-4;

    /// <summary>With a lower perigee, and in deep space, the theory keeps only its leading terms.</summary>
    private const double LowPerigeeKm = 220;

    private readonly double _startAnomalyRad;
    private readonly double _eta;
    private readonly double _eccentricityRate;
    private readonly double _eccentricitySwing;
    private readonly double _perigeeRate;
    private readonly double _anomalySwing;

    // Polynomials in time, from the constant on.
    private readonly double[] _rootAxisShare;
    private readonly double[] _longitudeGain;

    public Sgp4Drag(ElementSet set, double axis, double meanMotion, bool isDeepSpace)
    {
        double bStar = set.DragPerEarthRadius;
        double perigeeRad = double.DegreesToRadians(set.ArgumentOfPerigeeDeg);
        double e = set.Eccentricity;
        double betaSquared = 1 - (e * e);
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(set.InclinationDeg));
        double zonal = (3 * cosine * cosine) - 1;

        // The density goes as the fourth power of (120 km - floor) / (height - floor).
        double perigeeKm = ((axis * (1 - e)) - 1) * RadiusKm;
        double floorKm = Math.Clamp(perigeeKm - 78, 20, 78);
        double floor = 1 + (floorKm / RadiusKm);
        double xi = 1 / (axis - floor);
        double density = Math.Pow((120 - floorKm) / RadiusKm * xi, 4);
        double eta = axis * e * xi;
        double etaSquared = eta * eta;
        double psiSquared = Math.Abs(1 - etaSquared);
        double scale = bStar * density / Math.Pow(psiSquared, 3.5);

        double c1 = scale * meanMotion * ((axis * (1 + (1.5 * etaSquared) + (e * eta * (4 + etaSquared))))
            + (0.375 * J2 * xi / psiSquared * zonal * (8 + (3 * etaSquared * (8 + etaSquared)))));
        double oblateness = (-3 * zonal * (1 - (2 * e * eta) + (etaSquared * (1.5 - (0.5 * e * eta)))))
            + (0.75 * sine * sine * ((2 * etaSquared) - (e * eta * (1 + etaSquared))) * Math.Cos(2 * perigeeRad));

        _startAnomalyRad = double.DegreesToRadians(set.MeanAnomalyDeg);
        _eta = eta;
        C1 = c1;

        // B* C4.
        _eccentricityRate = 2 * meanMotion * scale * axis * betaSquared * ((eta * (2 + (0.5 * etaSquared)))
            + (e * (0.5 + (2 * etaSquared))) - (J2 * xi / (axis * psiSquared) * oblateness));
        if (perigeeKm < LowPerigeeKm || isDeepSpace)
        {
            _rootAxisShare = [1, -c1];
            _longitudeGain = [0, 0, 1.5 * c1];
            return;
        }

        // B* C5, and B* C3 cos ω.
        _eccentricitySwing = 2 * scale * axis * betaSquared * (1 + (2.75 * (etaSquared + (e * eta))) + (e * eta * etaSquared));
        if (e > LeastEccentricity)
        {
            _perigeeRate = -2 * bStar * density * xi * J3 / J2 * meanMotion * sine / e * Math.Cos(perigeeRad);
            _anomalySwing = -2.0 / 3 * bStar * density / (e * eta);
        }

        double d2 = 4 * axis * xi * c1 * c1;
        double d3 = d2 * xi * c1 * ((17 * axis) + floor) / 3;
        double d4 = d2 * axis * xi * xi * c1 * c1 * ((221 * axis) + (31 * floor)) / 6;
        _rootAxisShare = [1, -c1, -d2, -d3, -d4];
        _longitudeGain =
        [
            0, 0, 1.5 * c1, d2 + (2 * c1 * c1), ((3 * d3) + (c1 * ((12 * d2) + (10 * c1 * c1)))) / 4,
            ((3 * d4) + (12 * c1 * d3) + (6 * d2 * d2) + (15 * c1 * c1 * ((2 * d2) + (c1 * c1)))) / 5,
        ];
    }

    public double C1 { get; }

    /// <summary>The square root of the semi-major axis, over its value at the epoch.</summary>
    public double SqrtSemiMajorAxisRatio(double minutes) => Polynomial(_rootAxisShare, minutes);

    /// <summary>The mean anomaly gained through decay, divided by the mean motion.</summary>
    public double AlongTrackGainMinutes(double minutes) => Polynomial(_longitudeGain, minutes);

    /// <summary>What the mean anomaly gains and the argument of perigee loses.</summary>
    public double PerigeeShiftRad(double minutes, double anomalyRad)
    {
        double Closeness(double angleRad) => Math.Pow(1 + (_eta * Math.Cos(angleRad)), 3);
        return (_perigeeRate * minutes) + (_anomalySwing * (Closeness(anomalyRad) - Closeness(_startAnomalyRad)));
    }

    public double EccentricityLoss(double minutes, double anomalyRad) =>
        (_eccentricityRate * minutes) + (_eccentricitySwing * (Math.Sin(anomalyRad) - Math.Sin(_startAnomalyRad)));

    private static double Polynomial(double[] coefficients, double minutes) =>
        MathNet.Numerics.Polynomial.Evaluate(minutes, coefficients);
}
