using System.Collections.Immutable;

namespace FlightGuidance.Onboard;

/// <summary>All that flight code is told before it starts. Satellites and formations are named by their index.</summary>
public sealed record FlightConfiguration
{
    /// <summary>The osculating state of the virtual reference point at tick 0.</summary>
    public required InertialState ReferenceOrbit { get; init; }

    /// <summary>The onboard gravity model.</summary>
    public GravityField Gravity { get; init; } = GravityField.Earth;

    /// <summary>
    /// Null chooses the first satellite with no thrust if there is one, else the centre for two or more with GNSS, else the
    /// free fall.
    /// </summary>
    public Anchor? Anchor { get; init; }

    /// <summary>The satellites, in the order of every per-satellite list.</summary>
    public required ImmutableArray<SatelliteConfiguration> Satellites { get; init; }

    /// <summary>The formations that commands and fault management refer to.</summary>
    public required ImmutableArray<Formation> Formations { get; init; }

    /// <summary>The formation at tick 0, which is also the navigation filter's first guess.</summary>
    public int InitialFormation { get; init; }

    /// <summary>The stored manoeuvres, in time order and not overlapping. Others can be uplinked.</summary>
    public ImmutableArray<ManoeuvreCommand> Commands { get; init; } = [];

    /// <summary>Times at which thrusters must stay off.</summary>
    public ImmutableArray<NoThrustWindow> NoThrustWindows { get; init; } = [];

    /// <summary>The guidance settings.</summary>
    public required GuidanceSettings Guidance { get; init; }

    /// <summary>The errors that the navigation filter expects.</summary>
    public NavigationSettings Navigation { get; init; } = new();

    /// <summary>The specified limits and errors of the thrusters.</summary>
    public ThrusterSettings Thrusters { get; init; } = new();

    /// <summary>The thresholds and responses of fault management.</summary>
    public FaultSettings FaultManagement { get; init; } = new();
}
