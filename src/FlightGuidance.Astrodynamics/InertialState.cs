namespace FlightGuidance.Astrodynamics;

/// <summary>Position and velocity in the Earth-centred inertial frame, whose z axis is the Earth's pole.</summary>
/// <param name="PositionM">The position, in metres.</param>
/// <param name="VelocityMps">The velocity, in metres a second.</param>
public readonly record struct InertialState(Vector3D PositionM, Vector3D VelocityMps);
