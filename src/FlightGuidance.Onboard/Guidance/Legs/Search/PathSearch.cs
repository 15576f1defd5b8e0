using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SearchTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Looks for the cheapest route round the keep-outs, by successive linearisation from many starting paths on a coarse grid. The
/// search stops wherever its budget ends and carries on at the next call. Its best paths so far can be flown at any time.
/// </summary>
internal sealed class PathSearch
{
    private readonly FlightConfiguration _configuration;
    private readonly LegOptimiser _optimiser;
    private readonly StartSequence _starts;
    private readonly TurnSearch? _turns;
    private readonly FlightPath _previous;
    private readonly Candidate[] _ranking;
    private readonly double _toleranceM;
    private readonly double _keepOutM;
    private bool _hasNoStartsLeft = true;
    private int _mostStarts;
    private int _iteration;
    private double _lastCostM;
    private double _unconstrainedCostM;

    /// <summary>A search that keeps a given number of distinct best paths.</summary>
    public PathSearch(FlightConfiguration configuration, int kept)
    {
        int satellites = configuration.Satellites.Length;
        (_configuration, _toleranceM) = (configuration, new MissionScale(configuration).PlanToleranceM);
        _keepOutM = configuration.SphericalKeepOutM;
        _optimiser = new(configuration, MostSearchSteps);
        _starts = new(configuration, _optimiser);
        _turns = configuration.HasWheels() ? new(configuration) : null;
        _previous = new(satellites, MostSearchSteps);
        _ranking = new Candidate[kept];
        for (int rank = 0; rank < kept; rank++)
        {
            _ranking[rank] = new(new(satellites, MostSearchSteps));
        }
    }

    public Leg Leg => _optimiser.Leg;

    /// <summary>Straight after <see cref="Begin"/> it holds the problem with no keep-out.</summary>
    public LegOptimiser Optimiser => _optimiser;

    public bool IsFinished => _hasNoStartsLeft && _turns is not { IsPending: true };

    /// <summary>Called with the share of the starts that have been begun.</summary>
    public Action<double>? OnStart { get; init; }

    /// <summary>Called while the optimiser holds a solution that is the best so far.</summary>
    public Action<LegOptimiser>? OnBest { get; init; }

    /// <summary>By how much the targets are missed even with no keep-out.</summary>
    public double UnconstrainedMissM { get; private set; }

    /// <summary>The best paths so far, cheapest first; empty until one is found.</summary>
    public ReadOnlySpan<Candidate> Ranking
    {
        get
        {
            int count = 0;
            while (count < _ranking.Length && double.IsFinite(_ranking[count].CostM))
            {
                count++;
            }

            return _ranking.AsSpan(0, count);
        }
    }

    public IFlightProbe? Probe
    {
        get => _optimiser.Probe;
        set => _optimiser.Probe = value;
    }

    /// <summary>In a large formation, further starts change one pass among many, and are seldom worth their time.</summary>
    public static bool IsLargeFormation(int satellites) => satellites > SatellitesWithAllStarts;

    /// <summary>Whether a runner-up is so near the best that the coarse grid's error in each could reverse their order.</summary>
    public bool MayBeCheapestOnFullGrid(int rank) => _ranking[rank].CostM <= (1 + (2 * CoarseError)) * _ranking[0].CostM;

    /// <summary>Starts anew.</summary>
    /// <param name="leg">What is to be flown.</param>
    /// <param name="current">The path being flown, if there is one, which is tried first.</param>
    /// <param name="budget">Pays for the set-up.</param>
    /// <param name="stepS">The length of the coarse steps; by default it suits the leg.</param>
    /// <param name="mostStarts">A limit on the starts, besides that of the settings.</param>
    public void Begin(Leg leg, FlightPath? current, WorkBudget budget, double? stepS = null, int mostStarts = int.MaxValue)
    {
        _mostStarts = mostStarts;
        _optimiser.Load(leg, stepS ?? CoarseStepS(leg.Terms, FarthestMoveM(leg)), coarse: true, budget);
        _optimiser.SetPenalties(PenaltyFactor, PenaltyFactor);
        _starts.Begin(current);
        foreach (Candidate candidate in _ranking)
        {
            candidate.CostM = double.PositiveInfinity;
        }

        _hasNoStartsLeft = false;
        _turns?.Begin(leg);
    }

    /// <summary>Call when the leg begins to be flown. The search then goes on with the turn that it has.</summary>
    public void FixTurn() => _turns?.Stop();

    /// <summary>A step that is short enough to follow the orbit, and for a pair not to step across the keep-out.</summary>
    public double CoarseStepS(in LegTerms terms, double farthestMoveM)
    {
        double orbits = terms.DurationS * _configuration.Gravity.MeanMotionRadps(terms.Reference) / Math.Tau;
        double keepOutsCrossed = farthestMoveM > 0 ? farthestMoveM / _configuration.SphericalKeepOutM : 0;
        double steps = Math.Max(StepsPerOrbit * Math.Max(orbits, 0.5), StepsPerKeepOut * keepOutsCrossed);
        int fineSteps = StepGrid.CountSteps(terms.DurationS, _configuration.Guidance.StepS);
        return terms.DurationS / Math.Min(Math.Ceiling(steps), Math.Min(fineSteps, MostSearchSteps));
    }

