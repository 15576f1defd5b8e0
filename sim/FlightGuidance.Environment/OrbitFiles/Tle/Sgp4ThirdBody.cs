using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>
/// The effect of the Sun or the Moon in deep-space SGP4, averaged over the satellite's orbit (Hujsak 1979).
/// </summary>
/// <remarks>
/// The rate of each element is a quadratic form q(u) in the direction u of the body, plus a constant k. With u = P cos f +
/// Q sin f on the body's orbit, the mean over the true anomaly f is the secular rate, and the rest integrates to terms in 2f.
/// So that nothing is singular at i = 0, the node's entry is sin i δΩ, and the perigee's entry is δω + cos i δΩ.
/// </remarks>
internal sealed class Sgp4ThirdBody
{
    private const double SinObliquity = 0.39785416;
    private const double CosObliquity = 0.91744867;

    private readonly BodyOrbit _body;
    private readonly Sgp4Elements _cosineAmplitude;
    private readonly Sgp4Elements _sineAmplitude;
    private readonly Sgp4Elements _distanceAmplitude;

    private Sgp4ThirdBody(BodyOrbit body, Sgp4Elements satellite, double meanMotion)
    {
        _body = body;
        double e = satellite.Eccentricity;
        double beta = Anomaly.AxisRatio(e);
        double strength = body.Strength / meanMotion;
        (Vector3D node, Vector3D apex) = KeplerianElements.PlaneAxes(satellite.InclinationRad, satellite.NodeRad);
        (double sinPerigee, double cosPerigee) = Math.SinCos(satellite.PerigeeRad);

        Sgp4Elements QuadraticForm(Vector3D direction)
        {
            (double alongNode, double alongApex) = (direction.Dot(node), direction.Dot(apex));

            // The direction in the satellite's perifocal frame.
            double x = (alongNode * cosPerigee) + (alongApex * sinPerigee);
            double y = (alongApex * cosPerigee) - (alongNode * sinPerigee);
            double z = direction.Dot(node.Cross(apex));
            double inPlane = (12 * x * x) - (3 * y * y);
            return strength * new Sgp4Elements(
                Eccentricity: -15 * e * beta * x * y,
                InclinationRad: 3 * z / beta * (alongNode + (e * e * ((4 * x * cosPerigee) + (y * sinPerigee)))),
                NodeRad: 3 * z / beta * (alongApex + (e * e * ((4 * x * sinPerigee) - (y * cosPerigee)))),
                PerigeeRad: beta * inPlane,
                MeanAnomalyRad: (-6 * ((x * x) + (y * y))) - ((1 + (e * e)) * inPlane));
        }

        Sgp4Elements constant = strength * new Sgp4Elements(0, 0, 0, -3 * beta, 7 + (3 * e * e));
        (Vector3D bodyNode, Vector3D bodyApex) = KeplerianElements.PlaneAxes(body.InclinationRad, body.NodeRad);
        (double sine, double cosine) = Math.SinCos(body.PerigeeRad);
        (Vector3D p, Vector3D q) = ((cosine * bodyNode) + (sine * bodyApex), (cosine * bodyApex) - (sine * bodyNode));
        (Sgp4Elements ofP, Sgp4Elements ofQ) = (QuadraticForm(p), QuadraticForm(q));
        SecularRates = body.MeanMotion * (ofP + ofQ + (2 * constant));
        _cosineAmplitude = 0.5 * (ofP + ofQ - QuadraticForm(p + q));
        _sineAmplitude = 0.5 * (ofP - ofQ);
        _distanceAmplitude = 6 * body.Eccentricity * constant;
    }

    public Sgp4Elements SecularRates { get; }

    /// <param name="days">The set's epoch, in days since noon of 31 December 1899.</param>
    /// <param name="satellite">The satellite's mean elements at the epoch.</param>
    /// <param name="meanMotion">The satellite's mean motion, in radians a minute.</param>
    public static Sgp4ThirdBody Sun(double days, Sgp4Elements satellite, double meanMotion) => new(
        new(
            Strength: 2.9864797e-6,
            MeanMotion: 1.19459e-5,
            Eccentricity: 0.01675,
            InclinationRad: Math.Atan2(SinObliquity, CosObliquity),
            NodeRad: 0,
            PerigeeRad: Math.Atan2(-0.98088458, 0.1945905),
            MeanAnomalyRad: 6.2565837 + (0.017201977 * days)),
        satellite,
        meanMotion);

    /// <inheritdoc cref="Sun"/>
    public static Sgp4ThirdBody Moon(double days, Sgp4Elements satellite, double meanMotion)
    {
        // The Moon's node and perigee are known on the ecliptic. A spherical triangle carries them to the equator.
        double eclipticNodeRad = 4.5236020 - (9.2422029e-4 * days);
        double perigeeLongitudeRad = 5.8351514 + (0.0019443680 * days);
        (double sine, double cosine) = Math.SinCos(eclipticNodeRad);
        double inclinationRad = Math.Acos(0.91375164 - (0.03568096 * cosine));
        double nodeRad = Math.Asin(0.089683511 * sine / Math.Sin(inclinationRad));
        double betweenNodesRad = Math.Atan2(
            SinObliquity * sine / Math.Sin(inclinationRad),
            (Math.Cos(nodeRad) * cosine) + (CosObliquity * Math.Sin(nodeRad) * sine));
        BodyOrbit moon = new(
            Strength: 4.7968065e-7,
            MeanMotion: 1.5835218e-4,
            Eccentricity: 0.05490,
            inclinationRad,
            nodeRad,
            PerigeeRad: perigeeLongitudeRad - eclipticNodeRad + betweenNodesRad,
            MeanAnomalyRad: 4.7199672 + (0.22997150 * days) - perigeeLongitudeRad);
        return new(moon, satellite, meanMotion);
    }

    /// <summary>The long-period changes of the elements, which follow the body round its orbit.</summary>
    public Sgp4Elements PeriodicTerms(double minutes)
    {
        double meanAnomalyRad = _body.MeanAnomalyRad + (_body.MeanMotion * minutes);
        double trueAnomalyRad = meanAnomalyRad + (2 * _body.Eccentricity * Math.Sin(meanAnomalyRad));
        (double sine, double cosine) = Math.SinCos(2 * trueAnomalyRad);
        return (cosine * _cosineAmplitude) + (sine * _sineAmplitude) + (Math.Sin(trueAnomalyRad) * _distanceAmplitude);
    }

    /// <summary>The body's orbit on the equator at the set's epoch. Its strength is μ / (4 a³ n), in radians a minute.</summary>
    private sealed record BodyOrbit(
        double Strength,
        double MeanMotion,
        double Eccentricity,
        double InclinationRad,
        double NodeRad,
        double PerigeeRad,
        double MeanAnomalyRad);
}
