using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>The faults that the simulator can inject.</summary>
internal enum InjectedFault
{
    ThrustLoss,
    ThrustDegraded,
    ThrustStuck,
    NavigationOutage,
    NavigationJump,
    NavigationNaN,

    /// <summary>The satellite gives no thrust and sends no more measurements.</summary>
    SatelliteLoss,

    /// <summary>As <see cref="SatelliteLoss"/>, and its flight computer stops, even if the formation has no other.</summary>
    ComputerLoss,

    /// <summary>The satellite neither receives nor sends, but its own computer, receiver and thrusters work.</summary>
    LinkLoss,

    /// <summary>The wheels' motors, the torquers and the attitude readings stop, and the body gains a rate.</summary>
    AttitudeLoss,

    /// <summary>The wheels are left with a share of their torque and of their momentum.</summary>
    WheelsDegraded,

    /// <summary>The measurements gain correlated noise, as when a receiver falls back to a float solution.</summary>
    NavigationNoise,
}

internal sealed record FaultSpec
{
    public const double DefaultFactor = 0.5;

    private readonly BodyAxes? _axis;

    public static Vector3D DefaultRateDegps => new(0, 1, 0);

    [Key("What goes wrong.")]
    public required InjectedFault Kind { get; init; }

    [Key("The name of the satellite.")]
    public required string Satellite { get; init; }

    [Key("The start.", 0, ScenarioLimits.DurationS)]
    public double AtS { get; init; }

    [Key("How long the fault lasts; for ever by default.", 1e-3, ScenarioLimits.DurationS)]
    public double? DurationS { get; init; }

    [Key("Whether the satellite reports the fault itself.")]
    public bool Announced { get; init; }

    [Key("The body axes affected. By default all, or T for a stuck thruster.")]
    [ForKind(InjectedFault.ThrustLoss, InjectedFault.ThrustDegraded, InjectedFault.ThrustStuck)]
    public BodyAxes Axis
    {
        get => _axis ?? DefaultAxis(Kind);
        init => _axis = value;
    }

    [Key("The share that is left of the commanded thrust, or of the wheels' limits.", 0, 1)]
    [ForKind(InjectedFault.ThrustDegraded, InjectedFault.WheelsDegraded)]
    public double Factor { get; init; } = DefaultFactor;

    [Key("The thrust at which the axis sticks, as a signed fraction of the greatest.", -1, 1), ForKind(InjectedFault.ThrustStuck)]
    public double Level { get; init; } = 1;

    [Key("The RTN offset added to the measurements.", -1e9, 1e9), ForKind(InjectedFault.NavigationJump)]
    public Vector3D OffsetM { get; init; } = new(0, 1, 0);

    [Key("The rate that the body gains, on its own axes.", -ScenarioLimits.BodyRateDegps, ScenarioLimits.BodyRateDegps)]
    [ForKind(InjectedFault.AttitudeLoss)]
    public Vector3D RateDegps { get; init; } = DefaultRateDegps;

    [Key("The noise that is added to the measurements, 1σ per axis.", 0, 1e4), ForKind(InjectedFault.NavigationNoise)]
    public double NoiseM { get; init; } = 0.1;

    [Key("The correlation time of that noise, or 0 for white noise.", 0, 1e9), ForKind(InjectedFault.NavigationNoise)]
    public double CorrelationS { get; init; } = 100;

    public double EndS => AtS + (DurationS ?? double.PositiveInfinity);

    public static bool NeedsBody(InjectedFault kind) => kind is InjectedFault.AttitudeLoss or InjectedFault.WheelsDegraded;

    public static BodyAxes DefaultAxis(InjectedFault kind) => kind == InjectedFault.ThrustStuck ? BodyAxes.Y : BodyAxes.All;
}
