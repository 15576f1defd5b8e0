using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.KeepTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Keeps a formation in its window for the least fuel. One orbit of each plan is flown without feedback, so that noise fires no
/// thruster. A new plan is made sooner only if the satellites depart from the present one.
/// </summary>
internal sealed class WindowKeeper
{
    private readonly FlightConfiguration _configuration;
    private readonly StationKeeper _keeper;
    private readonly ClearancePredictor _predictor;
    private readonly WindowModel _model;
    private readonly FuelSolver _solver;
    private readonly KeepingPlan _plan;

    // The measured errors less the plan's, and their running means. The last entry is the reference's, and stays zero.
    private readonly Vector6[] _departures;
    private readonly Vector6[] _meanDepartures;
    private readonly Vector6[] _startCorrections;
    private KeptFormation _kept;
    private long? _solvingSinceTick;
    private double _nextCheckS;
    private bool _isShortfallReported;

    public WindowKeeper(FlightConfiguration configuration, StationKeeper keeper, ClearancePredictor predictor)
    {
        int count = configuration.Satellites.Length;
        (_configuration, _keeper, _model, _plan) = (configuration, keeper, new(configuration), new(count));
        (_predictor, _solver) = (predictor, new(_model.Problem));
        (_departures, _meanDepartures) = (new Vector6[count + 1], new Vector6[count + 1]);
        _startCorrections = new Vector6[count + 1];
    }

    /// <summary>True if there is no plan, or none that keeps the keep-out, so that a guard leg must take over.</summary>
    public bool HasNoSafePlan { get; private set; }

    /// <summary>True while a solve has work left in this cycle.</summary>
    public bool IsSolving { get; private set; }

    /// <summary>False if no formation is kept, which saves the memory.</summary>
    public static bool IsNeeded(FlightConfiguration configuration)
    {
        bool any = false;
        foreach (Formation formation in configuration.Formations)
        {
            any |= formation.AfterArrival == AfterArrival.Keep;
        }

        return any;
    }

    /// <summary>Call once the station keeper has the stations.</summary>
    public void Begin(in KeptFormation kept)
    {
        (_kept, _solvingSinceTick, _nextCheckS, _isShortfallReported, HasNoSafePlan) = (kept, null, 0, false, false);
        _model.PairBounds.SetStations(_keeper.Stations);
        _plan.Clear();
        IsSolving = false;
    }

    public Vector3D DemandRtnMps2(int satellite, double fromS, double toS) =>
        _plan.MeanAccelerationRtnMps2(satellite, fromS, toS);

    /// <summary>
    /// Call in each cycle. Checks the errors once in each step of the plan, and starts a new plan if that is due.
    /// </summary>
    public void BeginUpdate(long tick, in FleetState fleet, WorkBudget budget)
    {
        if (_solvingSinceTick is null && tick >= _nextCheckS)
        {
            MoveStationsToSlots(fleet.Reference);
            if (IsPlanDue(tick, fleet))
            {
                _model.Build(tick, fleet, _kept, _startCorrections, _keeper);
                budget.Count(WindowModel.BuildUnits(fleet.Count));
                _solver.Reset();
                _solvingSinceTick = tick;
            }
        }

        IsSolving = _solvingSinceTick is not null;
        _nextCheckS = _plan.TimeS(Math.Min(_plan.StepAt(tick) + 1, Steps));
    }

