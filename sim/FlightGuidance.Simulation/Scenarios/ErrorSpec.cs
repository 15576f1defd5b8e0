using FlightGuidance.Onboard;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Scenarios;

internal enum ErrorPreset
{
    None,
    Nominal,
    Harsh,
}

/// <summary>The sizes of the errors, 1σ unless stated. The seed decides what a run draws from them.</summary>
internal sealed record ErrorSpec
{
    public static ErrorSpec None { get; } = new();

    /// <summary>The thrust limits are the QinetiQ T5's (Edwards et al. 2004); the delay and the on-time are assumed.</summary>
    public static ErrorSpec Nominal { get; } = new()
    {
        Preset = ErrorPreset.Nominal,
        Navigation = new() { PositionNoiseM = 0.01, AbsoluteNoiseM = 2, AbsoluteBiasM = 1 },
        Thrusters = new()
        {
            MinThrustN = 1e-3,
            ResolutionN = 12e-6,
            SlewRateNps = 2.5e-3,
            CommandDelayS = 1,
            MinOnTimeS = 2,
            ScaleError = 0.01,
            Noise = 0.005,
            MisalignmentDeg = 0.2,
            OffsetM = 0.01,
        },
        Attitude = new() { KnowledgeDeg = 0.01, JitterDeg = 0.02 },
    };

    public static ErrorSpec Harsh { get; } = new()
    {
        Preset = ErrorPreset.Harsh,
        Navigation = new()
        {
            PositionNoiseM = 0.03,
            BiasM = 0.01,
            AbsoluteNoiseM = 6,
            AbsoluteBiasM = 3,
            LatencyS = 1,
            DropoutProbability = 0.02,
        },
        Thrusters = Nominal.Thrusters with { ScaleError = 0.03, Noise = 0.015, MisalignmentDeg = 0.6, OffsetM = 0.03 },
        Attitude = new() { KnowledgeDeg = 0.03, JitterDeg = 0.06 },
        MassError = 0.02,
        Forces = new() { J3 = ZonalGravity.Egm96J3, J4 = ZonalGravity.Egm96J4, DifferentialDragMps2 = 1e-8 },
    };

    [Key("The preset whose values the other keys override.")]
    public ErrorPreset Preset { get; init; }

    [Key("The sensors of navigation, and their errors.")]
    public NavigationErrorSpec Navigation { get; init; } = new();

    [Key("The limits and errors of the thrusters.")]
    public ThrusterErrorSpec Thrusters { get; init; } = new();

    [Key("The attitude errors of satellites with a body.")]
    public AttitudeErrorSpec Attitude { get; init; } = new();

    [Key("The error of each satellite's mass, as a fraction.", 0, 0.2)]
    public double MassError { get; init; }

    [Key("Forces of the truth that the onboard model lacks.")]
    public UnmodelledForceSpec Forces { get; init; } = new();

    [Key("How far each satellite starts from its slot.")]
    public InitialStateErrorSpec InitialState { get; init; } = new();

    /// <summary>Whether these are the values of <see cref="None"/>, with sensors of any kind.</summary>
    public bool IsNone => this == None with { Navigation = new() { Sensors = Navigation.Sensors } };
}

internal sealed record NavigationErrorSpec
{
    [Key("What is measured. By default gnss under the environment earth, else position.")]
    public SensorKind Sensors { get; init; }

    [Key("The white noise of a position measurement, or of each end of a baseline, per axis.", 0, 100)]
    public double PositionNoiseM { get; init; }

    [Key("The slowly varying (Gauss-Markov) bias of the same, per axis.", 0, 100)]
    public double BiasM { get; init; }

    [Key("The white noise of an absolute GNSS fix, per axis.", 0, 1000)]
    public double AbsoluteNoiseM { get; init; }

    [Key("The slowly varying (Gauss-Markov) bias of those fixes, per axis.", 0, 1000)]
    public double AbsoluteBiasM { get; init; }

    [Key("The correlation time of both biases.", 1, 1e9)]
    public double BiasTimeS { get; init; } = 3000;

    [Key("The time between two measurements, in whole seconds.", 1, 86400)]
    public int PeriodS { get; init; } = 1;

    [Key("The age of a measurement when it arrives.", 0, 30)]
    public double LatencyS { get; init; }

    [Key("The probability that a measurement is lost.", 0, 1)]
    public double DropoutProbability { get; init; }

    /// <summary>Whether any noise or bias acts on the sensors in use.</summary>
    public bool HasNoiseOrBias =>
        PositionNoiseM > 0 || BiasM > 0 || (Sensors == SensorKind.Gnss && (AbsoluteNoiseM > 0 || AbsoluteBiasM > 0));
}

internal enum ThrusterModel
{
    T5,
    ColdGas,
    Chemical,
}

internal sealed record ThrusterErrorSpec
{
    [Key("t5 is throttled. coldGas and chemical are on or off, and have no least thrust, resolution, ramp or on-time.")]
    public ThrusterModel Model { get; init; }

    [Key("The shortest pulse of a thruster that is on or off.", 0, 60)]
    public double MinPulseS { get; init; } = 0.02;

    [Key("The least thrust; flight code realises a smaller demand by pulsing.", 0, 1e4)]
    public double MinThrustN { get; init; }

    [Key("The step in which thrust can be set, or 0 for any value.", 0, 1e4)]
    public double ResolutionN { get; init; }

    [Key("The greatest rate of change of thrust, or 0 for no limit.", 0, 1e9)]
    public double SlewRateNps { get; init; }

    [Key("The time from a command to its effect.", 0, 60)]
    public double CommandDelayS { get; init; }

    [Key("The least time for which a thruster stays lit.", 0, 3600)]
    public double MinOnTimeS { get; init; }

    [Key("The constant error of each axis's thrust, as a fraction.", 0, 0.5)]
    public double ScaleError { get; init; }

    [Key("The white noise of the thrust over one second, as a fraction of it.", 0, 0.5)]
    public double Noise { get; init; }

    [Key("The constant tilt of each thrust axis towards each of the other two.", 0, 20)]
    public double MisalignmentDeg { get; init; }

    [Key("How far the thrust line of a satellite with a body passes from its centre of mass, per axis.", 0, 10)]
    public double OffsetM { get; init; }

    public bool IsPulsed => Model != ThrusterModel.T5;

    /// <summary>For on-off thrusters, a copy with the limits that only a throttle has set to 0.</summary>
    public ThrusterErrorSpec WithoutUnusedLimits() =>
        IsPulsed ? this with { MinThrustN = 0, ResolutionN = 0, SlewRateNps = 0, MinOnTimeS = 0 } : this;
}

internal sealed record AttitudeErrorSpec
{
    [Key("The slowly varying error of the measured attitude, about each axis.", 0, 10)]
    public double KnowledgeDeg { get; init; }

    [Key("The wobble of a body with wheels about the attitude that its controller holds, about each axis.", 0, 10)]
    public double JitterDeg { get; init; }
}

internal sealed record UnmodelledForceSpec
{
    [Key("The third zonal harmonic, unnormalised.", -1e-3, 1e-3)]
    public double J3 { get; init; }

    [Key("The fourth zonal harmonic, unnormalised.", -1e-3, 1e-3)]
    public double J4 { get; init; }

    [Key("Each satellite's constant drag acceleration relative to the reference point.", 0, 1e-3)]
    public double DifferentialDragMps2 { get; init; }
}

internal sealed record InitialStateErrorSpec
{
    [Key("The position error, per axis.", 0, 1000)]
    public double PositionM { get; init; }

    [Key("The velocity error, per axis.", 0, 1)]
    public double VelocityMps { get; init; }
}
