using System.Runtime.CompilerServices;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>Two satellites; their separation is the second's position less the first's.</summary>
internal readonly record struct Pair(int First, int Second);

/// <summary>The row Direction · separation ≥ DistanceM. The default value is no row.</summary>
internal readonly record struct KeepOutPlane(Vector3D Direction, double DistanceM)
{
    public bool Exists => DistanceM > 0;
}

/// <summary>
/// The row Normal · (difference of RTN states) ≥ DistanceM at one step: a keep-out plane that a pair meets at some later
/// time if all thrust stops at that step. The default value is no row.
/// </summary>
internal readonly record struct CoastPlane(Vector6 Normal, double DistanceM)
{
    public bool Exists => DistanceM > 0 || HasSignedBound;

    private bool HasSignedBound { get; init; }

    /// <summary>A row of the same form whose distance may be zero or negative, as that of a window's side is.</summary>
    public static CoastPlane WithSignedBound(in Vector6 normal, double distanceM) =>
        new(normal, distanceM) { HasSignedBound = true };
}

/// <summary>
/// The linear program of one linearisation, in the metres of <see cref="Optimization.Horizon"/>. Every row is elastic, so
/// it always has a solution. It minimises
/// <code>
///   Σ_s weight_s · Σ |u|                                       with |u| ≤ limit
/// + Σ_s targetPenalty_s · (‖position miss‖₁ + velocityMissShare · ‖velocity miss‖₁ / n)   at step K
/// + keepOutPenalty · Σ weight_k · max(0, distance − direction · separation)   at the steps after FirstStep
/// + coastPenalty · Σ weight_k · max(0, distance − normal · difference of states)   likewise
/// + fuelCapPenalty · Σ_s max(0, weight_s · Σ |u| − fuelCap_s)
/// </code>
/// where x_k = Φ_k (start + correction_k + Σ_{FirstStep ≤ j &lt; k} Γ_j u_j). The controls act along the body axes, or for a
/// steered satellite along each step's <see cref="ThrustFrame"/>.
/// </summary>
internal sealed class FuelProblem
{
    private readonly KeepOutPlane[] _planes;
    private readonly CoastPlane[] _coastPlanes;
    private readonly Vector6[] _corrections;
    private readonly Horizon[] _dynamics;
    private readonly Horizon[] _perSatelliteDynamics;
    private readonly SteeredControls?[] _steered;
    private readonly InfluenceTable[] _influences;

    // For each control, once bars are allowed: its two limits without them, and the sides that are barred.
    private Bars[] _bars = [];

    public FuelProblem(int satellites, int capacitySteps, bool hasPerSatelliteDynamics = false, int coastPlanesPerStop = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(satellites, 1);
        Satellites = satellites;
        Horizon = new(capacitySteps);
        _dynamics = new Horizon[satellites];
        Array.Fill(_dynamics, Horizon);
        _steered = new SteeredControls?[satellites];
        _influences = new InfluenceTable[satellites];
        Array.Fill(_influences, Horizon.Influences);
        _perSatelliteDynamics = new Horizon[hasPerSatelliteDynamics ? satellites : 0];
        foreach (ref Horizon own in _perSatelliteDynamics.AsSpan())
        {
            own = new(capacitySteps);
        }

        Pairs = new Pair[satellites * (satellites - 1) / 2];
        for (int first = 0, pair = 0; first < satellites; first++)
        {
            for (int second = first + 1; second < satellites; second++)
            {
                Pairs[pair++] = new(first, second);
            }
        }

        Starts = new Vector6[satellites];
        Targets = new RtnState[satellites];
        TargetPenalties = new double[satellites];
        FuelWeights = new double[satellites];
        FuelCapsM = new double[satellites];
        Array.Fill(FuelWeights, 1);
        ReverseLimitsM = LimitsM = new double[satellites * Horizon.Axes * Horizon.Stride];
        _planes = new KeepOutPlane[Pairs.Length * (capacitySteps + 1)];
        PlaneWeights = new double[capacitySteps + 1];
        Array.Fill(PlaneWeights, 1);
        CoastPlanesPerStop = coastPlanesPerStop;
        _coastPlanes = new CoastPlane[_planes.Length * coastPlanesPerStop];
        _corrections = new Vector6[satellites * (capacitySteps + 1)];
    }

