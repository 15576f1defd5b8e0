using FlightGuidance.Onboard.Bodies;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SearchTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Holds stations or flies a leg, searches for the next leg meanwhile, and shares each cycle's work between the two. Until a
/// requested leg has a path, whatever was being flown goes on.
/// </summary>
internal sealed class TrajectoryController
{
    private readonly FlightConfiguration _configuration;
    private readonly MissionScale _scale;
    private readonly PlanReporter _reporter;
    private readonly LegSearch _legSearch;
    private readonly PathSearch _search;
    private readonly LegTracker _tracker;
    private readonly ArrivalTrim _trim;
    private readonly TurnGovernor _turns;
    private readonly WindowKeeper? _windowKeeper;
    private readonly Leg _startingLeg;
    private readonly WorkBudget _budget = new();
    private readonly long _unitsPerCycle;
    private readonly long _unitsPerSlice;

    // The latest cycle, whose work goes on in the ticks that follow it.
    private readonly SatelliteState[] _cycleSatellites;
    private InertialState _cycleReference;
    private long _cycleTick;
    private bool _isLegRequested;
    private bool _isLegOverdue;

    // True from the start of a leg whose search is not finished, until the search has had its share of that cycle.
    private bool _isChoosingRoute;
    private Activity _activity;

    // The search's cost of the path that the tracker follows, while that search may still find a better one.
    private double? _flownSearchCostM;

    public TrajectoryController(FlightConfiguration configuration, ClearancePredictor predictor)
    {
        (_configuration, _scale) = (configuration, new(configuration));
        _search = new(configuration, kept: 1);
        _legSearch = new(configuration, _search);
        WorkBound work = new(configuration);
        _tracker = new(configuration, work.CapacitySteps);
        _reporter = new(new(configuration), _scale, _tracker);
        _trim = new(configuration);
        _turns = new(configuration);
        _startingLeg = new(configuration.Satellites.Length);
        StationKeeper = new(configuration);
        _windowKeeper = WindowKeeper.IsNeeded(configuration) ? new(configuration, StationKeeper, predictor) : null;
        _cycleSatellites = new SatelliteState[configuration.Satellites.Length];
        (_unitsPerCycle, _unitsPerSlice) = (work.CycleUnits, work.SliceUnits);
    }

    private enum Activity
    {
        Coasting,
        Holding,
        Keeping,
        FlyingLeg,
    }

    public StationKeeper StationKeeper { get; }

    /// <inheritdoc cref="TurnGovernor.Planned"/>
    public AttitudeTurn Turn => _turns.Planned;

    /// <inheritdoc cref="TurnGovernor.Flown"/>
    public AttitudeTurn FlownTurn => _turns.Flown;

    /// <inheritdoc cref="TurnGovernor.BusyUntilS"/>
    public double TurnsUntilS => _turns.BusyUntilS;

    /// <summary>True while stations are held, or kept in a window.</summary>
    public bool IsHolding => _activity is Activity.Holding or Activity.Keeping;

    /// <summary>The window keeper while a formation is kept in a window, else null.</summary>
    public WindowKeeper? ActiveWindowKeeper => _activity == Activity.Keeping ? _windowKeeper : null;

    /// <summary>The times of the leg being flown, if one is.</summary>
    public (double StartS, double EndS)? FlownTimesS =>
        _activity == Activity.FlyingLeg ? (_tracker.Path.Grid.StartS, _tracker.Path.Grid.EndS) : null;

    /// <summary>True while a leg with no targets is flown.</summary>
    public bool OnlyKeepsApart => _activity == Activity.FlyingLeg && !_tracker.Leg.HasTargets;

    /// <summary>Where the leg that was begun last leads.</summary>
    public Destination Destination => _tracker.Leg.Destination;

    /// <summary>How that leg's slots were assigned.</summary>
    public SlotAssignment Assignment => _tracker.Leg.Terms.Assignment;

    /// <summary>True if the plan of the leg being flown has converged and keeps the keep-out.</summary>
    public bool IsClear => _activity == Activity.FlyingLeg && _tracker.HasConverged && Breach is null
        && _tracker.IntrusionM <= _tracker.MarginM + _tracker.Leg.Terms.EscapeMarginM;

    /// <summary>The pair that the plan brings furthest inside the keep-out, if any.</summary>
    public Pair? Breach => _reporter.Breach;

