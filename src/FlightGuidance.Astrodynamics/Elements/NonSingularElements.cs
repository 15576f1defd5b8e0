namespace FlightGuidance.Astrodynamics;

/// <summary>
/// Elements that stay regular on a circular orbit: the eccentricity is a vector, and both it and the mean argument of
/// latitude are counted from the ascending node. An equatorial orbit has no node, and the inertial x axis stands in.
/// </summary>
internal readonly record struct NonSingularElements(
    double SemiMajorAxisM,
    double MeanArgumentOfLatitudeRad,
    double EccentricityX,
    double EccentricityY,
    double InclinationRad,
    double RaanRad)
{
    public double Eccentricity => Math.Sqrt((EccentricityX * EccentricityX) + (EccentricityY * EccentricityY));

    /// <summary>The osculating elements of a state. They are not finite unless its orbit is an ellipse.</summary>
    public static NonSingularElements FromInertial(in InertialState state, double muM3ps2)
    {
        (Vector3D position, Vector3D velocity) = state;
        Vector3D momentum = position.Cross(velocity);
        double tilt = Elementary.Hypot(momentum.X, momentum.Y);
        double inclination = Elementary.Atan2(tilt, momentum.Z);
        double raan = tilt > 0 ? Elementary.Atan2(momentum.X, -momentum.Y) : 0;
        (Vector3D node, Vector3D apex) = KeplerianElements.PlaneAxes(inclination, raan);

        Vector3D eccentricity = (velocity.Cross(momentum) / muM3ps2) - position.Normalised();
        double eccentricityX = eccentricity.Dot(node);
        double eccentricityY = eccentricity.Dot(apex);
        double perigee = Elementary.Atan2(eccentricityY, eccentricityX);
        double trueAnomaly = Elementary.Atan2(position.Dot(apex), position.Dot(node)) - perigee;
        double meanLatitude = Angle.Wrap(perigee + Anomaly.MeanFromTrue(trueAnomaly, eccentricity.Length));

        double semiMajorAxis = 1 / ((2 / position.Length) - (velocity.Dot(velocity) / muM3ps2));
        return new(semiMajorAxis, meanLatitude, eccentricityX, eccentricityY, inclination, raan);
    }

    /// <summary>On a circular orbit the perigee is put at the node.</summary>
    public KeplerianElements ToKeplerian()
    {
        double perigee = Eccentricity > 0 ? Elementary.Atan2(EccentricityY, EccentricityX) : 0;
        return new(
            SemiMajorAxisM, Eccentricity, InclinationRad, RaanRad, perigee, Angle.Wrap(MeanArgumentOfLatitudeRad - perigee));
    }

    public InertialState ToInertial(double muM3ps2) => ToKeplerian().ToInertial(muM3ps2);

    public double MeanMotionRadps(double muM3ps2) => Math.Sqrt(muM3ps2 / SemiMajorAxisM) / SemiMajorAxisM;
}
