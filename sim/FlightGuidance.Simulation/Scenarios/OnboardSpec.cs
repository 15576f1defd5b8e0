using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>What flight code is told, where that differs from the truth. A part that is null is the scenario's own.</summary>
internal sealed record OnboardSpec
{
    private readonly StartKnowledge? _start;

    /// <summary>After loading, complete: the file's keys are laid over the scenario's own errors.</summary>
    [Key("The errors that flight code is told to expect, laid over the scenario's own. A preset replaces the sizes of the "
        + "errors, and leaves the kind of sensors, their period, and the thrusters' model and limits.")]
    public ErrorSpec? Errors { get; init; }

    /// <summary>After loading, complete in the same way.</summary>
    [Key("The reference orbit that flight code is told, laid over the scenario's own.")]
    public OrbitSpec? ReferenceOrbit { get; init; }

    [Key("What flight code is told of each satellite, by name.")]
    public ImmutableArray<OnboardSatelliteSpec> Satellites { get; init; } = [];

    [Key("known trusts errors.initialState; with measured, the first measurements say where the satellites are. By default "
        + "measured if the scenario has this block, and for serve and export; else known.")]
    public StartKnowledge Start
    {
        get => _start ?? StartKnowledge.Known;
        init => _start = value;
    }

    [Key("Whether flight code is told the errors and satellites that a campaign draws, in place of the scenario's. By default "
        + "false if the scenario has this block, else true.")]
    public bool KnowsDispersions { get; init; } = true;

    /// <summary>False if the scenario has no onboard block, so that each command may have its own default.</summary>
    public bool IsStartChosen => _start is not null;
}

/// <summary>The figures of one satellite that flight code may be told wrongly. A null means the true figure.</summary>
internal sealed record OnboardSatelliteSpec
{
    [EntryName]
    public string Name { get; init; } = "";

    [Key("The mass at t = 0.", 0.01, 1e7)]
    public double? MassKg { get; init; }

    [Key("The greatest thrust.", 0, 1e4)]
    public double? MaxThrustN { get; init; }

    [Key("The specific impulse.", 10, 1e9)]
    public double? SpecificImpulseS { get; init; }

    [Key("The part of massKg that can be burnt.", 0, 1e7)]
    public double? PropellantKg { get; init; }

    [Key("The area that meets the air.", 0, 1e5)]
    public double? DragAreaM2 { get; init; }

    [Key("The drag coefficient.", 0, 10)]
    public double? DragCoefficient { get; init; }

    [Key("The area that faces the Sun.", 0, 1e5)]
    public double? SolarAreaM2 { get; init; }

    [Key("The coefficient of solar pressure.", 0, 5)]
    public double? Reflectivity { get; init; }

    [Key("Of a satellite that has a body.")]
    public OnboardBodySpec? Body { get; init; }
}

internal sealed record OnboardBodySpec
{
    [Key("The antenna, from the centre of mass on the body axes.", -1e3, 1e3)]
    public Vector3D? AntennaM { get; init; }

    [Key("The inertia: three principal moments, or three rows.", -1e12, 1e12)]
    public InertiaTensor? InertiaKgM2 { get; init; }
}
