using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>Sunlight on a sphere, in the conical shadow of a spherical Earth.</summary>
internal sealed class SolarPressure : IForce
{
    private const double PressureAtOneUnitPa = 4.56e-6;
    private const double SunRadiusM = 6.957e8;

    /// <summary>The share of the Sun's disc that the Earth leaves in view.</summary>
    public static double SunlitFraction(Vector3D positionM, Vector3D toSunM)
    {
        // With the Sun above the local horizontal, only a body on the ground could be shaded.
        if (positionM.Dot(toSunM) > 0)
        {
            return 1;
        }

        (double radiusM, double sunDistanceM) = (positionM.Length, toSunM.Length);
        double sunRad = Math.Asin(SunRadiusM / sunDistanceM);
        double earthRad = Math.Asin(Math.Min(1, Ellipsoid.EquatorialRadiusM / radiusM));
        double apartRad = Acos(-positionM.Dot(toSunM) / (radiusM * sunDistanceM));
        return apartRad >= sunRad + earthRad ? 1
            : apartRad <= Math.Abs(earthRad - sunRad) ? Math.Max(0, 1 - (earthRad * earthRad / (sunRad * sunRad)))
            : 1 - (OverlapArea(sunRad, earthRad, apartRad) / (Math.PI * sunRad * sunRad));
    }

    public void AddTo(Span<Vector3D> accelerationsMps2, ReadOnlySpan<ForceTarget> targets, in CelestialState celestial)
    {
        for (int index = 0; index < targets.Length; index++)
        {
            ref readonly ForceTarget target = ref targets[index];
            if (target.SolarAreaM2pkg > 0)
            {
                Vector3D toSunM = celestial.SunM - target.PositionM;
                double distanceM = toSunM.Length;
                double nearness = SunMoonEphemeris.AstronomicalUnitM / distanceM;
                double pressurePa = SunlitFraction(target.PositionM, toSunM) * PressureAtOneUnitPa * nearness * nearness;
                accelerationsMps2[index] -= pressurePa * target.SolarAreaM2pkg / distanceM * toSunM;
            }
        }
    }

    /// <summary>The area common to two discs whose edges cross: the segment that their chord cuts from each.</summary>
    private static double OverlapArea(double firstRadius, double secondRadius, double apart)
    {
        double toChord = (((apart - secondRadius) * (apart + secondRadius)) + (firstRadius * firstRadius)) / (2 * apart);
        return Segment(firstRadius, toChord) + Segment(secondRadius, apart - toChord);

        static double Segment(double radius, double toChord)
        {
            double halfAngleRad = Acos(toChord / radius);
            return radius * radius * (halfAngleRad - (Math.Sin(2 * halfAngleRad) / 2));
        }
    }

    private static double Acos(double cosine) => Math.Acos(Math.Clamp(cosine, -1, 1));
}
