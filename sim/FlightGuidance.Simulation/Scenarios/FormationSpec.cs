using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

internal sealed record FormationSpec
{
    [EntryName]
    public required string Name { get; init; }

    [Key("One slot for each satellite, by its name.")]
    public ImmutableArray<SlotSpec> Slots { get; init; } = [];

    [Key("Makes the slots, in the satellites' order.", Shorthand = true)]
    public GeneratorSpec? Generator { get; init; }

    [Key("The attitude of every satellite.")]
    public AttitudeSpec Attitude { get; init; } = AttitudeSpec.EarthPointing;

    [Key("Whether the formation is held once reached, or kept in its window.")]
    public AfterArrival AfterArrival { get; init; }

    [Key("How far a kept satellite may be from its slot, measured from the anchor.")]
    public WindowSpec? Window { get; init; }

    [Key("Requires every pair to be the keep-out apart in the radial-normal plane at the instant of arrival.")]
    public bool CheckRadialNormalAtArrival { get; init; }
}

/// <summary>The box that a kept satellite stays in. After loading, exactly one of its two forms is set.</summary>
internal sealed record WindowSpec
{
    private const double LeastM = 1e-3;

    [Key("Half-widths on the mean relative orbital elements times a: da, dlambda, dex, dey, dix, diy.",
        LeastM, ScenarioLimits.CoastingOffsetM)]
    public RelativeElements? RoeM { get; init; }

    [Key("Half-widths on the RTN position.", LeastM, ScenarioLimits.CoastingOffsetM)]
    public Vector3D? PositionM { get; init; }
}

/// <summary>After loading, either <see cref="RoeM"/> or both of <see cref="PositionM"/> and <see cref="VelocityMps"/>.</summary>
internal sealed record SlotSpec
{
    [EntryName]
    public required string Satellite { get; init; }

    [Key("The RTN position.", -ScenarioLimits.CoastingOffsetM, ScenarioLimits.CoastingOffsetM)]
    public Vector3D? PositionM { get; init; }

    [Key("The velocity in the rotating RTN frame; at rest by default.",
        -ScenarioLimits.CoastingSpeedMps, ScenarioLimits.CoastingSpeedMps)]
    public Vector3D? VelocityMps { get; init; }

    [Key("Mean relative orbital elements times a: da, dlambda, dex, dey, dix, diy.",
        -ScenarioLimits.CoastingOffsetM, ScenarioLimits.CoastingOffsetM)]
    public RelativeElements? RoeM { get; init; }

    [Key("The inertial position at t = 0; in the initial formation only.", -1e12, 1e12, Shorthand = true)]
    public Vector3D? InertialPositionM { get; init; }

    [Key("The inertial velocity at t = 0; in the initial formation only.", -1e9, 1e9, Shorthand = true)]
    public Vector3D? InertialVelocityMps { get; init; }

    [Key("A CCSDS OPM, OEM or OMM, or a TLE, that gives the state at t = 0; in the initial formation only.", Shorthand = true)]
    public string? File { get; init; }

    [Key("The name, catalogue number or designator of one of the file's objects; by default the satellite's name.",
        Shorthand = true, Text = TextForm.LineOrNumber)]
    public string? Object { get; init; }
}

internal enum GeneratorKind
{
    Line,
    Ring,
    ProjectedCircular,
}

internal sealed record GeneratorSpec
{
    [Key("A line along T or a ring in the TN plane, both at rest, or a projected circular orbit.")]
    public required GeneratorKind Kind { get; init; }

    [Key("The distance between neighbours.", 0, ScenarioLimits.CoastingOffsetM)]
    [ForKind(GeneratorKind.Line, Required = true)]
    public double SpacingM { get; init; }

    [Key("The radius in the TN plane.", 0, ScenarioLimits.CoastingOffsetM)]
    [ForKind(GeneratorKind.Ring, GeneratorKind.ProjectedCircular, Required = true)]
    public double RadiusM { get; init; }

    [Key("The phase of the first satellite.", -3600, 3600), ForKind(GeneratorKind.Ring, GeneratorKind.ProjectedCircular)]
    public double PhaseDeg { get; init; }

    [Key("False shifts each orbit along T by radius sin(phase) / tan(i), as the paper does.")]
    [ForKind(GeneratorKind.ProjectedCircular)]
    public bool Centred { get; init; } = true;
}

internal enum AttitudePreset
{
    EarthPointing,
    ColdSkyPointing,
}

/// <summary>Turns of the body away from the RTN axes: yaw about x, then roll about y, then pitch about z.</summary>
internal sealed record AttitudeSpec
{
    public static AttitudeSpec EarthPointing { get; } = new() { RollDeg = 180 };

    public static AttitudeSpec ColdSkyPointing { get; } = new();

    [Key("The attitude whose angles the other keys override. Without one, an angle left out is 0.", Shorthand = true)]
    public AttitudePreset? Preset { get; init; }

    [Key("The first turn, about the radial axis.", -360, 360)]
    public double YawDeg { get; init; }

    [Key("The second turn, about the body y axis.", -360, 360)]
    public double RollDeg { get; init; }

    [Key("The third turn, about the body z axis.", -360, 360)]
    public double PitchDeg { get; init; }

    public Attitude Attitude => EulerAngles.ToAttitude(YawDeg, RollDeg, PitchDeg);
}