    /// <summary>Solves on until this tick's slice is spent. Gives the status if the cycle's solve ended now.</summary>
    /// <param name="tick">The present.</param>
    /// <param name="cycleTick">The tick of the latest cycle.</param>
    /// <param name="fleet">The fleet at that tick.</param>
    /// <param name="budget">The work that is left.</param>
    /// <param name="events">For a window that cannot be kept.</param>
    public SolveStatus? Continue(long tick, long cycleTick, in FleetState fleet, WorkBudget budget, in EventWriter events)
    {
        SolveStatus? status = IsSolving && !budget.IsPaused ? _solver.Solve(budget) : null;
        if (status is null || (status == SolveStatus.BudgetSpent && budget.IsPaused))
        {
            return null;
        }

        IsSolving = false;
        if (status == SolveStatus.Optimal && _solvingSinceTick is { } startTick)
        {
            _plan.Take(startTick, tick, _model.Problem.Horizon, _solver.Trajectory, _kept.Formation.Attitude);
            Array.Clear(_meanDepartures);
            ReportShortfall(events);
        }

        int step = _plan.StepAt(tick);
        bool mayWait = status == SolveStatus.BudgetSpent
            && tick < _solvingSinceTick + _model.Problem.Horizon.ElapsedS(MostSolveWaitSteps);
        if (!mayWait)
        {
            HasNoSafePlan = step == Steps || ClosesIn(cycleTick, fleet);
        }

        _solvingSinceTick = status == SolveStatus.BudgetSpent ? _solvingSinceTick : null;
        _nextCheckS = _plan.TimeS(Math.Min(step + 1, Steps));
        return status;
    }

    // A kept slot has fixed mean elements, where a held one follows its free fall.
    private void MoveStationsToSlots(in InertialState reference)
    {
        for (int satellite = 0; satellite < _keeper.Stations.Length; satellite++)
        {
            _keeper.Stations[satellite] = _keeper.Stations[satellite] is null
                ? null
                : Station.Of(_kept.Formation.Slots[_keeper.SlotIndices[satellite]], reference, _configuration.Gravity);
        }
    }

    // Also sets the start corrections, which replace each measured departure by its running mean.
    private bool IsPlanDue(long tick, in FleetState fleet)
    {
        Array.Clear(_startCorrections);
        int step = _plan.StepAt(tick);
        if (step == Steps)
        {
            return true;
        }

        SlotWindow window = _kept.Window;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _departures[satellite] = _keeper.Stations[satellite] is { } station
                ? window.ErrorOf(fleet[satellite].GuidanceState, station.State, fleet.Reference, _configuration.Gravity)
                    - _plan.ErrorAt(satellite, step, tick)
                : default;
        }

        bool smooths = window.IsOnElements && _model.PairBounds.ShareOf(_departures, window) < UnsmoothedShare;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _meanDepartures[satellite] += (smooths ? SmoothingGain : 1) * (_departures[satellite] - _meanDepartures[satellite]);
            _startCorrections[satellite] = _meanDepartures[satellite] - _departures[satellite];
        }

        return step >= StepsPerOrbit || _model.PairBounds.ShareOf(_meanDepartures, window) > ReplanShare || ClosesIn(tick, fleet);
    }

    // Whether the plan's thrust, flown from the present estimates, brings a pair inside the keep-out.
    private bool ClosesIn(long tick, in FleetState fleet)
    {
        const int SamplesPerStep = 2;
        _predictor.Begin(tick, fleet, SamplesPerStep * StepsPerOrbit);
        _predictor.SetAttitude(_kept.Formation.Attitude);
        while (_predictor.Samples < SamplesPerStep * ForecastSteps)
        {
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                _predictor.SetThrust(
                    satellite, DemandRtnMps2(satellite, tick + _predictor.ElapsedS, tick + _predictor.NextElapsedS));
            }

            _predictor.Advance();
            foreach (Pair pair in _model.Problem.Pairs)
            {
                if (pair.Second < fleet.Count && (fleet[pair.First].IsCommandable || fleet[pair.Second].IsCommandable)
                    && _predictor.IsTooClose(new(pair)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private void ReportShortfall(in EventWriter events)
    {
        double share = 0;
        for (int step = 1; step <= StepsPerOrbit; step++)
        {
            share = Math.Max(share, _model.PairBounds.ShareOf(_plan.Errors(step), _kept.Window));
        }

        if (share > 1 && !_isShortfallReported)
        {
            events.Raise(FlightEventKind.WindowUnreachable, FlightReason.ThrustLimit, -1, share);
        }

        _isShortfallReported = share > (_isShortfallReported ? InitialBoundShare : 1);
    }
}
