namespace FlightGuidance.Astrodynamics;

/// <summary>Position and velocity relative to the reference point, in its rotating radial, transversal, normal frame.</summary>
/// <param name="PositionM">The position, in metres.</param>
/// <param name="VelocityMps">The velocity as seen from the rotating frame, in metres a second.</param>
public readonly record struct RtnState(Vector3D PositionM, Vector3D VelocityMps)
{
    internal RtnState(in Vector6 components)
        : this(components.Position, components.Velocity)
    {
    }

    internal Vector6 Components => new(PositionM, VelocityMps);
}
