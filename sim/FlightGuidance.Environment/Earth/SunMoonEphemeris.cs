using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>The geometric positions of the Sun and the Moon from the Earth's centre, in EME2000.</summary>
internal static class SunMoonEphemeris
{
    /// <summary>The last year for which the accuracy of these series, and of the nutation, has been measured.</summary>
    public const int LastYear = 2099;

    public const double AstronomicalUnitM = 149_597_870_700;
    private const double MeanMoonDistanceM = 385_000_560;

    private static readonly double[][] MoonTerms = EmbeddedTable.Read("moon");

    /// <summary>On the ellipse of the mean elements, to the third power of the eccentricity.</summary>
    public static Vector3D SunM(Instant instant)
    {
        DelaunayArguments mean = new(instant.TtCenturies);
        double eccentricity = 0.016708634 - (0.000042037 * instant.TtCenturies);
        double anomalyRad = mean.SunAnomalyRad;
        double square = eccentricity * eccentricity;
        double centreRad = eccentricity * (((2 - (square / 4)) * Math.Sin(anomalyRad))
            + (1.25 * eccentricity * Math.Sin(2 * anomalyRad)) + (13 * square / 12 * Math.Sin(3 * anomalyRad)));
        double distanceM = AstronomicalUnitM * (1 - square) / (1 + (eccentricity * Math.Cos(anomalyRad + centreRad)));
        return FromEcliptic(instant, mean.SunLongitudeRad + centreRad, 0, distanceM);
    }

    /// <summary>The right ascension of the mean Sun, which moves evenly along the equator and defines mean local time.</summary>
    public static double MeanSunRightAscensionRad(Instant instant)
    {
        double ofDateRad = new DelaunayArguments(instant.TtCenturies).SunLongitudeRad;
        Vector3D direction = CelestialFrames.MeanEquatorOfDate(instant).ThenAboutZ(ofDateRad).XAxis;
        return Math.Atan2(direction.Y, direction.X);
    }

    /// <summary>Meeus's series, with the three largest of its terms for Venus and the Earth's flattening.</summary>
    public static Vector3D MoonM(Instant instant)
    {
        double centuries = instant.TtCenturies;
        DelaunayArguments mean = new(centuries);
        double venusRad = double.DegreesToRadians(119.75 + (131.849 * centuries));
        double longitudeDeg = (0.003958 * Math.Sin(venusRad)) + (0.001962 * Math.Sin(mean.NodeRad));
        double latitudeDeg = -0.002235 * Math.Sin(mean.MoonLongitudeRad);
        double distanceM = MeanMoonDistanceM;
        foreach (double[] term in MoonTerms)
        {
            // A term in the Sun's anomaly shrinks with the eccentricity of the Earth's orbit.
            double scale = 1 - (0.002516 * centuries * Math.Abs(term[1]));
            (double sine, double cosine) = Math.SinCos(mean.PhaseRad(term));
            longitudeDeg += scale * term[5] * sine;
            latitudeDeg += scale * term[6] * sine;
            distanceM += scale * term[7] * cosine;
        }

        double longitudeRad = mean.MoonLongitudeRad + double.DegreesToRadians(longitudeDeg);
        return FromEcliptic(instant, longitudeRad, double.DegreesToRadians(latitudeDeg), distanceM);
    }

    private static Vector3D FromEcliptic(Instant instant, double longitudeRad, double latitudeRad, double distanceM) =>
        distanceM * CelestialFrames.EclipticOfDate(instant).ThenAboutZ(longitudeRad).ThenAboutY(-latitudeRad).XAxis;
}
