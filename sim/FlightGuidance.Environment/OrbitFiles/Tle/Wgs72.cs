namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>The Earth with which element sets are fitted. SGP4 counts in its radii and in minutes.</summary>
internal static class Wgs72
{
    public const double RadiusKm = 6378.135;
    public const double J2 = 0.001082616;
    public const double J3 = -0.00000253881;
    public const double J4 = -0.00000165597;
    private const double MuKm3ps2 = 398600.8;

    /// <summary>The square root of the gravitational parameter, in those units.</summary>
    public static double RootMu { get; } = 60 * Math.Sqrt(MuKm3ps2 / (RadiusKm * RadiusKm * RadiusKm));

    public static double SemiMajorAxis(double meanMotion) => Math.Pow(RootMu / meanMotion, 2.0 / 3);
}
