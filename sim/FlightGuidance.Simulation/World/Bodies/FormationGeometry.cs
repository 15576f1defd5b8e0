using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.World.Bodies;

/// <summary>Where a satellite is and how it is turned, on the inertial axes.</summary>
internal readonly record struct Pose(Vector3D PositionM, UnitQuaternion Attitude);

/// <summary>Measures clearances, plumes and pointing cones among the satellites' shapes. One with no body is a point.</summary>
internal sealed class FormationGeometry
{
    private readonly ConvexShape[] _shapes;
    private readonly double[] _radiiM;

    /// <summary>For each ordered pair, the direction that separated the two when they were last measured.</summary>
    private readonly Vector3D[] _directions;

    public FormationGeometry(Scenario scenario)
    {
        _shapes = [.. scenario.Satellites.Select(satellite => satellite.Body?.Shape.ToShape() ?? ConvexShape.Sphere(0))];
        _radiiM = Array.ConvertAll(_shapes, shape => shape.BoundingRadiusM);
        _directions = new Vector3D[_shapes.Length * _shapes.Length];
    }

    /// <summary>The angle between a cone's axis and the direction to its target.</summary>
    public static double AngleRad(PointingCone cone, int satellite, ReadOnlySpan<Pose> poses, Vector3D sunM)
    {
        Vector3D targetM = cone.Target switch
        {
            PointingTarget.Sun => sunM,
            PointingTarget.Earth => default,
            _ => poses[cone.Satellite].PositionM,
        };
        return poses[satellite].Attitude.Rotate(cone.AxisBody).AngleToRad(targetM - poses[satellite].PositionM);
    }

    /// <summary>
    /// The two shapes that are closest, if they are closer than a given distance. Shapes that overlap are 0 apart.
    /// </summary>
    public (double DistanceM, int First, int Second)? Closest(ReadOnlySpan<Pose> poses, double belowM)
    {
        (double, int, int)? closest = null;
        for (int first = 0; first < poses.Length; first++)
        {
            for (int second = first + 1; second < poses.Length; second++)
            {
                Vector3D apartM = poses[second].PositionM - poses[first].PositionM;
                if (apartM.Length - _radiiM[first] - _radiiM[second] >= belowM)
                {
                    continue;
                }

                double distanceM = ConvexDistance.BetweenM(
                    new PlacedShape(_shapes[first], default, poses[first].Attitude),
                    new PlacedShape(_shapes[second], apartM, poses[second].Attitude),
                    ref _directions[(first * poses.Length) + second],
                    belowM);
                if (distanceM < belowM)
                {
                    (closest, belowM) = ((distanceM, first, second), distanceM);
                }
            }
        }

        return closest;
    }

    /// <summary>Whether any part of a satellite is in an unbounded cone whose apex is another's centre of mass.</summary>
    /// <param name="poses">Of all the satellites.</param>
    /// <param name="from">The satellite at the apex.</param>
    /// <param name="onto">The satellite that may be struck.</param>
    /// <param name="axis">The unit vector along the cone, on the inertial axes.</param>
    /// <param name="tanHalfAngle">The tangent of the cone's half angle.</param>
    public bool IsInCone(ReadOnlySpan<Pose> poses, int from, int onto, Vector3D axis, double tanHalfAngle)
    {
        Vector3D apartM = poses[onto].PositionM - poses[from].PositionM;

        // The plane that touches the cone on the satellite's side, through the apex, most often settles the matter at once.
        Vector3D across = axis.Cross(apartM).Cross(axis);
        Vector3D direction = across.Length > 0 ? (tanHalfAngle * axis) - across.Normalised() : -apartM;
        return ConvexDistance.BetweenM(
            new SolidCone(axis, tanHalfAngle, apartM.Length + _radiiM[onto]),
            new PlacedShape(_shapes[onto], apartM, poses[onto].Attitude),
            ref direction,
            enoughM: 0) <= 0;
    }
}
