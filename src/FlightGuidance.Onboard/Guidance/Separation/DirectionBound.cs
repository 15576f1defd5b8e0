namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// A cone in which one satellite must lie as seen from another: a corridor, or one side of a pointing cone about a satellite. Up
/// to a right angle the cone is convex.
/// </summary>
/// <param name="Apex">The satellite at the apex.</param>
/// <param name="Seen">The satellite that stays in the cone.</param>
/// <param name="Axis">The unit vector along the middle: on the RTN axes for a corridor, else on the body axes.</param>
/// <param name="HalfAngleRad">The angle from the axis to the wall.</param>
/// <param name="Cone">The index of the pointing cone in the list of the satellite at the apex; null for a corridor.</param>
internal readonly record struct DirectionBound(int Apex, int Seen, Vector3D Axis, double HalfAngleRad, int? Cone = null)
{
    public static DirectionBound Of(in Corridor corridor) =>
        new(corridor.About, corridor.Satellite, corridor.AxisRtn, corridor.HalfAngleRad);

    /// <summary>
    /// The cones about satellites that always apply, of bodies with wheels. A least angle is a cone about the opposite axis.
    /// </summary>
    public static DirectionBound[] OfPointingCones(FlightConfiguration configuration)
    {
        List<DirectionBound> bounds = [];
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            ReadOnlySpan<PointingCone> cones = configuration.TurnableCones(satellite);
            for (int index = 0; index < cones.Length; index++)
            {
                if (cones[index] is { Target: PointingTarget.Satellite, Formations.IsEmpty: true } cone)
                {
                    bounds.Add(new(satellite, cone.Satellite, cone.AxisBody, cone.WithinRad, index));
                    bounds.Add(new(satellite, cone.Satellite, -cone.AxisBody, Math.PI - cone.BeyondRad, index));
                }
            }
        }

        bounds.RemoveAll(bound => bound.HalfAngleRad >= Math.PI);
        return [.. bounds];
    }

    public Vector3D AxisRtn(in AttitudeTurn turn, double timeS) => Cone is null ? Axis : turn.AttitudeAt(timeS).ToRtn(Axis);

    /// <summary>The angle by which a separation, from the apex, lies outside the cone; negative inside.</summary>
    public double ExcessRad(in AttitudeTurn turn, double timeS, Vector3D separationM) =>
        AxisRtn(turn, timeS).AngleToRad(separationM) - HalfAngleRad;
}