    public void Run(WorkBudget budget)
    {
        // Every pass spends work and counts towards MostIterations of one of the starts.
        while (!IsFinished && !budget.IsSpent)
        {
            if (_turns is { IsPending: true } turns && (_hasNoStartsLeft || _starts.Start >= AttitudeTuning.StartsBeforeTurns))
            {
                ChooseTurn(turns, budget);
                continue;
            }

            SolveStatus status = _optimiser.Solve(budget);
            if (status == SolveStatus.BudgetSpent)
            {
                return;
            }

            if (_starts.Start < 0)
            {
                _hasNoStartsLeft = status != SolveStatus.Optimal;
                (_unconstrainedCostM, UnconstrainedMissM) = (_optimiser.CostM, _optimiser.MissM);
                BeginNextStart(budget);
            }
            else if (status == SolveStatus.Optimal && RankAndContinue())
            {
                _optimiser.Path.Extrapolate(_previous, isActive: _iteration > 1);
                _optimiser.Linearise(budget);
            }
            else
            {
                BeginNextStart(budget);
            }
        }
    }

    // With a cheaper turn the search starts anew, and has that turn's path to fly meanwhile.
    private void ChooseTurn(TurnSearch turns, WorkBudget budget)
    {
        Candidate best = _ranking[0];
        if (double.IsFinite(best.CostM))
        {
            turns.Run(best.Path, best.CostM, budget);
        }
        else
        {
            turns.Stop();
        }

        if (!turns.IsPending && turns.Best is var (costM, violationM))
        {
            turns.BestLeg.Terms = turns.BestLeg.Terms with { TurnRequest = null };
            Begin(turns.BestLeg, turns.BestPath, budget);
            best.Path.CopyFrom(turns.BestPath);
            (best.CostM, best.Start, best.IsFeasible) = ((1 + AttitudeTuning.TurnSaving) * costM, -1, violationM < _toleranceM);
        }
    }

    private static double FarthestMoveM(Leg leg)
    {
        double farthestM = 0;
        foreach (LegSatellite part in leg.Satellites)
        {
            farthestM = Math.Max(farthestM, ((part.Target ?? part.State).PositionM - part.State.PositionM).Length);
        }

        return farthestM;
    }

    private bool RankAndContinue()
    {
        double costM = _optimiser.CostM;
        double gainM = _lastCostM - costM;
        _lastCostM = costM;
        bool settled =
            ++_iteration >= MostIterations || (gainM < ConvergedCostDecrease * costM && _optimiser.PlumeHits.DepthM == 0);
        bool cannotCatchUp = _iteration > 2
            && costM - (CatchUpIterations * gainM) > Math.Min(_ranking[^1].CostM, (1 + CoarseError) * _ranking[0].CostM);
        bool isBest = costM < _ranking[0].CostM;
        if (isBest)
        {
            _starts.NoteBest();
            OnBest?.Invoke(_optimiser);
        }

        if (settled || cannotCatchUp || isBest)
        {
            Rank(costM);
        }

        // No path costs less than the one that ignores the keep-out.
        _hasNoStartsLeft = costM <= ((1 + LowerBoundTolerance) * _unconstrainedCostM) + _toleranceM;
        return !settled && !cannotCatchUp && !_hasNoStartsLeft;
    }

    // A path replaces its own earlier iterate, or else a path with the same route, or else the costliest path.
    private void Rank(double costM)
    {
        int rank = 0;
        while (rank < _ranking.Length - 1 && double.IsFinite(_ranking[rank].CostM) && _ranking[rank].Start != _starts.Start
            && !TakesSameRoute(_ranking[rank].Path))
        {
            rank++;
        }

        Candidate candidate = _ranking[rank];
        if (costM >= candidate.CostM)
        {
            return;
        }

        candidate.Path.CopyFrom(_optimiser.Path);
        candidate.CostM = costM;
        candidate.Start = _starts.Start;
        candidate.IsFeasible = Math.Max(_optimiser.MissM, _optimiser.IntrusionM) < _toleranceM;
        for (; rank > 0 && _ranking[rank - 1].CostM > costM; rank--)
        {
            (_ranking[rank], _ranking[rank - 1]) = (_ranking[rank - 1], _ranking[rank]);
        }
    }

    private bool TakesSameRoute(FlightPath other)
    {
        for (int step = 0; step <= other.Grid.Steps; step++)
        {
            Span<Vector3D> ours = _optimiser.Path.PositionsM(step);
            Span<Vector3D> theirs = other.PositionsM(step);
            for (int satellite = 0; satellite < ours.Length; satellite++)
            {
                if ((ours[satellite] - theirs[satellite]).Length > _keepOutM / 4)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private void BeginNextStart(WorkBudget budget)
    {
        _hasNoStartsLeft = _hasNoStartsLeft || _starts.Start + 1 >= _mostStarts
            || !_starts.TryNext(_lastCostM, _ranking[0].Path, _ranking[0].CostM);
        (_iteration, _lastCostM) = (0, double.PositiveInfinity);
        if (!_hasNoStartsLeft)
        {
            OnStart?.Invoke(_starts.Progress);
            _optimiser.Plumes?.Reset();
            _optimiser.Linearise(budget);
        }
    }

    /// <summary>One of the best paths.</summary>
    internal sealed class Candidate(FlightPath path)
    {
        public FlightPath Path { get; } = path;

        public double CostM { get; set; } = double.PositiveInfinity;

        public int Start { get; set; }

        /// <summary>True if it reaches its targets and keeps its margins on the coarse grid.</summary>
        public bool IsFeasible { get; set; }
    }
}
