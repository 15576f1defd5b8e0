namespace FlightGuidance.Astrodynamics;

/// <summary>The classical elements of an elliptic orbit, mean or osculating.</summary>
internal readonly record struct KeplerianElements(
    double SemiMajorAxisM,
    double Eccentricity,
    double InclinationRad,
    double RaanRad,
    double ArgumentOfPerigeeRad,
    double MeanAnomalyRad)
{
    public NonSingularElements ToNonSingular()
    {
        (double sine, double cosine) = Elementary.SinCos(ArgumentOfPerigeeRad);
        double meanLatitude = Angle.Wrap(ArgumentOfPerigeeRad + MeanAnomalyRad);
        return new(SemiMajorAxisM, meanLatitude, Eccentricity * cosine, Eccentricity * sine, InclinationRad, RaanRad);
    }

    public InertialState ToInertial(double muM3ps2)
    {
        double trueAnomaly = Anomaly.TrueFromMean(MeanAnomalyRad, Eccentricity);
        (double anomalySine, double anomalyCosine) = Elementary.SinCos(trueAnomaly);
        (double latitudeSine, double latitudeCosine) = Elementary.SinCos(ArgumentOfPerigeeRad + trueAnomaly);
        (Vector3D node, Vector3D apex) = PlaneAxes(InclinationRad, RaanRad);
        Vector3D radial = (latitudeCosine * node) + (latitudeSine * apex);
        Vector3D transversal = (latitudeCosine * apex) - (latitudeSine * node);

        double semiLatusRectum = SemiMajorAxisM * (1 - (Eccentricity * Eccentricity));
        double closeness = 1 + (Eccentricity * anomalyCosine);
        Vector3D heading = (Eccentricity * anomalySine * radial) + (closeness * transversal);
        return new(semiLatusRectum / closeness * radial, Math.Sqrt(muM3ps2 / semiLatusRectum) * heading);
    }

    /// <summary>The directions of the ascending node and of the point a quarter of an orbit after it.</summary>
    public static (Vector3D Node, Vector3D Apex) PlaneAxes(double inclinationRad, double raanRad)
    {
        (double raanSine, double raanCosine) = Elementary.SinCos(raanRad);
        (double sine, double cosine) = Elementary.SinCos(inclinationRad);
        return (new(raanCosine, raanSine, 0), new(-raanSine * cosine, raanCosine * cosine, sine));
    }
}
