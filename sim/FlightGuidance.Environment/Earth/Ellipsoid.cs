using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>The WGS 84 figure of the Earth.</summary>
internal static class Ellipsoid
{
    public const double EquatorialRadiusM = 6378137;
    private const double AxisRatio = 1 - (1 / 298.257223563);
    private const double EccentricitySquared = 1 - (AxisRatio * AxisRatio);

    /// <summary>The geodetic height, by one step of Bowring's method: an error in the latitude enters only squared.</summary>
    public static double HeightM(Vector3D positionM, Vector3D pole)
    {
        double northM = positionM.Dot(pole);
        double outM = (positionM - (northM * pole)).Length;
        (double cosine, double sine) = Direction(AxisRatio * outM, northM);
        (cosine, sine) = Direction(
            outM - (EccentricitySquared * EquatorialRadiusM * cosine * cosine * cosine),
            northM + (EccentricitySquared * EquatorialRadiusM / AxisRatio * sine * sine * sine));
        return (outM * cosine) + (northM * sine) - (EquatorialRadiusM * Math.Sqrt(1 - (EccentricitySquared * sine * sine)));
    }

    private static (double Cosine, double Sine) Direction(double across, double up)
    {
        double scale = 1 / Math.Sqrt((across * across) + (up * up));
        return (scale * across, scale * up);
    }
}
