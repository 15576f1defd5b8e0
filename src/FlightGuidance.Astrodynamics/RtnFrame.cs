using System.Runtime.CompilerServices;

namespace FlightGuidance.Astrodynamics;

/// <summary>The radial, transversal, normal frame of a reference point at one instant.</summary>
internal readonly struct RtnFrame
{
    public RtnFrame(in InertialState origin, in GravityField gravity)
        : this(origin, gravity.AccelerationMps2(origin.PositionM))
    {
    }

    /// <summary>The frame of a point under any acceleration, whose normal part rolls the frame about the radius.</summary>
    public RtnFrame(in InertialState origin, Vector3D inertialAccelerationMps2)
    {
        Vector3D momentum = origin.PositionM.Cross(origin.VelocityMps);
        double radius = origin.PositionM.Length;
        double momentumSize = momentum.Length;
        Origin = origin;
        Radial = (1 / radius) * origin.PositionM;
        Normal = (1 / momentumSize) * momentum;
        Transversal = Normal.Cross(Radial);
        RateRtnRadps = new(radius * inertialAccelerationMps2.Dot(Normal) / momentumSize, 0, momentumSize / (radius * radius));
    }

    public InertialState Origin { get; }

    public Vector3D Radial { get; }

    public Vector3D Transversal { get; }

    public Vector3D Normal { get; }

    public Vector3D RateRtnRadps { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D RotateToRtn(Vector3D inertial) => new(Radial.Dot(inertial), Transversal.Dot(inertial), Normal.Dot(inertial));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D RotateToInertial(Vector3D rtn) => (rtn.X * Radial) + (rtn.Y * Transversal) + (rtn.Z * Normal);

    public RtnState ToRtn(in InertialState state) =>
        FromInertialOffset(new(state.PositionM - Origin.PositionM, state.VelocityMps - Origin.VelocityMps));

    public InertialState ToInertial(in RtnState state)
    {
        Vector6 offset = ToInertialOffset(state);
        return new(Origin.PositionM + offset.Position, Origin.VelocityMps + offset.Velocity);
    }

    /// <summary>From the difference of two inertial states, which keeps digits that the states themselves lose.</summary>
    public RtnState FromInertialOffset(in Vector6 offset)
    {
        Vector3D position = RotateToRtn(offset.Position);
        return new(position, RotateToRtn(offset.Velocity) - RateRtnRadps.Cross(position));
    }

    public Vector6 ToInertialOffset(in RtnState state) =>
        new(RotateToInertial(state.PositionM), RotateToInertial(state.VelocityMps + RateRtnRadps.Cross(state.PositionM)));
}
