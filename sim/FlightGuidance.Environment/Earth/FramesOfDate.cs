using FlightGuidance.SpaceEnvironment.Time;
using static FlightGuidance.SpaceEnvironment.Earth.Arcseconds;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>
/// The rotations from EME2000 to the frames of date as orbit files mean them: by the IAU 1976 precession and the IAU 1980
/// nutation, with no measured corrections.
/// </summary>
internal static class FramesOfDate
{
    private const double TableUnitRad = 1e-4 * Rad;

    private static readonly double[][] NutationTerms = EmbeddedTable.Read("nutation-1980");

    /// <summary>MOD: the mean equator and equinox.</summary>
    public static Rotation Mean(Instant instant) => Rotation.Identity
        .ThenAboutZ(-PolynomialRad(instant.TtCenturies, 0, 2306.2181, 0.30188, 0.017998))
        .ThenAboutY(PolynomialRad(instant.TtCenturies, 0, 2004.3109, -0.42665, -0.041833))
        .ThenAboutZ(-PolynomialRad(instant.TtCenturies, 0, 2306.2181, 1.09468, 0.018203));

    /// <summary>TOD: the true equator and equinox.</summary>
    public static Rotation True(Instant instant) => True(instant, NutationAt(instant.TtCenturies));

    /// <summary>TEME, the frame of SGP4: the true equator, with the x axis from which mean sidereal time counts.</summary>
    public static Rotation TrueEquatorMeanEquinox(Instant instant)
    {
        double centuries = instant.TtCenturies;
        Nutation nutation = NutationAt(centuries);
        double nodeRad = new DelaunayArguments(centuries).NodeRad;

        // The equation of the equinoxes of 1994.
        return True(instant, nutation).ThenAboutZ((nutation.LongitudeRad * Math.Cos(MeanObliquityRad(centuries)))
            + (Rad * ((0.00264 * Math.Sin(nodeRad)) + (0.000063 * Math.Sin(2 * nodeRad)))));
    }

    private static Rotation True(Instant instant, Nutation nutation)
    {
        double obliquityRad = MeanObliquityRad(instant.TtCenturies);
        return Mean(instant)
            .ThenAboutX(obliquityRad)
            .ThenAboutZ(-nutation.LongitudeRad)
            .ThenAboutX(-obliquityRad - nutation.ObliquityRad);
    }

    private static double MeanObliquityRad(double centuries) => PolynomialRad(centuries, 84381.448, -46.8150, -0.00059, 0.001813);

    private static Nutation NutationAt(double centuries)
    {
        // Delaunay's arguments, as they were known in 1980.
        double[] argumentsRad =
        [
            PolynomialRad(centuries, 485866.733, 1717915922.633, 31.310, 0.064),
            PolynomialRad(centuries, 1287099.804, 129596581.224, -0.577, -0.012),
            PolynomialRad(centuries, 335778.877, 1739527263.137, -13.257, 0.011),
            PolynomialRad(centuries, 1072261.307, 1602961601.328, -6.891, 0.019),
            PolynomialRad(centuries, 450160.280, -6962890.539, 7.455, 0.008),
        ];
        double longitude = 0, obliquity = 0;
        foreach (double[] term in NutationTerms)
        {
            (double sine, double cosine) = Math.SinCos(argumentsRad.Zip(term, (angle, multiple) => angle * multiple).Sum());
            longitude += (term[5] + (term[6] * centuries)) * sine;
            obliquity += (term[7] + (term[8] * centuries)) * cosine;
        }

        return new(longitude * TableUnitRad, obliquity * TableUnitRad);
    }
}
