using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Onboard.Tests.Bodies;

/// <summary>The pair of <see cref="Duo"/> with the bodies of FFLAS, and random geometry for tests of properties.</summary>
internal static class Hexagons
{
    public static readonly ConvexShape Shape = ConvexShape.Hexagon(7, 1.5);

    public static readonly BodyConfiguration Body = new(Shape, Shape.UniformInertia(1300))
    {
        AntennaM = new(-3, 0, 0),
        Wheels = new(0.3, 70),
    };

    /// <summary>A half turn about N from the attitude of <see cref="Duo"/>.</summary>
    public static readonly Attitude Turned = EulerAngles.ToAttitude(0, 0, 180);

    public static FlightConfiguration Mission(BodyConfiguration? body = null) => Duo.Mission with
    {
        Satellites = [Duo.Craft with { Body = body ?? Body }, Duo.Craft with { Body = body ?? Body }],
        Formations = [Duo.Mirrored(new(0, 15, 0)), Duo.Mirrored(new(0, 15, 0)) with { Attitude = Turned }],
    };

    public static Vector3D Direction(this Random random) =>
        new Vector3D(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5).Normalised();

    public static UnitQuaternion Rotation(this Random random) =>
        UnitQuaternion.FromRotationVector(Math.PI * random.NextDouble() * random.Direction());
}
