namespace FlightGuidance.Astrodynamics;

internal static class EulerAngles
{
    /// <summary>
    /// The body axes after turning from RTN by yaw about x, roll about y and pitch about z, in that order: the paper's
    /// Rz(pitch) Ry(roll) Rx(yaw). Right angles give exact zeros and ones.
    /// </summary>
    public static Attitude ToAttitude(double yawDeg, double rollDeg, double pitchDeg)
    {
        (Vector3D x, Vector3D y, Vector3D z) = Attitude.ColdSkyPointing;
        (y, z) = Turn(y, z, yawDeg);
        (z, x) = Turn(z, x, rollDeg);
        (x, y) = Turn(x, y, pitchDeg);
        return new(x, y, z);
    }

    private static (Vector3D First, Vector3D Second) Turn(Vector3D first, Vector3D second, double angleDeg)
    {
        (double sine, double cosine) = Elementary.SinCosPi(angleDeg / 180);

        // Adding zero turns -0 into 0, which would otherwise show in the output files.
        Vector3D zero = default;
        return ((cosine * first) + (sine * second) + zero, (cosine * second) - (sine * first) + zero);
    }
}