    public long Pivots => _budget.Pivots;

    public IFlightProbe? Probe
    {
        set => (_search.Probe, _tracker.Probe) = (value, value);
    }

    /// <summary>All the work that has been counted since construction.</summary>
    public long WorkUnits => _budget.Units;

    /// <summary>
    /// True if a leg that had no path when it fell due could begin now, so that it need not wait for the next cycle.
    /// </summary>
    public bool CanStartOverdueLeg => _isLegOverdue && !_legSearch.IsChoosingSlots && (HasUsablePath || _search.IsFinished);

    // A leg with no targets only keeps apart, and then any path is better than none.
    private bool HasUsablePath => _search.Ranking is [var best]
        && (best.IsFeasible || (!_search.Leg.Terms.IsOptional && (_search.IsFinished || !_search.Leg.HasTargets)));

    private FleetState CycleFleet => new(_cycleReference, _cycleSatellites);

    public bool HasEnded(long tick) => tick >= FlownTimesS?.EndS;

    public void BeginTick() => _budget.BeginSlice(_unitsPerSlice);

    /// <inheritdoc cref="WorkBudget.Count"/>
    public void Count(long units) => _budget.Count(units);

    public void BeginCycle()
    {
        _budget.Refill(_unitsPerCycle);
        _isChoosingRoute = false;
    }

    public void Hold(Destination destination, KeptFormation? kept)
    {
        Attitude attitude = destination.Attitude;
        StationKeeper.Begin(destination.Stations, destination.SlotIndices, attitude);
        _reporter.BeginHold();
        _turns.Follow(AttitudeTurn.None(attitude));
        (_activity, _flownSearchCostM) = (kept is null ? Activity.Holding : Activity.Keeping, null);
        ActiveWindowKeeper?.Begin(kept.GetValueOrDefault());
    }

    /// <summary>Stops thrusting, in a given attitude.</summary>
    public void Coast(in Attitude attitude)
    {
        _turns.Follow(AttitudeTurn.None(attitude));
        (_activity, _flownSearchCostM) = (Activity.Coasting, null);
    }

    /// <inheritdoc cref="TurnGovernor.Wait"/>
    public void WaitForBodies(long tick, ReadOnlySpan<BodyAttitude> attitudes) => _turns.Wait(tick, attitudes);

    /// <summary>Starts the search for a leg, in place of any other. An optional leg is flown only if it is feasible.</summary>
    public void Request(Leg leg, long tick)
    {
        _isChoosingRoute = false;
        _legSearch.Begin(leg, tick, _activity == Activity.FlyingLeg ? _tracker.Path : null, _budget);
        _flownSearchCostM = null;
    }

    /// <summary>Gives the search the work of some whole cycles.</summary>
    public void SearchAhead(int cycles, Func<bool>? isCancelled)
    {
        _budget.IsCancelled = isCancelled;
        _legSearch.RunAhead(cycles * _unitsPerCycle, _budget);
        _budget.IsCancelled = null;
    }

    /// <summary>If the requested leg is due, searches on for a slice, and begins the leg if it has a path.</summary>
    public LegOutcome SearchAndStart(long tick, in FleetState fleet)
    {
        if (!IsDue(tick))
        {
            return LegOutcome.None;
        }

        _budget.ReservedUnits = (long)((1 - SearchShare) * _unitsPerCycle);
        _legSearch.Run(tick, _budget);
        _budget.ReservedUnits = 0;
        if (_legSearch.IsChoosingSlots)
        {
            return tick >= _search.Leg.Terms.EndS || _search.Leg.Terms.IsOptional ? LegOutcome.Rejected : LegOutcome.None;
        }

        LegTerms terms = _search.Leg.Terms;
        bool usable = HasUsablePath
            && !(terms.IsOptional && PropellantCheck.FirstShort(_search.Ranking[0].Path, terms.Turn, tick, fleet) is not null);
        if (tick >= terms.EndS || (!usable && (terms.IsOptional || _search.IsFinished)))
        {
            return LegOutcome.Rejected;
        }

        if (!usable)
        {
            return LegOutcome.None;
        }

        // A guard leg makes no turn of its own, and bodies with wheels may have begun to turn since it was requested.
        _turns.Follow(Turn.IsContinuous && !_search.Leg.HasTargets ? Turn.IfBegunBy(tick) : terms.Turn);
        _search.FixTurn();
        BeginTracking(_search.Leg, _search.Ranking[0].Path, tick, fleet);
        _reporter.BeginLeg(MissCause.Of(_startingLeg, _search.UnconstrainedMissM, _scale, _configuration));
        _trim.Begin(_startingLeg, _tracker.Path);
        (_activity, _flownSearchCostM) = (Activity.FlyingLeg, _search.Ranking[0].CostM);
        _isChoosingRoute = !_search.IsFinished;
        return LegOutcome.Started;
    }

