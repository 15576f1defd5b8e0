using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.FaultManagement;
using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>What became of a requested leg in a cycle.</summary>
internal enum LegOutcome
{
    None,
    Started,

    /// <summary>An optional leg was due, and no feasible path had been found.</summary>
    Rejected,
}

/// <summary>
/// Flies stations or a leg, searches for the next leg meanwhile, and shares each cycle's work between the two. Until a
/// requested leg has a path, whatever was being flown goes on.
/// </summary>
internal sealed class Pilot
{
    // When a leg is due, the rest of the budget is kept for its first solves on the fine grid.
    private const double SearchShare = 0.6;

    // A search that goes on after its leg has begun is listened to if it saves this fraction.
    private const double WorthSwitching = 0.01;
    private const double ReportedMissM = 0.05;

    // Enough for a few starts of the search, whose pivots grow with the square of the number of satellites.
    private const int DefaultPivotsPerSquare = 170;
    private const int SmallestFormation = 3;
    private const int StepsOfTypicalPivot = 200;

    private readonly FlightConfiguration _configuration;
    private readonly Fleet _fleet;
    private readonly EventLog _events;
    private readonly PathSearch _search;
    private readonly LegTracker _tracker;
    private readonly Leg _due;
    private readonly WorkBudget _budget = new();
    private readonly long _unitsPerCycle;
    private Activity _activity;
    private bool _optional;
    private double _guideCostM;
    private bool _planKept;
    private bool _keepOutReported;
    private bool _targetReported;

    public Pilot(FlightConfiguration configuration, Fleet fleet, EventLog events)
    {
        (_configuration, _fleet, _events) = (configuration, fleet, events);
        _search = new(configuration, kept: 1);
        int steps = CapacitySteps(configuration);
        _tracker = new(configuration, fleet, steps);
        _due = new(fleet.Count);
        Keeper = new(configuration, fleet);
        long size = Math.Max(fleet.Count, SmallestFormation);
        _unitsPerCycle = configuration.Guidance.PivotsPerCycle is { } pivots
            ? pivots * WorkBudget.UnitsPerPivot(StepsOfTypicalPivot)
            : DefaultPivotsPerSquare * size * size * WorkBudget.UnitsPerPivot(Math.Max(StepsOfTypicalPivot, steps / 2));
    }

    private enum Activity
    {
        Coasting,
        Holding,
        FlyingLeg,
    }

    public StationKeeper Keeper { get; }

    public Slew Slew { get; private set; }

    public bool IsHolding => _activity == Activity.Holding;

    /// <summary>The terms of the leg being flown, if one is.</summary>
    public LegTerms? Flown => _activity == Activity.FlyingLeg ? _tracker.Leg.Terms : null;

    /// <summary>The terms of the leg that is waiting for its start or its path, if one is.</summary>
    public LegTerms? Requested { get; private set; }

    /// <summary>True if the leg being flown has settled and keeps its margins.</summary>
    public bool IsClear =>
        _activity == Activity.FlyingLeg && _tracker.IsSettled && _tracker.IntrusionM <= _tracker.Leg.Terms.EscapeMarginM;

    public long Pivots => _budget.Pivots;

    public IFlightProbe? Probe
    {
        set => (_search.Probe, _tracker.Probe) = (value, value);
    }

    /// <summary>The longest command, and no less than lets any other leg take steps of a degree or two of orbit.</summary>
    public static int CapacitySteps(FlightConfiguration configuration)
    {
        int steps = 256;
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            steps = Math.Max(steps, StepGrid.CountSteps(command.DurationS, configuration.Guidance.StepS));
        }

