using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Protocol.Serving;

/// <summary>A commanded thrust on the inertial axes, for a simulator that has no attitude of its own.</summary>
internal static class InertialThrust
{
    public static Vector3D Of(Vector3D thrustRtnN, in InertialState reference, in GravityField gravity) =>
        FrameAtMidSecond(reference, gravity).RotateToInertial(thrustRtnN);

    // The body axes turn through the second, so a thrust that is held fixed in space is best given on those of its middle.
    private static RtnFrame FrameAtMidSecond(in InertialState reference, in GravityField gravity)
    {
        const double AheadS = 0.5;
        Vector3D changeMps = AheadS * gravity.AccelerationMps2(reference.PositionM);
        Vector3D positionM = reference.PositionM + (AheadS * (reference.VelocityMps + (changeMps / 2)));
        return new(new(positionM, reference.VelocityMps + changeMps), gravity);
    }
}