    /// <summary>
    /// Searches for the rest of the leg being flown from the present state, if a satellite is not on the path that the search
    /// found. The present path is flown until a cheaper one turns up.
    /// </summary>
    public void SearchAgainIfOffPath(long tick, in FleetState fleet)
    {
        if (_activity != Activity.FlyingLeg || _flownSearchCostM is null || HasEnded(tick)
            || _search.Ranking is not [var searched])
        {
            return;
        }

        bool isOff = false;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            Vector3D placeM = searched.Path.PositionAtM(satellite, tick);
            Vector3D velocityMps = searched.Path.PositionAtM(satellite, tick + 1) - placeM;
            RtnState state = fleet[satellite].GuidanceState;

            // A path's velocity is known only as its mean over a step, from which the thrust can take it this far.
            double unknownMps = fleet[satellite].Actuators.AuthorityMps2.Length * searched.Path.Grid.StepS / 2;
            isOff |= (state.PositionM - placeM).Length > _scale.CaptureM
                || (state.VelocityMps - velocityMps).Length > (_scale.CaptureM * _scale.MeanMotionRadps) + unknownMps;
        }

        if (isOff)
        {
            DescribeRestOf(_tracker.Leg, tick, fleet);
            _search.Begin(_startingLeg, _tracker.Path, _budget);
            _search.FixTurn();
            _flownSearchCostM = double.PositiveInfinity;
        }
    }

    /// <summary>
    /// Sets the thrust of the coming cycle, as far as this tick's slice allows. <see cref="Continue"/> does the rest.
    /// </summary>
    public void Fly(long tick, in FleetState fleet, bool legIsRequested, in EventWriter events)
    {
        if (HasEnded(tick))
        {
            Coast(Turn.IsContinuous ? Turn.IfBegunBy(tick).To : Turn.AttitudeAt(tick));
        }

        // A turn that has waited for a body points the thrusters otherwise than the plan has them.
        if (_activity == Activity.FlyingLeg
            && Math.Abs(Turn.EndS - _tracker.Leg.Terms.Turn.EndS) > _configuration.Guidance.StepS / 2.0)
        {
            _tracker.FirstPath.CopyFrom(_tracker.Path);
            BeginTracking(_tracker.Leg, _tracker.FirstPath, tick, fleet);
        }

        (_cycleTick, _cycleReference, _isLegRequested) = (tick, fleet.Reference, legIsRequested);
        _isLegOverdue = legIsRequested && IsDue(tick);
        fleet.Satellites.CopyTo(_cycleSatellites);
        if (_activity == Activity.FlyingLeg)
        {
            _tracker.BeginUpdate(tick, fleet, _budget);
        }
        else if (_activity == Activity.Holding)
        {
            StationKeeper.Update(tick, fleet);
        }

        ActiveWindowKeeper?.BeginUpdate(tick, fleet, _budget);
        if (IsHolding && ActiveWindowKeeper is not { IsSolving: true } && !_isLegOverdue)
        {
            _reporter.ReportStatus(SolveStatus.Optimal, events);
        }

        Continue(tick, events);
    }

    /// <summary>
    /// Goes on with the latest cycle's work until this tick's slice is spent: first the route of a leg that has just begun, then
    /// the plan being flown, and last the search. Each new path is flown at once.
    /// </summary>
    public void Continue(long tick, in EventWriter events)
    {
        if (_isChoosingRoute && !ChooseRoute())
        {
            return;
        }

        bool isSearching = _isLegRequested && (_legSearch.IsChoosingSlots || !_search.IsFinished);
        _budget.ReservedUnits = isSearching && !_isLegOverdue ? (long)(SearchShare * _unitsPerCycle) : 0;
        long searchUnits = _budget.ReserveLeftUnits;
        ContinuePlan(tick, events);
        _budget.ReleaseReserve(searchUnits);
        if (_isLegRequested)
        {
            _legSearch.Run(tick, _budget);
        }
        else if (_flownSearchCostM is not null)
        {
            _search.Run(_budget);
        }

        if (_isLegOverdue && _budget.IsExhausted && !CanStartOverdueLeg)
        {
            _reporter.ReportStatus(SolveStatus.BudgetSpent, events);
        }
    }

    /// <summary>A satellite whose tank cannot pay for the rest of the leg being flown, once its plan has converged.</summary>
    public int? ShortOfPropellant() =>
        _activity == Activity.FlyingLeg && _tracker.HasConverged
            ? PropellantCheck.FirstShort(_tracker.Path, Turn, _cycleTick, CycleFleet)
            : null;

    /// <summary>The mean acceleration asked of a satellite over a span of time.</summary>
    public Vector3D DemandRtnMps2(int satellite, double fromS, double toS) => _activity switch
    {
        Activity.FlyingLeg => _tracker.Path.MeanAccelerationMps2(satellite, fromS, toS)
            + _trim.MeanAccelerationMps2(_tracker.Leg, _tracker.Path, satellite, fromS, toS),
        Activity.Holding => StationKeeper.AccelerationRtnMps2(satellite),
        _ => ActiveWindowKeeper?.DemandRtnMps2(satellite, fromS, toS) ?? default,
    };

    public Vector3D? PlannedPositionM(int satellite, long tick) => _activity switch
    {
        Activity.FlyingLeg when _tracker.Leg.Satellites[satellite].Target is not null =>
            _tracker.FirstPath.PositionAtM(satellite, tick),
        Activity.Holding or Activity.Keeping => StationKeeper.Stations[satellite]?.State.PositionM,
        _ => null,
    };

    // Begins to fly the rest of a leg from now, with the turn that the formation really makes.
    private void BeginTracking(Leg leg, FlightPath path, long tick, in FleetState fleet)
    {
        DescribeRestOf(leg, tick, fleet);
        _tracker.Begin(_startingLeg, path, _budget);
    }

    private void DescribeRestOf(Leg leg, long tick, in FleetState fleet)
    {
        _startingLeg.Terms =
            leg.Terms with { StartS = tick, DurationS = leg.Terms.EndS - tick, Reference = fleet.Reference, Turn = Turn };
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            LegSatellite part = leg.Satellites[satellite];
            _startingLeg.Satellites[satellite] = LegSatellite.Of(fleet[satellite], part.Target) with
            {
                KeepsEscapeMargin = part.KeepsEscapeMargin,
                FuelCreditM = part.FuelCreditM,
            };
        }

        _startingLeg.Destination.CopyFrom(leg.Destination);
    }

    // True once the search has finished, or has had its share of the cycle.
    private bool ChooseRoute()
    {
        _budget.ReservedUnits = (long)((1 - SearchShare) * _unitsPerCycle);
        _search.Run(_budget);
        _isChoosingRoute = !_search.IsFinished && !_budget.IsExhausted;
        _budget.ReservedUnits = 0;
        if (_search.Ranking is [var best] && best.CostM < _flownSearchCostM)
        {
            _flownSearchCostM = best.CostM;
            _tracker.Replace(best.Path, _budget);
        }

        return !_isChoosingRoute;
    }

    private void ContinuePlan(long tick, in EventWriter events)
    {
        SolveStatus? status = _activity == Activity.FlyingLeg
            ? _tracker.Continue(CycleFleet, _budget)
            : ActiveWindowKeeper?.Continue(tick, _cycleTick, CycleFleet, _budget, events);
        if (status is { } ended && !_isLegOverdue)
        {
            _reporter.ReportStatus(ended, events);
        }

        if (status == SolveStatus.Optimal && _activity == Activity.FlyingLeg && _tracker.HasConverged)
        {
            _reporter.ReportPlan(_cycleTick, CycleFleet, events);
            if (_search.Ranking is [var best] && best.CostM < (1 - SwitchingSaving) * _flownSearchCostM)
            {
                // The trial waits for the next tick, which bounds this one.
                _flownSearchCostM = best.CostM;
                _tracker.BeginTrial(best.Path);
            }
        }
    }

    private bool IsDue(long tick) => tick >= _search.Leg.Terms.StartS;
}