        return steps;
    }

    public void BeginCycle() => _budget.Refill(_unitsPerCycle);

    public void Hold(ReadOnlySpan<Station?> stations, in Attitude attitude)
    {
        Keeper.Begin(stations, attitude);
        (_activity, Slew, _guideCostM) = (Activity.Holding, Slew.None(attitude), 0);
    }

    /// <summary>Stops thrusting, in a given attitude.</summary>
    public void Coast(in Attitude attitude) => (_activity, Slew, _guideCostM) = (Activity.Coasting, Slew.None(attitude), 0);

    /// <summary>Starts the search for a leg, in place of any other. An optional leg is flown only if it is feasible.</summary>
    public void Request(Leg leg, bool optional)
    {
        _search.Begin(leg, _activity == Activity.FlyingLeg ? _tracker.Path : null, _budget);
        (Requested, _optional, _guideCostM) = (leg.Terms, optional, 0);
    }

    public void Withdraw()
    {
        _search.Stop();
        Requested = null;
    }

    /// <summary>One guidance cycle.</summary>
    public LegOutcome Fly(long tick)
    {
        LegOutcome outcome = tick >= Requested?.StartS ? TakeUpRequest(tick) : LegOutcome.None;
        bool overdue = tick >= Requested?.StartS;
        if (tick >= Flown?.EndS)
        {
            Coast(Slew.AttitudeAt(tick));
        }

        SolveStatus? status = _activity == Activity.FlyingLeg ? _tracker.Update(tick, _budget) : null;
        if (_activity == Activity.Holding)
        {
            Keeper.Update();
        }

        Report(overdue ? SolveStatus.BudgetSpent : status);
        if (status == SolveStatus.Optimal && _search.Ranking is [var best] && best.CostM < (1 - WorthSwitching) * _guideCostM
            && _tracker.IsSettled)
        {
            _guideCostM = best.CostM;
            _tracker.Consider(best.Path, _budget);
        }

        if (Requested is not null || _guideCostM > 0)
        {
            _search.Run(_budget);
        }

        return outcome;
    }

    /// <summary>The mean acceleration asked of a satellite over a span of time.</summary>
    public Vector3D DemandRtnMps2(int satellite, double fromS, double toS) => _activity switch
    {
        Activity.FlyingLeg => _tracker.Path.MeanAccelerationMps2(satellite, fromS, toS),
        Activity.Holding => Keeper.AccelerationRtnMps2(satellite),
        _ => default,
    };

    public Vector3D? PlannedPositionM(int satellite, long tick) => _activity switch
    {
        Activity.FlyingLeg when _tracker.Leg.Satellites[satellite].Target is not null =>
            _tracker.FirstPath.PositionAtM(satellite, tick),
        Activity.Holding => Keeper.Stations[satellite]?.State.PositionM,
        _ => null,
    };

    private LegOutcome TakeUpRequest(long tick)
    {
        long keptUnits = (long)((1 - SearchShare) * _unitsPerCycle);
        _budget.Spend(keptUnits);
        _search.Run(_budget);
        _budget.Spend(-keptUnits);

        // With no targets to miss, any way out is better than none.
        bool usable = _search.Ranking is [var best]
            && (best.IsFeasible || (!_optional && (_search.IsFinished || !_search.Leg.HasTargets)));
        if (tick >= _search.Leg.Terms.EndS || (!usable && (_optional || _search.IsFinished)))
        {
            Withdraw();
            return LegOutcome.Rejected;
        }

        if (!usable)
        {
            return LegOutcome.None;
        }

        _due.Terms =
            _search.Leg.Terms with { StartS = tick, DurationS = _search.Leg.Terms.EndS - tick, Reference = _fleet.Reference };
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            _due.Satellites[satellite] = _fleet[satellite].PartInLeg(_search.Leg.Satellites[satellite].Target);
        }

        _tracker.Begin(_due, _search.Ranking[0].Path, _budget);
        (_activity, Slew, Requested, _guideCostM, _targetReported) =
            (Activity.FlyingLeg, _due.Terms.Slew, null, _search.Ranking[0].CostM, false);
        return LegOutcome.Started;
    }

    private void Report(SolveStatus? status)
    {
        bool kept = status is SolveStatus.BudgetSpent or SolveStatus.NumericalFailure;
        if (kept != _planKept && (status is not null || _activity == Activity.Holding))
        {
            _planKept = kept;
            FlightReason reason = status switch
            {
                SolveStatus.BudgetSpent => FlightReason.BudgetSpent,
                SolveStatus.NumericalFailure => FlightReason.NumericalFailure,
                _ => FlightReason.Solved,
            };
            _events.Raise(kept ? FlightEventKind.PlanKept : FlightEventKind.PlanRecovered, reason);
        }

        if (status != SolveStatus.Optimal || !_tracker.IsSettled)
        {
            return;
        }

        if (!_targetReported && _tracker.MissM > ReportedMissM
            && _tracker.Path.Grid.StepAt(_events.Tick) < _tracker.Path.Grid.Steps / 4)
        {
            _targetReported = true;
            _events.Raise(FlightEventKind.TargetUnreachable, FlightReason.ThrustLimit, -1, _tracker.MissM);
        }

        // Two satellites out of service have no planes between them, so only their paths can tell.
        double keepOutM = _configuration.Guidance.KeepOutM;
        double leastM = _tracker.IntrusionM > _tracker.Leg.Terms.MarginM || _fleet.OutOfService > 1
            ? _tracker.Path.LeastDistanceM(_events.Tick)
            : keepOutM;
        if (leastM < keepOutM && !_keepOutReported)
        {
            _events.Raise(
                FlightEventKind.KeepOutUnreachable,
                _fleet.OutOfService > 0 ? FlightReason.SatelliteOutOfService : FlightReason.ThrustLimit,
                -1,
                leastM);
        }

        _keepOutReported = leastM < keepOutM;
    }
}
