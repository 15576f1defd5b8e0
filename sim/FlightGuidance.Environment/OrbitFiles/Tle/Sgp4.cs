using FlightGuidance.Astrodynamics;
using static FlightGuidance.SpaceEnvironment.OrbitFiles.Tle.Wgs72;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>
/// SGP4: the equations of Spacetrack Report No. 3 (Hoots and Roehrich 1980), as revised by Vallado, Crawford, Hujsak and Kelso
/// (2006). Lengths are in Earth radii and times in minutes.
/// </summary>
internal sealed class Sgp4
{
    /// <summary>From this period on, a set is fitted with the Sun, the Moon and resonances.</summary>
    private const int DeepSpaceMinutes = 225;

    private readonly Sgp4Elements _start;
    private readonly Sgp4Elements _secularRates;
    private readonly Sgp4Drag _drag;
    private readonly Sgp4DeepSpace? _deepSpace;
    private readonly double _meanMotion;
    private readonly double _nodeAcceleration;

    public Sgp4(ElementSet set)
    {
        _start = new(
            set.Eccentricity,
            double.DegreesToRadians(set.InclinationDeg),
            double.DegreesToRadians(set.RaanDeg),
            double.DegreesToRadians(set.ArgumentOfPerigeeDeg),
            double.DegreesToRadians(set.MeanAnomalyDeg));
        double cosine = Math.Cos(_start.InclinationRad);
        double beta = Anomaly.AxisRatio(set.Eccentricity);
        double square = cosine * cosine;
        double zonal = (3 * cosine * cosine) - 1;

        // A set gives Kozai's mean motion, and the theory needs Brouwer's. The two differ by the factor 1 + δ(a).
        double kozai = set.RevolutionsPerDay * Math.Tau / TimeSpan.MinutesPerDay;
        double Delta(double axis) => 0.75 * J2 * zonal / (beta * beta * beta * axis * axis);
        double delta = Delta(SemiMajorAxis(kozai));
        _meanMotion =
            kozai / (1 + Delta(SemiMajorAxis(kozai) * (1 - (delta * ((1.0 / 3) + (delta * (1 + (134 * delta / 81))))))));
        bool isDeepSpace = Math.Tau / _meanMotion >= DeepSpaceMinutes;
        _drag = new(set, SemiMajorAxis(_meanMotion), _meanMotion, isDeepSpace);

        // The secular rates from J2, its square, and J4.
        double latusSquared = Math.Pow(SemiMajorAxis(_meanMotion) * beta * beta, 2);
        double ofJ2 = 1.5 * J2 * _meanMotion / latusSquared;
        double ofJ2Squared = 0.5 * ofJ2 * J2 / latusSquared;
        double ofJ4 = -15.0 / 32 * J4 * _meanMotion / (latusSquared * latusSquared);
        _secularRates = new(
            Eccentricity: 0,
            InclinationRad: 0,
            NodeRad: cosine * (-ofJ2 + (ofJ2Squared * (4 - (19 * square)) / 2) + (2 * ofJ4 * (3 - (7 * square)))),
            PerigeeRad: (ofJ2 * ((5 * square) - 1) / 2) + (ofJ2Squared * (7 + (square * (-114 + (395 * square)))) / 16)
                + (ofJ4 * (3 + (square * (-36 + (49 * square))))),
            MeanAnomalyRad: _meanMotion
                + (beta * ((ofJ2 * zonal / 2) + (ofJ2Squared * (13 + (square * (-78 + (137 * square)))) / 16))));
        _nodeAcceleration = -7 * beta * beta * ofJ2 * cosine * _drag.C1;
        if (isDeepSpace)
        {
            _deepSpace = new(set.Epoch.UtcReading, _start, _meanMotion, _secularRates);
            _secularRates += _deepSpace.SecularRates;
        }
    }

