using System.Collections.Immutable;

namespace FlightGuidance.Onboard;

/// <summary>All that flight code is told before it starts. Satellites and formations are named by their index.</summary>
/// <remarks>
/// It is checked when a <see cref="FlightComputer"/> is made from it. The defaults describe perfect hardware, against which real
/// noise looks like a fault, so set <see cref="Navigation"/> and <see cref="Thrusters"/>.
/// </remarks>
/// <example>
/// <code>
/// // Two satellites, 20 m apart along track, change places in 4500 s and stay 10 m apart on the way.
/// Slot ahead = new(new(PositionM: new(0, 10, 0), VelocityMps: default));
/// Slot behind = new(new(PositionM: new(0, -10, 0), VelocityMps: default));
/// SatelliteConfiguration satellite = new(MassKg: 100, MaxThrustN: 0.01, BodyAxes.All);
/// FlightComputer computer = new(new FlightConfiguration
/// {
///     ReferenceOrbit = new(PositionM: new(7e6, 0, 0), VelocityMps: new(0, 0, 7546)),
///     Satellites = [satellite, satellite],
///     Formations = [new([ahead, behind]), new([behind, ahead])],
///     Commands = [new(AtS: 0, Formation: 1, DurationS: 4500)],
///     Guidance = new(KeepOutM: 10),
///     Navigation = new() { PositionNoiseM = 0.01 },
/// });
/// </code>
/// </example>
public sealed record FlightConfiguration
{
    /// <summary>The osculating state of the virtual reference point at tick 0.</summary>
    public required InertialState ReferenceOrbit { get; init; }

    /// <summary>The onboard gravity model.</summary>
    public GravityField Gravity { get; init; } = GravityField.Earth;

    /// <summary>
    /// What the slots are measured from. Null chooses the first satellite with no thrust if there is one, else the centre for two
    /// or more with GNSS, else the free fall.
    /// </summary>
    public Anchor? Anchor { get; init; }

    /// <summary>
    /// The Sun's position and velocity from the Earth's centre at tick 0, on the inertial axes. Flight code carries it along its
    /// ellipse. Only a <see cref="PointingCone"/> about the Sun needs it.
    /// </summary>
    public InertialState? Sun { get; init; }

    /// <summary>The satellites, in the order of every per-satellite list.</summary>
    public required ImmutableArray<SatelliteConfiguration> Satellites { get; init; }

    /// <summary>The formations that commands and fault management refer to.</summary>
    public required ImmutableArray<Formation> Formations { get; init; }

    /// <summary>The index of the formation at tick 0, which is also the navigation filter's first guess.</summary>
    public int InitialFormation { get; init; }

    /// <summary>The stored manoeuvres, in time order and not overlapping. Others can be uplinked.</summary>
    public ImmutableArray<ManoeuvreCommand> Commands { get; init; } = [];

    /// <summary>True sets memory aside for a corridor even if no stored command has one, so that one can be uplinked.</summary>
    public bool TakesUplinkedCorridors { get; init; }

    /// <summary>Times at which thrusters must stay off.</summary>
    public ImmutableArray<NoThrustWindow> NoThrustWindows { get; init; } = [];

    /// <summary>The keep-out, the guidance period and the limits of the search.</summary>
    public required GuidanceSettings Guidance { get; init; }

    /// <summary>The errors that the navigation filter expects.</summary>
    public NavigationSettings Navigation { get; init; } = new();

    /// <summary>The specified limits and errors of the thrusters.</summary>
    public ThrusterSettings Thrusters { get; init; } = new();

    /// <summary>The thresholds and responses of fault management.</summary>
    public FaultSettings FaultManagement { get; init; } = new();

    /// <summary>
    /// The distance between centres at which any pair keeps both the keep-out and the clearance, in any attitude. It is the scale
    /// of length for all that does not follow the attitude.
    /// </summary>
    internal double SphericalKeepOutM
    {
        get
        {
            if (Guidance.ClearanceM is not { } clearanceM)
            {
                return Guidance.KeepOutM;
            }

            (double largestM, double secondM) = (0, 0);
            foreach (SatelliteConfiguration satellite in Satellites)
            {
                double radiusM = satellite.Body?.Shape.BoundingRadiusM ?? 0;
                (largestM, secondM) = (Math.Max(largestM, radiusM), Math.Max(secondM, Math.Min(largestM, radiusM)));
            }

            return Math.Max(Guidance.KeepOutM, largestM + secondM + clearanceM);
        }
    }
}
