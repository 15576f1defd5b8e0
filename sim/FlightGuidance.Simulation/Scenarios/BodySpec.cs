using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>
/// A satellite as a rigid body. Every vector is on the body axes, and every position is from the centre of mass.
/// </summary>
internal sealed record BodySpec
{
    [Key("The convex outline, about the centre of mass.")]
    public required ShapeSpec Shape { get; init; }

    /// <summary>Null for the inertia of the uniform solid, which then follows a dispersed mass.</summary>
    [Key("The three principal moments, or the three rows of the tensor. By default those of the uniform solid.", -1e15, 1e15)]
    public InertiaTensor? InertiaKgM2 { get; init; }

    [Key("The point that fixes and baselines measure.", -ScenarioLimits.BodySizeM, ScenarioLimits.BodySizeM)]
    public Vector3D AntennaM { get; init; }

    [Key("The reaction wheels, one on each body axis. With none the body turns freely.")]
    public WheelsSpec? Wheels { get; init; }

    [Key("The greatest dipole of the magnetic torquer on each body axis. The torquers unload the wheels.", 0, 1e6)]
    public double TorquerAm2 { get; init; }

    [Key("The rate at t = 0, beyond that of the formation's attitude.",
        -ScenarioLimits.BodyRateDegps, ScenarioLimits.BodyRateDegps)]
    public Vector3D InitialRateDegps { get; init; }

    [Key("The half angle of each thruster's plume. By default plumes are not modelled.", 0.1, 89)]
    public double? PlumeHalfAngleDeg { get; init; }

    [Key("The cones that body axes must stay in, or out of.")]
    public ImmutableArray<PointingSpec> Pointing { get; init; } = [];

    public InertiaTensor InertiaAt(double massKg) => InertiaKgM2 ?? Shape.ToShape().UniformInertia(massKg);
}

internal enum ShapeKind
{
    Sphere,
    Box,
    Hexagon,
    Hull,
}

internal sealed record ShapeSpec
{
    private const double LeastM = 1e-3;

    [Key("A hexagon is a prism along body x, with two corners on body y. A hull is the convex hull of its points.")]
    public required ShapeKind Kind { get; init; }

    [Key("The radius.", LeastM, ScenarioLimits.BodySizeM), ForKind(ShapeKind.Sphere, Required = true)]
    public double RadiusM { get; init; }

    [Key("The length of the edges along body x, y and z.", LeastM, ScenarioLimits.BodySizeM)]
    [ForKind(ShapeKind.Box, Required = true)]
    public Vector3D SizeM { get; init; }

    [Key("The diameter across the corners.", LeastM, ScenarioLimits.BodySizeM), ForKind(ShapeKind.Hexagon, Required = true)]
    public double DiameterM { get; init; }

    [Key("The length along body x.", LeastM, ScenarioLimits.BodySizeM), ForKind(ShapeKind.Hexagon, Required = true)]
    public double HeightM { get; init; }

    [Key("At least four points that are not in one plane.", -ScenarioLimits.BodySizeM, ScenarioLimits.BodySizeM)]
    [ForKind(ShapeKind.Hull, Required = true)]
    public ImmutableArray<Vector3D> PointsM { get; init; } = [];

    /// <summary>By Cauchy's theorem, a quarter of the surface.</summary>
    public double MeanProjectedAreaM2 =>
        Kind == ShapeKind.Sphere ? Math.PI * RadiusM * RadiusM : ToShape().FindFaces().Sum(face => face.AreaM2) / 4;

    public ConvexShape ToShape() => Kind switch
    {
        ShapeKind.Sphere => ConvexShape.Sphere(RadiusM),
        ShapeKind.Box => ConvexShape.Box(SizeM),
        ShapeKind.Hexagon => ConvexShape.Hexagon(DiameterM, HeightM),
        _ => new(PointsM),
    };
}

internal sealed record WheelsSpec
{
    [Key("The greatest torque on each body axis.", 1e-9, 1e6)]
    public required double MaxTorqueNm { get; init; }

    [Key("The greatest momentum on each body axis.", 1e-9, 1e9)]
    public required double MaxMomentumNms { get; init; }
}

/// <summary>After loading, at least one of <see cref="WithinDeg"/> and <see cref="BeyondDeg"/> is set.</summary>
internal sealed record PointingSpec
{
    public const string Sun = "sun";
    public const string Earth = "earth";

    [Key("What the results call the cone.")]
    public required string Name { get; init; }

    [Key("The direction on the body axes, of any length.", -1e9, 1e9)]
    public required Vector3D Axis { get; init; }

    [Key("\"sun\", \"earth\" or the name of another satellite.")]
    public required string Target { get; init; }

    [Key("The axis must stay within this angle of the target.", 0, 180)]
    public double? WithinDeg { get; init; }

    [Key("The axis must stay at least this angle from the target.", 0, 180)]
    public double? BeyondDeg { get; init; }

    [Key("Limits the cone to the holds of these formations. By default it applies at all times.")]
    public ImmutableArray<string> Formations { get; init; } = [];
}
