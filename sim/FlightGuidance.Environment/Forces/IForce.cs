using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>A force beyond the central gravity.</summary>
internal interface IForce
{
    /// <summary>Adds each body's acceleration, in EME2000. All come at once, so that they can share work.</summary>
    void AddTo(Span<Vector3D> accelerationsMps2, ReadOnlySpan<ForceTarget> targets, in CelestialState celestial);
}

/// <summary>What forces need to know of a satellite, or of the reference point, which has no area.</summary>
/// <param name="PositionM">In EME2000.</param>
/// <param name="VelocityMps">In EME2000.</param>
/// <param name="DragAreaM2pkg">The drag coefficient times the area, over the mass.</param>
/// <param name="SolarAreaM2pkg">The reflectivity times the area, over the mass.</param>
internal readonly record struct ForceTarget(
    Vector3D PositionM, Vector3D VelocityMps, double DragAreaM2pkg, double SolarAreaM2pkg);
