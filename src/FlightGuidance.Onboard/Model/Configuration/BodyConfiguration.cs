using System.Collections.Immutable;

namespace FlightGuidance.Onboard;

/// <summary>The rigid body of a satellite. Vectors are on the body axes, from the centre of mass.</summary>
/// <param name="Shape">The outline, which <see cref="GuidanceSettings.ClearanceM"/> keeps clear of the others.</param>
/// <param name="Inertia">The inertia about the centre of mass.</param>
public sealed record BodyConfiguration(ConvexShape Shape, InertiaTensor Inertia)
{
    /// <summary>The point that fixes and baselines measure, in metres.</summary>
    public Vector3D AntennaM { get; init; }

    /// <summary>The reaction wheels. With null the body turns freely, and follows no commanded attitude.</summary>
    public WheelLimits? Wheels { get; init; }

    /// <summary>The half-angle of the cone of each thruster's exhaust, in radians, or 0 if the plumes do not matter.</summary>
    public double PlumeHalfAngleRad { get; init; }

    /// <summary>Where body axes must point, or must not.</summary>
    public ImmutableArray<PointingCone> Pointing { get; init; } = [];
}

/// <summary>What the reaction wheels can do about each body axis.</summary>
/// <param name="MaxTorqueNm">The greatest torque, in newton metres.</param>
/// <param name="MaxMomentumNms">The greatest angular momentum, in newton metre seconds.</param>
public readonly record struct WheelLimits(double MaxTorqueNm, double MaxMomentumNms);

/// <summary>What a <see cref="PointingCone"/> is about.</summary>
public enum PointingTarget
{
    /// <summary>The centre of the Sun, in eclipse too.</summary>
    Sun,

    /// <summary>The centre of the Earth.</summary>
    Earth,

    /// <summary>The centre of mass of another satellite.</summary>
    Satellite,
}

/// <summary>Bounds on the angle between a body axis and the direction to a target.</summary>
/// <param name="AxisBody">The unit vector on the body axes.</param>
/// <param name="Target">What the angle is measured to.</param>
public sealed record PointingCone(Vector3D AxisBody, PointingTarget Target)
{
    /// <summary>The index of the target, if that is a satellite.</summary>
    public int Satellite { get; init; }

    /// <summary>The greatest angle allowed, in radians.</summary>
    public double WithinRad { get; init; } = Math.PI;

    /// <summary>The least angle allowed, in radians.</summary>
    public double BeyondRad { get; init; }

    /// <summary>
    /// The indices of the formations in whose holds the cone applies. With none it always applies, in turns too.
    /// </summary>
    public ImmutableArray<int> Formations { get; init; } = [];

    /// <summary>How far an angle to the target is inside the bounds; negative if it is outside.</summary>
    internal double MarginRad(double angleRad) => Math.Min(
        WithinRad < Math.PI ? WithinRad - angleRad : Math.PI, BeyondRad > 0 ? angleRad - BeyondRad : Math.PI);
}
