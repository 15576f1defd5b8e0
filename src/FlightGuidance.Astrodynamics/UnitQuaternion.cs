namespace FlightGuidance.Astrodynamics;

/// <summary>
/// A rotation as Hamilton's quaternion w + xi + yj + zk. As an attitude, it turns vectors on the body axes onto the axes of
/// another frame, which is the inertial frame unless a name says otherwise.
/// </summary>
/// <param name="W">The scalar part: the cosine of half the angle.</param>
/// <param name="X">The first component of the axis, times the sine of half the angle.</param>
/// <param name="Y">The second component.</param>
/// <param name="Z">The third component.</param>
public readonly record struct UnitQuaternion(double W, double X, double Y, double Z)
{
    internal static UnitQuaternion Identity => new(1, 0, 0, 0);

    internal Vector3D VectorPart => new(X, Y, Z);

    /// <summary>One, but for rounding or a bad measurement.</summary>
    internal double Norm => Math.Sqrt(Dot(this));

    internal UnitQuaternion Inverse => new(W, -X, -Y, -Z);

    /// <summary>The same rotation with the other sign.</summary>
    internal UnitQuaternion Negated => new(-W, -X, -Y, -Z);

    /// <summary>The angle of the rotation, from 0 to π.</summary>
    internal double AngleRad => 2 * Elementary.Atan2(VectorPart.Length, Math.Abs(W));

    /// <summary>Composes two rotations.</summary>
    /// <param name="left">The rotation that is applied to a vector second.</param>
    /// <param name="right">The rotation that is applied first.</param>
    /// <returns>Hamilton's product.</returns>
    public static UnitQuaternion operator *(UnitQuaternion left, UnitQuaternion right) => Of(
        (left.W * right.W) - left.VectorPart.Dot(right.VectorPart),
        (left.W * right.VectorPart) + (right.W * left.VectorPart) + left.VectorPart.Cross(right.VectorPart));

    /// <summary>Turns a vector, as q v q*.</summary>
    /// <param name="body">The components on the body axes, in any unit.</param>
    /// <returns>The same vector on the axes of the other frame.</returns>
    public Vector3D Rotate(Vector3D body)
    {
        Vector3D twiceCross = 2 * VectorPart.Cross(body);
        return body + (W * twiceCross) + VectorPart.Cross(twiceCross);
    }

    /// <summary>The rotation about the direction of a vector, by its length.</summary>
    internal static UnitQuaternion FromRotationVector(Vector3D rotationRad)
    {
        double angleRad = rotationRad.Length;
        (double sine, double cosine) = Elementary.SinCos(angleRad / 2);
        return angleRad > 0 ? Of(cosine, sine / angleRad * rotationRad) : Identity;
    }

    /// <summary>The rotation that takes the three unit axes to these, which must be orthonormal and right-handed.</summary>
    internal static UnitQuaternion FromAxes(Vector3D x, Vector3D y, Vector3D z)
    {
        // Each candidate is the quaternion times four times one of its components. The largest component loses the fewest digits.
        double trace = x.X + y.Y + z.Z;
        double largest = Math.Max(Math.Max(trace, x.X), Math.Max(y.Y, z.Z));
        UnitQuaternion scaled =
            largest == trace ? new(1 + trace, y.Z - z.Y, z.X - x.Z, x.Y - y.X)
            : largest == x.X ? new(y.Z - z.Y, 1 + (2 * x.X) - trace, x.Y + y.X, z.X + x.Z)
            : largest == y.Y ? new(z.X - x.Z, x.Y + y.X, 1 + (2 * y.Y) - trace, y.Z + z.Y)
            : new(x.Y - y.X, z.X + x.Z, y.Z + z.Y, 1 + (2 * z.Z) - trace);
        return scaled.Normalised();
    }

    /// <summary>The rotation from the body axes to the RTN axes.</summary>
    internal static UnitQuaternion RtnFromBody(in Attitude attitude) =>
        FromAxes(attitude.XAxisRtn, attitude.YAxisRtn, attitude.ZAxisRtn);

    /// <summary>The rotation from the RTN axes to the inertial axes.</summary>
    internal static UnitQuaternion InertialFromRtn(in RtnFrame frame) => FromAxes(frame.Radial, frame.Transversal, frame.Normal);

    /// <summary>The body axes, if this rotation is from the body axes to the RTN axes.</summary>
    internal Attitude ToAttitude() => new(Rotate(Vector3D.Unit(0)), Rotate(Vector3D.Unit(1)), Rotate(Vector3D.Unit(2)));

    /// <summary>Turns a vector from the other frame onto the body axes.</summary>
    internal Vector3D RotateBack(Vector3D outer) => Inverse.Rotate(outer);

    /// <summary>The axis times the angle, the shorter way round.</summary>
    internal Vector3D ToRotationVectorRad()
    {
        double sine = VectorPart.Length;
        return sine > 0 ? double.CopySign(AngleRad / sine, W) * VectorPart : default;
    }

    /// <summary>The angle between two attitudes, from 0 to π.</summary>
    internal double AngleToRad(UnitQuaternion other) => (Inverse * other).AngleRad;

    internal double Dot(UnitQuaternion other) => (W * other.W) + VectorPart.Dot(other.VectorPart);

    internal UnitQuaternion Normalised()
    {
        double norm = Norm;
        return Of(W / norm, VectorPart / norm);
    }

    /// <summary>The same rotation, with the sign that is nearer to another quaternion, which keeps a series continuous.</summary>
    internal UnitQuaternion SignedLike(UnitQuaternion other) => Dot(other) < 0 ? Negated : this;

    private static UnitQuaternion Of(double scalar, Vector3D vector) => new(scalar, vector.X, vector.Y, vector.Z);
}
