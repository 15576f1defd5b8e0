using System.Collections.Immutable;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>A range to draw from uniformly, written as [min, max], or as one number for both.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    /// <summary>The value that lies a fraction, from 0 to 1, of the way along the range.</summary>
    public double At(double fraction) => Math.Min(Max, Min + (fraction * (Max - Min)));
}

/// <summary>
/// What a campaign varies; a key that is null is not varied. Each draw changes ordinary keys, so a dispersed run is a
/// plain scenario. A single run ignores this section.
/// </summary>
internal sealed record DispersionSpec
{
    [Key("Replaces errors.initialState.positionM, the 1-sigma error of each start position.", 0, 1000)]
    public Interval? InitialPositionM { get; init; }

    [Key("Replaces errors.initialState.velocityMps, the 1-sigma error of each start velocity.", 0, 1)]
    public Interval? InitialVelocityMps { get; init; }

    [Key("Multiplies the mass, with a draw for each satellite.", 0.1, 10)]
    public Interval? MassFactor { get; init; }

    [Key("Multiplies the thrusters' scale error, noise and misalignment.", 0, 10)]
    public Interval? ThrustErrorFactor { get; init; }

    [Key("Multiplies the navigation noise and bias.", 0, 100)]
    public Interval? NavigationErrorFactor { get; init; }

    [Key("Added to the reference orbit's mean anomaly.", -360, 360)]
    public Interval? OrbitPhaseDeg { get; init; }

    [Key("Adds faults to each run.")]
    public FaultDispersionSpec? Fault { get; init; }

    [Key("Varies any numeric keys of the scenario.")]
    public ImmutableArray<ValueDispersionSpec> Values { get; init; } = [];
}

/// <summary>The dispersion of the keys that a path names. It has exactly one of a factor, a range and a sigma.</summary>
internal sealed record ValueDispersionSpec
{
    [Key("A path as for --set, such as satellites[*].dragAreaM2. Each key that it names has a draw of its own.")]
    public required string Path { get; init; }

    [Key("Multiplies the scenario's value.")]
    public Interval? Factor { get; init; }

    [Key("Replaces the scenario's value.")]
    public Interval? Range { get; init; }

    [Key("The standard deviation of a normal draw about the scenario's value.", 0, 1e18)]
    public double? Sigma { get; init; }
}

internal sealed record FaultDispersionSpec
{
    [Key("How many faults each run gets. Each is drawn on its own, so two may befall one satellite.", 1, 10)]
    public int Count { get; init; } = 1;

    [Key("The kinds to draw from.")]
    public ImmutableArray<InjectedFault> Kinds { get; init; } = [InjectedFault.ThrustLoss];

    /// <summary>Loading fills an empty list with every name.</summary>
    [Key("The names of the satellites to draw from; all by default.")]
    public ImmutableArray<string> Satellites { get; init; } = [];

    [Key("The start of the fault; by default any time in the run.", 0, ScenarioLimits.DurationS)]
    public Interval? AtS { get; init; }

    [Key("How long the fault lasts; for ever by default.", 1e-3, ScenarioLimits.DurationS)]
    public Interval? DurationS { get; init; }

    [Key("The size of the rate that attitudeLoss adds, in a direction drawn at random. By default 1 about body y.",
        0, ScenarioLimits.BodyRateDegps)]
    public Interval? RateDegps { get; init; }

    [Key("The share that thrustDegraded or wheelsDegraded leaves; 0.5 by default.", 0, 1)]
    public Interval? Factor { get; init; }

    [Key("Whether the satellite reports the fault itself.")]
    public bool Announced { get; init; }
}
