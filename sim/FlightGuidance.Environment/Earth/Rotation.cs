using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>A change of frame, held as the new frame's axes in the old one.</summary>
internal readonly record struct Rotation(Vector3D XAxis, Vector3D YAxis, Vector3D ZAxis)
{
    public static Rotation Identity => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    /// <summary>Linear interpolation of the axes, which is valid only for frames that are a tiny angle apart.</summary>
    public static Rotation Interpolate(in Rotation from, in Rotation to, double fraction) => new(
        from.XAxis + (fraction * (to.XAxis - from.XAxis)),
        from.YAxis + (fraction * (to.YAxis - from.YAxis)),
        from.ZAxis + (fraction * (to.ZAxis - from.ZAxis)));

    /// <summary>A vector's components in the new frame.</summary>
    public Vector3D Apply(Vector3D vector) => new(XAxis.Dot(vector), YAxis.Dot(vector), ZAxis.Dot(vector));

    /// <summary>A vector's components in the old frame.</summary>
    public Vector3D ApplyInverse(Vector3D vector) => (vector.X * XAxis) + (vector.Y * YAxis) + (vector.Z * ZAxis);

    public Rotation Then(in Rotation next) => new(ApplyInverse(next.XAxis), ApplyInverse(next.YAxis), ApplyInverse(next.ZAxis));

    /// <summary>The new frame turned further, anticlockwise about its own x axis.</summary>
    public Rotation ThenAboutX(double angleRad)
    {
        (Vector3D y, Vector3D z) = Turn(YAxis, ZAxis, angleRad);
        return new(XAxis, y, z);
    }

    public Rotation ThenAboutY(double angleRad)
    {
        (Vector3D z, Vector3D x) = Turn(ZAxis, XAxis, angleRad);
        return new(x, YAxis, z);
    }

    public Rotation ThenAboutZ(double angleRad)
    {
        (Vector3D x, Vector3D y) = Turn(XAxis, YAxis, angleRad);
        return new(x, y, ZAxis);
    }

    private static (Vector3D First, Vector3D Second) Turn(Vector3D first, Vector3D second, double angleRad)
    {
        (double sine, double cosine) = Math.SinCos(angleRad);
        return ((cosine * first) + (sine * second), (cosine * second) - (sine * first));
    }
}
