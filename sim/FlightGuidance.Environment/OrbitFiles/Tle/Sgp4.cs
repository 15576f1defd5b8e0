using FlightGuidance.Astrodynamics;
using static FlightGuidance.SpaceEnvironment.OrbitFiles.Tle.Wgs72;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>
/// SGP4 for near-Earth orbits: the equations of Spacetrack Report No. 3 (Hoots and Roehrich 1980), as revised by Vallado,
/// Crawford, Hujsak and Kelso (2006). Lengths are in Earth radii and times in minutes.
/// </summary>
internal sealed class Sgp4
{
    /// <summary>From this period on, a set is fitted with the Sun, the Moon and resonances.</summary>
    public const int DeepSpaceMinutes = 225;

    private readonly ElementSet _set;
    private readonly Sgp4Drag _drag;
    private readonly double _sinInclination;
    private readonly double _cosInclination;
    private readonly double _meanMotion;
    private readonly double _anomalyRate;
    private readonly double _perigeeRate;
    private readonly double _nodeRate;
    private readonly double _nodeAcceleration;

    public Sgp4(ElementSet set)
    {
        _set = set;
        (_sinInclination, _cosInclination) = Math.SinCos(double.DegreesToRadians(set.InclinationDeg));
        double beta = Anomaly.AxisRatio(set.Eccentricity);
        double square = _cosInclination * _cosInclination;

        // A set gives Kozai's mean motion, and the theory needs Brouwer's.
        double kozai = set.RevolutionsPerDay * Math.Tau / TimeSpan.MinutesPerDay;
        double Excess(double axis) => 0.75 * J2 * ThreeCosSquaredMinusOne / (beta * beta * beta * axis * axis);
        double excess = Excess(SemiMajorAxis(kozai));
        _meanMotion =
            kozai / (1 + Excess(SemiMajorAxis(kozai) * (1 - (excess * ((1.0 / 3) + (excess * (1 + (134 * excess / 81))))))));
        _drag = new(set, SemiMajorAxis(_meanMotion), _meanMotion);

        // The secular rates from J2, its square, and J4.
        double latusSquared = Math.Pow(SemiMajorAxis(_meanMotion) * beta * beta, 2);
        double first = 1.5 * J2 * _meanMotion / latusSquared;
        double second = 0.5 * first * J2 / latusSquared;
        double fourth = -15.0 / 32 * J4 * _meanMotion / (latusSquared * latusSquared);
        _anomalyRate = _meanMotion
            + (beta * ((first * ThreeCosSquaredMinusOne / 2) + (second * (13 + (square * (-78 + (137 * square)))) / 16)));
        _perigeeRate = (first * ((5 * square) - 1) / 2) + (second * (7 + (square * (-114 + (395 * square)))) / 16)
            + (fourth * (3 + (square * (-36 + (49 * square)))));
        _nodeRate = _cosInclination * (-first + (second * (4 - (19 * square)) / 2) + (2 * fourth * (3 - (7 * square))));
        _nodeAcceleration = -7 * beta * beta * first * _cosInclination * _drag.C1;
    }

    public double PeriodMinutes => Math.Tau / _meanMotion;

    private double ThreeCosSquaredMinusOne => (3 * _cosInclination * _cosInclination) - 1;

    /// <summary>The position and velocity in TEME, in SI units, or null if the satellite has decayed by then.</summary>
    public Vector6? TemeState(double elapsedS)
    {
        const double LeastEccentricity = 1e-6;
        const double RoundedBelowZero = -1e-3;
        double minutes = elapsedS / 60;
        double anomalyRad = double.DegreesToRadians(_set.MeanAnomalyDeg) + (_anomalyRate * minutes);
        double shiftRad = _drag.PerigeeShiftRad(minutes, anomalyRad);
        anomalyRad += shiftRad;
        double perigeeRad = double.DegreesToRadians(_set.ArgumentOfPerigeeDeg) + (_perigeeRate * minutes) - shiftRad;
        double nodeRad = double.DegreesToRadians(_set.RaanDeg) + (minutes * (_nodeRate + (_nodeAcceleration * minutes / 2)));
        double eccentricity = _set.Eccentricity - _drag.EccentricityLoss(minutes, anomalyRad);
        double rootShare = _drag.SqrtSemiMajorAxisRatio(minutes);

        // Long after decay the share is negative, and its square would raise the orbit again.
        if (rootShare <= 0 || eccentricity is not (>= RoundedBelowZero and < 1))
        {
            return null;
        }

        eccentricity = Math.Max(eccentricity, LeastEccentricity);
        double axis = SemiMajorAxis(_meanMotion) * rootShare * rootShare;

        // The long-period terms of J3. The term in the argument of latitude is singular at an inclination of 180°.
        double pear = -0.5 * J3 / J2 * _sinInclination / (axis * (1 - (eccentricity * eccentricity)));
        double towardsNode = eccentricity * Math.Cos(perigeeRad);
        double towardsApex = (eccentricity * Math.Sin(perigeeRad)) + pear;
        double latitudeRad = anomalyRad + perigeeRad + (_meanMotion * _drag.AlongTrackGainMinutes(minutes))
            + (0.5 * pear * towardsNode * (3 + (5 * _cosInclination)) / Math.Max(1 + _cosInclination, 1.5e-12));
        return WithShortPeriodTerms(axis, double.Hypot(towardsNode, towardsApex), Math.Atan2(towardsApex, towardsNode),
            latitudeRad, nodeRad);
    }

    private Vector6? WithShortPeriodTerms(double axis, double e, double perigeeRad, double meanLatitudeRad, double nodeRad)
    {
        double trueAnomalyRad = Anomaly.TrueFromMean(meanLatitudeRad - perigeeRad, e);
        double latitudeRad = perigeeRad + trueAnomalyRad;
        double latus = axis * (1 - (e * e));
        double radius = latus / (1 + (e * Math.Cos(trueAnomalyRad)));
        double radialSpeed = e * Math.Sin(trueAnomalyRad) / Math.Sqrt(latus);
        double transversalSpeed = Math.Sqrt(latus) / radius;

        (double sine2, double cosine2) = Math.SinCos(2 * latitudeRad);
        double length = 0.5 * J2 / latus;
        double angle = length / latus;
        double speed = length / (axis * Math.Sqrt(axis));
        double tilt = _sinInclination * _sinInclination;
        radius =
            (radius * (1 - (1.5 * angle * Anomaly.AxisRatio(e) * ThreeCosSquaredMinusOne))) + (0.5 * length * tilt * cosine2);
        radialSpeed -= speed * tilt * sine2;
        transversalSpeed += speed * ((tilt * cosine2) + (1.5 * ThreeCosSquaredMinusOne));
        (Vector3D node, Vector3D apex) = KeplerianElements.PlaneAxes(
            double.DegreesToRadians(_set.InclinationDeg) + (1.5 * angle * _cosInclination * _sinInclination * cosine2),
            nodeRad + (1.5 * angle * _cosInclination * sine2));
        (double sine, double cosine) =
            Math.SinCos(latitudeRad - (0.25 * angle * ((7 * _cosInclination * _cosInclination) - 1) * sine2));
        Vector3D radial = (cosine * node) + (sine * apex);
        Vector3D transversal = (cosine * apex) - (sine * node);

        const double RadiusM = 1e3 * RadiusKm;
        Vector3D velocityMps = RadiusM * RootMu / 60 * ((radialSpeed * radial) + (transversalSpeed * transversal));
        return radius >= 1 && velocityMps.IsFinite ? new(RadiusM * radius * radial, velocityMps) : null;
    }
}
