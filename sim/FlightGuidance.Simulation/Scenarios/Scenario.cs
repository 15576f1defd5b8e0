using System.Collections.Immutable;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>
/// All that decides a run. A loaded scenario is complete: shorthands and outside files are expanded, every name
/// refers to something as spelt here, commands are in time order, and slots are in the satellites' order.
/// </summary>
internal sealed record Scenario
{
    [Key("The version of the scenario format.", 1, ScenarioLimits.FormatVersion)]
    public int FormatVersion { get; init; } = ScenarioLimits.FormatVersion;

    [Key("The title of the results.")]
    public string Name { get; init; } = "scenario";

    [Key("What the scenario shows.", Text = TextForm.Prose)]
    public string? Description { get; init; }

    [Key("Decides every random error.")]
    public long Seed { get; init; } = 1;

    [Key("The UTC date and time of t = 0, in ISO 8601. By default that of the first orbit file, else the start of 2026.")]
    public Instant Epoch { get; init; } = Instant.FromUtc(new(2026, 1, 1));

    /// <summary>Null after loading only if a command's duration is "shortest".</summary>
    [Key("The length of the run. By default until the last command ends, or one orbit.", 1e-3, ScenarioLimits.DurationS)]
    public double? DurationS { get; init; }

    [Key("The time between rows of the trajectory.", 1e-3, ScenarioLimits.DurationS)]
    public double OutputStepS { get; init; } = 5;

    [Key("The orbit of the virtual point about which the slots lie at t = 0.")]
    public required OrbitSpec ReferenceOrbit { get; init; }

    [Key("The gravity field of the onboard model, and of the truth unless that has EGM96.")]
    public GravitySpec Gravity { get; init; } = new();

    [Key("The forces of the truth: a preset, or an object that overrides one.")]
    public EnvironmentSpec Environment { get; init; } = EnvironmentSpec.J2;

    [Key("The satellites.")]
    public required ImmutableArray<SatelliteSpec> Satellites { get; init; }

    [Key("What slots and errors are measured from. By default the first satellite with no thrust, else the centre of two or "
        + "more with gnss sensors, else the free fall.")]
    public AnchorSpec Anchor { get; init; } = AnchorSpec.FreeFall;

    [Key("Where the flight code runs: on the first satellite, or on each, of which the first one alive leads.")]
    public Computers Computers { get; init; }

    [Key("The formations, by name.")]
    public required ImmutableArray<FormationSpec> Formations { get; init; }

    [Key("The name of the formation at t = 0.")]
    public required string InitialFormation { get; init; }

    [Key("The manoeuvres, which must not overlap.")]
    public ImmutableArray<CommandSpec> Commands { get; init; } = [];

    [Key("The uplinks other than manoeuvres: cancel, abort, and taking a satellite out of service or back.")]
    public ImmutableArray<OrderSpec> Orders { get; init; } = [];

    [Key("Times at which thrusters must stay off.")]
    public ImmutableArray<NoThrustWindowSpec> NoThrustWindows { get; init; } = [];

    [Key("The settings of guidance.")]
    public required GuidanceSpec Guidance { get; init; }

    [Key("The thresholds and responses of onboard fault management.")]
    public FaultManagementSpec FaultManagement { get; init; } = new();

    [Key("The errors of sensors, thrusters and models: a preset, or an object that overrides one.")]
    public ErrorSpec Errors { get; init; } = ErrorSpec.None;

    [Key("What flight code is told, where that differs from the truth.")]
    public OnboardSpec Onboard { get; init; } = new();

    [Key("The faults to inject.")]
    public ImmutableArray<FaultSpec> Faults { get; init; } = [];

    [Key("What a run must achieve to pass.")]
    public RequirementSpec Requirements { get; init; } = new();

    [Key("The check of what would happen if all thrust stopped.")]
    public PassiveSafetySpec PassiveSafety { get; init; } = new();

    [Key("The reserves and the margin that fgsim budget adds to the nominal life.")]
    public BudgetSpec? Budget { get; init; }

    [Key("What a campaign varies from run to run, besides the seed.")]
    public DispersionSpec Dispersions { get; init; } = new();

    [Key("What a campaign must show: limits on its figures, each with a probability and a confidence.")]
    public ImmutableArray<VerificationSpec> Verification { get; init; } = [];

    /// <summary>What loading did or found that the user may not expect. Warnings do not affect the run.</summary>
    public ImmutableArray<string> LoadWarnings { get; init; } = [];

    public double RequiredDistanceM => Requirements.MinDistanceM ?? Guidance.KeepOutM;

    public bool HasBodies => Satellites.Any(satellite => satellite.Body is not null);

    /// <summary>True if a requirement limits the errors of a hold, so that giving the hold up fails that requirement.</summary>
    public bool RequiresHold => Requirements.HoldPositionM is not null || Requirements.BaselineErrorM is not null;

    public bool HasPlumes => Satellites.Any(satellite => satellite.Body?.PlumeHalfAngleDeg is not null);

    /// <summary>The index of the satellite with exactly this name, or -1.</summary>
    public int SatelliteIndex(string name) => Satellites.Select(satellite => satellite.Name).ToList().IndexOf(name);

    /// <summary>A value for each satellite, from its index, under its name and in the scenario's order.</summary>
    public OrderedDictionary<string, T> ByName<T>(Func<int, T> valueOf) =>
        new(Satellites.Select((satellite, index) => KeyValuePair.Create(satellite.Name, valueOf(index))));

    /// <summary>The index of the formation with exactly this name, or -1.</summary>
    public int FormationIndex(string name) => Formations.Select(formation => formation.Name).ToList().IndexOf(name);
}