    public int Satellites { get; }

    public Pair[] Pairs { get; }

    /// <summary>The steps, and the dynamics near the reference.</summary>
    public Horizon Horizon { get; }

    public bool HasPerSatelliteDynamics => _perSatelliteDynamics.Length > 0;

    /// <summary>True while each satellite has dynamics of its own, on the same steps.</summary>
    public bool UsesPerSatelliteDynamics
    {
        get => _dynamics[0] != Horizon;
        set
        {
            for (int satellite = 0; satellite < Satellites; satellite++)
            {
                _dynamics[satellite] = value ? _perSatelliteDynamics[satellite] : Horizon;
                _influences[satellite] = _steered[satellite]?.Influences ?? _dynamics[satellite].Influences;
            }
        }
    }

    /// <summary>
    /// The first step that is still to be flown. Advancing it, in place of rebuilding the horizon, keeps the solver's basis
    /// valid.
    /// </summary>
    public int FirstStep { get; set; }

    /// <summary>Each satellite's origin state before any thrust.</summary>
    public Vector6[] Starts { get; }

    public RtnState[] Targets { get; }

    /// <summary>The penalty on each satellite's miss of its target. Zero leaves the end state free.</summary>
    public double[] TargetPenalties { get; }

    /// <summary>The share of that penalty which a miss of the velocity, over the mean motion, is charged.</summary>
    public double VelocityMissShare { get; set; } = 1;

    /// <summary>The price of each satellite's fuel, which must be positive.</summary>
    public double[] FuelWeights { get; }

    /// <summary>The bound of each control, at <see cref="ControlIndex"/>.</summary>
    public double[] LimitsM { get; }

    /// <summary>The size of each control's negative bound. With no steered satellite, the same array as the limits.</summary>
    public double[] ReverseLimitsM { get; private set; }

    public double KeepOutPenalty { get; set; }

    /// <summary>
    /// By boundary, the factor on the penalties of its planes: how many steps of the usual length they stand for.
    /// </summary>
    public double[] PlaneWeights { get; }

    /// <summary>How many coast planes each pair has at each step.</summary>
    public int CoastPlanesPerStop { get; }

    /// <summary>One for each satellite and each plane, which is what a pass over one step of a solution handles.</summary>
    public int RowsPerStep => Satellites + (Pairs.Length * (1 + CoastPlanesPerStop));

    public double CoastPenalty { get; set; }

    /// <summary>Each satellite's cap on its weighted fuel.</summary>
    public double[] FuelCapsM { get; }

    /// <summary>The penalty on fuel beyond a cap. Zero lifts the caps.</summary>
    public double FuelCapPenalty { get; set; }

    /// <summary>The Φ and Γ of one satellite.</summary>
    public Horizon DynamicsOf(int satellite) => _dynamics[satellite];

    /// <summary>The Γ of one satellite's controls.</summary>
    public InfluenceTable InfluencesOf(int satellite) => _influences[satellite];

    /// <summary>Null unless the satellite is steered.</summary>
    public SteeredControls? Steered(int satellite) => _steered[satellite];

    /// <summary>Makes a satellite a steered one. This allocates, so it is part of construction.</summary>
    public void AddSteeredControls(int satellite)
    {
        SteeredControls controls = _steered[satellite] = new(this, satellite);
        _influences[satellite] = controls.Influences;
        ReverseLimitsM = ReverseLimitsM == LimitsM ? new double[LimitsM.Length] : ReverseLimitsM;
    }

    /// <summary>The size of a control's bound on one side of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LimitM(int index, double side) => (side < 0 ? ReverseLimitsM : LimitsM)[index];

    /// <summary>A satellite's target as the dynamics count it: from their base state.</summary>
    public Vector6 TargetFromBase(int satellite) =>
        Targets[satellite].Components - DynamicsOf(satellite).BaseState(Horizon.Steps);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ControlIndex(int satellite, int axis, int step) => (((satellite * Horizon.Axes) + axis) * Horizon.Stride) + step;

