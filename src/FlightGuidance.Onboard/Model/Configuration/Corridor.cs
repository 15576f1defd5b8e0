namespace FlightGuidance.Onboard;

/// <summary>A cone in which one satellite stays for the whole of a manoeuvre.</summary>
/// <param name="Satellite">The index of the satellite that stays in the cone.</param>
/// <param name="About">The index of the satellite at the apex.</param>
/// <param name="AxisRtn">The unit vector from the apex along the middle of the cone.</param>
/// <param name="HalfAngleRad">The angle from the axis to the wall, in radians: above 0, and at most a right angle.</param>
public readonly record struct Corridor(int Satellite, int About, Vector3D AxisRtn, double HalfAngleRad);
