using FlightGuidance.SpaceEnvironment.Time;
using static FlightGuidance.SpaceEnvironment.Earth.Arcseconds;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>
/// The rotations from EME2000 to the frames that do not turn with the Earth: the IAU 2006 precession, in the angles of
/// Fukushima and Williams, and the IAU 2000B nutation.
/// </summary>
internal static class CelestialFrames
{
    /// <summary>The frame bias, of 23 milliarcseconds.</summary>
    public static Rotation Gcrf { get; } = FrameBias();

    /// <summary>The mean ecliptic and equinox of date.</summary>
    public static Rotation EclipticOfDate(Instant instant) => Gcrf.Then(EclipticFromGcrf(instant.TtCenturies));

    /// <summary>The mean equator and equinox of date.</summary>
    public static Rotation MeanEquatorOfDate(Instant instant) =>
        EclipticOfDate(instant).ThenAboutX(-MeanObliquityRad(instant.TtCenturies));

    /// <summary>The true equator, with the x axis from which the Earth rotation angle counts.</summary>
    public static Rotation Intermediate(Instant instant)
    {
        double centuries = instant.TtCenturies;
        Nutation nutation = Nutation.At(centuries);
        double nodeRad = new DelaunayArguments(centuries).NodeRad;

        // Apparent sidereal time less the rotation angle: precession in right ascension, and the equation of the equinoxes.
        double precessionRad = PolynomialRad(centuries, 0.014506, 4612.156534, 1.3915817, -0.00000044, -0.000029956);
        double equinoxesRad = (nutation.LongitudeRad * Math.Cos(MeanObliquityRad(centuries)))
            + (Rad * ((2640.96e-6 * Math.Sin(nodeRad)) + (63.52e-6 * Math.Sin(2 * nodeRad))));
        return TrueOfDate(instant, nutation).ThenAboutZ(precessionRad + equinoxesRad);
    }

    private static Rotation TrueOfDate(Instant instant, Nutation nutation) => EclipticOfDate(instant)
        .ThenAboutZ(-nutation.LongitudeRad)
        .ThenAboutX(-MeanObliquityRad(instant.TtCenturies) - nutation.ObliquityRad);

    private static Rotation EclipticFromGcrf(double centuries) => Rotation.Identity
        .ThenAboutZ(PolynomialRad(centuries, -0.052928, 10.556378, 0.4932044, -0.00031238, -0.000002788))
        .ThenAboutX(PolynomialRad(centuries, 84381.412819, -46.811016, 0.0511268, 0.00053289, -0.00000044))
        .ThenAboutZ(-PolynomialRad(centuries, -0.041775, 5038.481484, 1.5584175, -0.00018522, -0.000026452));

    private static double MeanObliquityRad(double centuries) =>
        PolynomialRad(centuries, 84381.406, -46.836769, -0.0001831, 0.0020034, -0.000000576);

    // EME2000 is the mean frame of the date J2000.
    private static Rotation FrameBias()
    {
        Rotation fromGcrf = EclipticFromGcrf(0).ThenAboutX(-MeanObliquityRad(0));
        return new(fromGcrf.Apply(new(1, 0, 0)), fromGcrf.Apply(new(0, 1, 0)), fromGcrf.Apply(new(0, 0, 1)));
    }
}