    /// <summary>One step's three entries of a per-control array.</summary>
    public Vector3D OfStep(double[] values, int satellite, int step)
    {
        int index = ControlIndex(satellite, 0, step);
        return new(values[index], values[index + Horizon.Stride], values[index + (2 * Horizon.Stride)]);
    }

    public ref KeepOutPlane Plane(int pair, int step) => ref _planes[(step * Pairs.Length) + pair];

    /// <summary>The planes of all pairs at one step.</summary>
    public Span<KeepOutPlane> Planes(int step) => _planes.AsSpan(step * Pairs.Length, Pairs.Length);

    /// <summary>A pair's planes for a stop of all thrust at one step.</summary>
    public Span<CoastPlane> CoastPlanes(int pair, int step) =>
        _coastPlanes.AsSpan(((step * Pairs.Length) + pair) * CoastPlanesPerStop, CoastPlanesPerStop);

    /// <summary>What the linear model misses up to a step, as a change of the origin state.</summary>
    public ref Vector6 Correction(int satellite, int step) => ref _corrections[(step * Satellites) + satellite];

    public void ClearPlanes()
    {
        Array.Clear(_planes);
        Array.Clear(_coastPlanes);
    }

    public void ClearCorrections() => Array.Clear(_corrections);

    /// <summary>A steered satellite has one limit, on the 2-norm, whichever axis is named.</summary>
    public void SetAccelerationLimit(int satellite, int axis, int step, double limitMps2)
    {
        (int index, double limitM) = (ControlIndex(satellite, axis, step), limitMps2 / Horizon.AccelerationPerControl(step));
        SetLimits(index, limitM, limitM);
        _steered[satellite]?.SetRadius(step, limitM);
    }

    /// <summary>Sets the sizes of a control's two bounds. A side that is barred stays so.</summary>
    public void SetLimits(int index, double forwardsM, double backwardsM)
    {
        // The solver takes a forward limit of zero for no thruster at all, so a bar leaves a share too small to matter.
        const double BarredShare = 1e-12;
        if (_bars.Length > 0)
        {
            ref Bars bar = ref _bars[index];
            (bar.ForwardsM, bar.BackwardsM) = (forwardsM, backwardsM);
            (forwardsM, backwardsM) =
                (bar.BarsForwards ? BarredShare * forwardsM : forwardsM, bar.BarsBackwards ? 0 : backwardsM);
        }

        (ReverseLimitsM[index], LimitsM[index]) = (backwardsM, forwardsM);
    }

    /// <summary>Makes <see cref="Bar"/> possible. This allocates, so it is part of construction.</summary>
    public void AllowBars() =>
        (_bars, ReverseLimitsM) = (new Bars[LimitsM.Length], new double[LimitsM.Length]);

    /// <summary>Forbids or allows each side of a control, whatever its limits are or become.</summary>
    public void Bar(int satellite, int axis, int step, bool forwards, bool backwards) =>
        SetBars(ControlIndex(satellite, axis, step), forwards, backwards);

    public void LiftBars()
    {
        for (int index = 0; index < _bars.Length; index++)
        {
            SetBars(index, forwards: false, backwards: false);
        }
    }

    /// <summary>Gives a satellite's state at <see cref="FirstStep"/>.</summary>
    public void SetState(int satellite, in RtnState state)
    {
        Horizon motion = DynamicsOf(satellite);
        Starts[satellite] = (motion.Transition(FirstStep).Inverse() * (state.Components - motion.BaseState(FirstStep)))
            - Correction(satellite, FirstStep);
    }

    private void SetBars(int index, bool forwards, bool backwards)
    {
        ref Bars bar = ref _bars[index];
        (bar.BarsForwards, bar.BarsBackwards) = (forwards, backwards);
        SetLimits(index, bar.ForwardsM, bar.BackwardsM);
    }

    private record struct Bars(double ForwardsM, double BackwardsM, bool BarsForwards, bool BarsBackwards);
}