    /// <summary>The position and velocity in TEME, in SI units, or null if the satellite has decayed by then.</summary>
    public Vector6? TemeState(double elapsedS)
    {
        const double LeastEccentricity = 1e-6;
        const double RoundedBelowZero = -1e-3;
        double minutes = elapsedS / 60;
        Sgp4Elements mean = _start + (minutes * _secularRates);
        double shiftRad = _drag.PerigeeShiftRad(minutes, mean.MeanAnomalyRad);
        mean += new Sgp4Elements(0, 0, _nodeAcceleration * minutes * minutes / 2, -shiftRad, shiftRad);
        (double meanMotion, double anomalyRad) = _deepSpace?.Resonance?.At(minutes, mean) ?? (_meanMotion, mean.MeanAnomalyRad);
        double eccentricity = mean.Eccentricity - _drag.EccentricityLoss(minutes, anomalyRad);
        double rootAxisRatio = _drag.SqrtSemiMajorAxisRatio(minutes);

        // Long after decay the ratio is negative, and its square would raise the orbit again.
        if (rootAxisRatio <= 0 || meanMotion <= 0 || eccentricity is not (>= RoundedBelowZero and < 1))
        {
            return null;
        }

        mean = mean with
        {
            Eccentricity = Math.Max(eccentricity, LeastEccentricity),
            MeanAnomalyRad = anomalyRad + (_meanMotion * _drag.AlongTrackGainMinutes(minutes)),
        };
        mean = _deepSpace?.WithPeriodicTerms(mean, minutes) ?? mean;
        double axis = SemiMajorAxis(meanMotion) * rootAxisRatio * rootAxisRatio;
        return mean.Eccentricity is >= 0 and < 1 ? WithShortPeriodTerms(axis, WithLongPeriodTerms(axis, mean)) : null;
    }

    /// <summary>The terms of J3. The one in the argument of latitude is singular at an inclination of 180°.</summary>
    private static Sgp4Elements WithLongPeriodTerms(double axis, Sgp4Elements mean)
    {
        (double sine, double cosine) = Math.SinCos(mean.InclinationRad);
        double e = mean.Eccentricity;
        double frozenEccentricity = -0.5 * J3 / J2 * sine / (axis * (1 - (e * e)));
        double towardsNode = e * Math.Cos(mean.PerigeeRad);
        double towardsApex = (e * Math.Sin(mean.PerigeeRad)) + frozenEccentricity;
        double latitudeRad = mean.MeanAnomalyRad + mean.PerigeeRad
            + (0.5 * frozenEccentricity * towardsNode * (3 + (5 * cosine)) / Math.Max(1 + cosine, 1.5e-12));
        double perigeeRad = Math.Atan2(towardsApex, towardsNode);
        return mean with
        {
            Eccentricity = double.Hypot(towardsNode, towardsApex),
            PerigeeRad = perigeeRad,
            MeanAnomalyRad = latitudeRad - perigeeRad,
        };
    }

    /// <summary>The Keplerian state, with the terms of J2 in twice the argument of latitude.</summary>
    private static Vector6? WithShortPeriodTerms(double axis, Sgp4Elements elements)
    {
        double e = elements.Eccentricity;
        double trueAnomalyRad = Anomaly.TrueFromMean(elements.MeanAnomalyRad, e);
        double latitudeRad = elements.PerigeeRad + trueAnomalyRad;
        double latus = axis * (1 - (e * e));
        double radius = latus / (1 + (e * Math.Cos(trueAnomalyRad)));
        double radialSpeed = e * Math.Sin(trueAnomalyRad) / Math.Sqrt(latus);
        double transversalSpeed = Math.Sqrt(latus) / radius;

        (double sinI, double cosI) = Math.SinCos(elements.InclinationRad);
        (double sin2U, double cos2U) = Math.SinCos(2 * latitudeRad);
        double zonal = (3 * cosI * cosI) - 1;
        double lengthScale = 0.5 * J2 / latus;
        double angleScale = lengthScale / latus;
        double speedScale = lengthScale / (axis * Math.Sqrt(axis));
        radius = (radius * (1 - (1.5 * angleScale * Anomaly.AxisRatio(e) * zonal))) + (0.5 * lengthScale * sinI * sinI * cos2U);
        radialSpeed -= speedScale * sinI * sinI * sin2U;
        transversalSpeed += speedScale * ((sinI * sinI * cos2U) + (1.5 * zonal));
        (Vector3D node, Vector3D apex) = KeplerianElements.PlaneAxes(
            elements.InclinationRad + (1.5 * angleScale * cosI * sinI * cos2U),
            elements.NodeRad + (1.5 * angleScale * cosI * sin2U));
        (double sine, double cosine) = Math.SinCos(latitudeRad - (0.25 * angleScale * ((7 * cosI * cosI) - 1) * sin2U));
        Vector3D radial = (cosine * node) + (sine * apex);
        Vector3D transversal = (cosine * apex) - (sine * node);

        const double RadiusM = 1e3 * RadiusKm;
        Vector3D velocityMps = RadiusM * RootMu / 60 * ((radialSpeed * radial) + (transversalSpeed * transversal));
        return radius >= 1 && velocityMps.IsFinite ? new(RadiusM * radius * radial, velocityMps) : null;
    }
}
