namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>The elements that SGP4 perturbs, or changes of them, or their rates per minute.</summary>
internal readonly record struct Sgp4Elements(
    double Eccentricity, double InclinationRad, double NodeRad, double PerigeeRad, double MeanAnomalyRad)
{
    public static Sgp4Elements operator +(Sgp4Elements left, Sgp4Elements right) => new(
        left.Eccentricity + right.Eccentricity,
        left.InclinationRad + right.InclinationRad,
        left.NodeRad + right.NodeRad,
        left.PerigeeRad + right.PerigeeRad,
        left.MeanAnomalyRad + right.MeanAnomalyRad);

    public static Sgp4Elements operator *(double factor, Sgp4Elements elements) => new(
        factor * elements.Eccentricity,
        factor * elements.InclinationRad,
        factor * elements.NodeRad,
        factor * elements.PerigeeRad,
        factor * elements.MeanAnomalyRad);

    public static Sgp4Elements operator -(Sgp4Elements left, Sgp4Elements right) => left + (-1 * right);
}
