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
    // While a leg is requested, the rest of the budget is kept for the one being flown, or for its own first solves.
    private const double SearchShare = 0.75;

    // A search that goes on after its leg has begun is listened to if it saves this fraction.
    private const double WorthSwitching = 0.01;

    // Enough for a few starts of the search, whose pivots grow with the square of the number of satellites.
    private const int DefaultPivotsPerSquare = 170;
    private const int SmallestFormation = 3;
    private const int StepsOfTypicalPivot = 200;

    private readonly Fleet _fleet;
    private readonly PlanReporter _reporter;
    private readonly PathSearch _search;
    private readonly LegTracker _tracker;
    private readonly Leg _due;
    private readonly WorkBudget _budget = new();
    private readonly long _unitsPerCycle;
    private Activity _activity;
    private bool _requested;

    // The search's cost of the path that the tracker follows, while that search may still find a better one.
    private double? _guideCostM;

    public Pilot(FlightConfiguration configuration, Fleet fleet, EventLog events)
    {
        _fleet = fleet;
        _search = new(configuration, kept: 1);
        int steps = CapacitySteps(configuration);
        _tracker = new(configuration, fleet, steps);
        _reporter = new(configuration.Guidance.KeepOutM, fleet, _tracker, events);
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

    /// <summary>True if the leg being flown has settled and keeps the keep-out.</summary>
    public bool IsClear => _activity == Activity.FlyingLeg && _tracker.IsSettled && Breach is null
        && _tracker.IntrusionM <= _tracker.Leg.Terms.MarginM + _tracker.Leg.Terms.EscapeMarginM;

    /// <summary>The pair that the plan brings furthest inside the keep-out, if any.</summary>
    public Pair? Breach => _reporter.Breach;

    public long Pivots => _budget.Pivots;

    public IFlightProbe? Probe
    {
        set => (_search.Probe, _tracker.Probe) = (value, value);
    }

    /// <summary>The longest command, and no less than lets any other leg take steps of a degree or two of orbit.</summary>
    private static int CapacitySteps(FlightConfiguration configuration)
    {
        int steps = 256;
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            steps = Math.Max(steps, StepGrid.CountSteps(command.DurationS, configuration.Guidance.StepS));
        }

        return steps;
    }

    public bool HasEnded(long tick) => Flown is { } leg && tick >= leg.EndS;

    public void BeginCycle() => _budget.Refill(_unitsPerCycle);

    public void Hold(ReadOnlySpan<Station?> stations, in Attitude attitude)
    {
        Keeper.Begin(stations, attitude);
        _reporter.BeginHold();
        (_activity, Slew, _guideCostM) = (Activity.Holding, Slew.None(attitude), null);
    }

    /// <summary>Stops thrusting, in a given attitude.</summary>
    public void Coast(in Attitude attitude) => (_activity, Slew, _guideCostM) = (Activity.Coasting, Slew.None(attitude), null);

    /// <summary>Starts the search for a leg, in place of any other. An optional leg is flown only if it is feasible.</summary>
    public void Request(Leg leg)
    {
        _search.Begin(leg, _activity == Activity.FlyingLeg ? _tracker.Path : null, _budget);
        (_requested, _guideCostM) = (true, null);
    }

    /// <summary>Gives the search the work of some whole cycles.</summary>
    public void SearchAhead(int cycles)
    {
        _budget.Refill(cycles * _unitsPerCycle);
        _search.Run(_budget);
    }

    /// <summary>Searches on for the requested leg, and begins it if it is due and has a path.</summary>
    public LegOutcome TakeUpRequest(long tick)
    {
        if (_requested)
        {
            _budget.ReservedUnits = (long)((1 - SearchShare) * _unitsPerCycle);
            _search.Run(_budget);
            _budget.ReservedUnits = 0;
        }

        if (!IsDue(tick))
        {
            return LegOutcome.None;
        }

        // With no targets to miss, any way out is better than none.
        LegTerms terms = _search.Leg.Terms;
        bool usable = _search.Ranking is [var best]
            && (best.IsFeasible || (!terms.IsOptional && (_search.IsFinished || !_search.Leg.HasTargets)));
        if (tick >= terms.EndS || (!usable && (terms.IsOptional || _search.IsFinished)))
        {
            _requested = false;
            return LegOutcome.Rejected;
        }

        if (!usable)
        {
            return LegOutcome.None;
        }

        _due.Terms = terms with { StartS = tick, DurationS = terms.EndS - tick, Reference = _fleet.Reference };
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            _due.Satellites[satellite] = _fleet[satellite].PartInLeg(_search.Leg.Satellites[satellite].Target);
        }

        _tracker.Begin(_due, _search.Ranking[0].Path, _budget);
        _reporter.BeginLeg();
        (_activity, Slew, _requested, _guideCostM) = (Activity.FlyingLeg, terms.Slew, false, _search.Ranking[0].CostM);
        return LegOutcome.Started;
    }

    /// <summary>Sets the thrust of the coming cycle, and with what is left of the budget looks for a better way.</summary>
    public void Fly(long tick)
    {
        if (HasEnded(tick))
        {
            Coast(Slew.AttitudeAt(tick));
        }

        SolveStatus? status = _activity == Activity.FlyingLeg ? _tracker.Update(tick, _budget) : null;
        if (_activity == Activity.Holding)
        {
            Keeper.Update();
        }

        // A leg that is still due has no path yet.
        if ((IsDue(tick) ? SolveStatus.BudgetSpent : IsHolding ? SolveStatus.Optimal : status) is { } overall)
        {
            _reporter.ReportStatus(overall);
        }

        if (status == SolveStatus.Optimal && _tracker.IsSettled)
        {
            _reporter.ReportPlan(tick);
            if (_guideCostM is { } guideCostM && _search.Ranking is [var best] && best.CostM < (1 - WorthSwitching) * guideCostM)
            {
                _guideCostM = best.CostM;
                _tracker.Consider(best.Path, _budget);
            }
        }

        if (_guideCostM is not null)
        {
            _search.Run(_budget);
        }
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

    private bool IsDue(long tick) => _requested && tick >= _search.Leg.Terms.StartS;
}
