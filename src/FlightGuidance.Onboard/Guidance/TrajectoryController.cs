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
    private Activity _activity;

    // The search's cost of the path that the tracker follows, while that search may still find a better one.
    private double? _flownSearchCostM;

    public TrajectoryController(FlightConfiguration configuration, ClearancePredictor predictor)
    {
        (_configuration, _scale) = (configuration, new(configuration));
        _search = new(configuration, kept: 1);
        _legSearch = new(configuration, _search);
        int steps = CapacitySteps(configuration);
        _tracker = new(configuration, steps);
        _reporter = new(new(configuration), _scale, _tracker);
        _trim = new(configuration);
        _turns = new(configuration);
        _startingLeg = new(configuration.Satellites.Length);
        StationKeeper = new(configuration);
        _windowKeeper = WindowKeeper.For(configuration, StationKeeper, predictor);
        long size = Math.Max(configuration.Satellites.Length, SmallestFormation);
        _unitsPerCycle = configuration.Guidance.PivotsPerCycle is { } pivots
            ? pivots * WorkBudget.UnitsPerPivot(StepsOfTypicalPivot)
            : DefaultPivotsPerSatelliteSquared * size * size * ThrustDirectionRefiner.WorkFactor(configuration)
                * WorkBudget.UnitsPerPivot(Math.Max(StepsOfTypicalPivot, steps / 2));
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

    /// <summary>The number of steps that the longest command needs.</summary>
    private static int CapacitySteps(FlightConfiguration configuration)
    {
        int steps = Math.Max(
            TrackingTuning.FewestCapacitySteps,
            LegTracker.CapacityFor(configuration, configuration.Guidance.LongestCommandS ?? 0));
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            steps = Math.Max(steps, LegTracker.CapacityFor(configuration, command.DurationS));
        }

        return steps;
    }

    public bool HasEnded(long tick) => tick >= FlownTimesS?.EndS;

    public void BeginCycle() => _budget.Refill(_unitsPerCycle);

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
        _legSearch.Begin(leg, tick,  _activity == Activity.FlyingLeg ? _tracker.Path : null, _budget);
        _flownSearchCostM = null;
    }

    /// <summary>Gives the search the work of some whole cycles.</summary>
    public void SearchAhead(int cycles, Func<bool>? isCancelled)
    {
        _budget.IsCancelled = isCancelled;
        _legSearch.RunAhead(cycles * _unitsPerCycle, _budget);
        _budget.IsCancelled = null;
    }

    /// <summary>Searches on for the requested leg, and begins it if it is due and has a path.</summary>
    public LegOutcome SearchAndStart(long tick, in FleetState fleet)
    {
        _budget.ReservedUnits = (long)((1 - SearchShare) * _unitsPerCycle);
        _legSearch.Run(tick, _budget);
        _budget.ReservedUnits = 0;
        if (!IsDue(tick))
        {
            return LegOutcome.None;
        }

        if (_legSearch.IsChoosingSlots)
        {
            return tick >= _search.Leg.Terms.EndS || _search.Leg.Terms.IsOptional ? LegOutcome.Rejected : LegOutcome.None;
        }

        // A leg with no targets only keeps apart, and then any path is better than none.
        LegTerms terms = _search.Leg.Terms;
        bool usable = _search.Ranking is [var best]
            && (best.IsFeasible || (!terms.IsOptional && (_search.IsFinished || !_search.Leg.HasTargets)));
        usable = usable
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

    /// <summary>Sets the thrust of the coming cycle, and uses the rest of the budget to search for a cheaper route.</summary>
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

        SolveStatus? status = _activity == Activity.FlyingLeg ? _tracker.Update(tick, fleet, _budget) : null;
        if (_activity == Activity.Holding)
        {
            StationKeeper.Update(tick, fleet);
        }

        SolveStatus holdStatus = ActiveWindowKeeper?.Update(tick, fleet, _budget, events) ?? SolveStatus.Optimal;

        // A leg that is still due has no path yet.
        bool overdue = legIsRequested && IsDue(tick);
        if ((overdue ? SolveStatus.BudgetSpent : IsHolding ? holdStatus : status) is { } overall)
        {
            _reporter.ReportStatus(overall, events);
        }

        if (status == SolveStatus.Optimal && _tracker.HasConverged)
        {
            _reporter.ReportPlan(tick, fleet, events);
            if (_flownSearchCostM is { } flownCostM && _search.Ranking is [var best]
                && best.CostM < (1 - SwitchingSaving) * flownCostM)
            {
                _flownSearchCostM = best.CostM;
                _tracker.SwitchIfCheaper(best.Path, fleet, _budget);
            }
        }

        if (_flownSearchCostM is not null)
        {
            _search.Run(_budget);
        }
    }

    /// <summary>A satellite whose tank cannot pay for the rest of the leg being flown, once its plan has converged.</summary>
    public int? ShortOfPropellant(long tick, in FleetState fleet) =>
        _activity == Activity.FlyingLeg && _tracker.HasConverged
            ? PropellantCheck.FirstShort(_tracker.Path, Turn, tick, fleet)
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

    private bool IsDue(long tick) => tick >= _search.Leg.Terms.StartS;
}
