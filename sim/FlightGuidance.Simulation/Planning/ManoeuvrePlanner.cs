using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Optimization;

namespace FlightGuidance.Simulation.Planning;

/// <summary>
/// Plans one command in open loop, with the flight code's own search and solver but no limit on work. It serves the
/// ground and is never called from the flight step, so it may allocate.
/// </summary>
internal sealed class ManoeuvrePlanner
{
    /// <summary>The factor on the penalties that makes a row as good as hard.</summary>
    public const double HardPenalty = 1000;

    private const int RefinedCandidates = 3;
    private const int MostIterations = 60;
    private const double ConvergedCostDecrease = 5e-6;
    private const double ToleranceM = 1e-5;
    private const int MostSteps = 4000;
    private const double MostOrbits = 30;

    // The shortest duration for a closed loop leaves this fraction of the thrust for errors and for the thrusters' lag.
    private const double ClosedLoopReserve = 0.1;

    // Some cheap routes are found from only one starting path in 25, and ground planning has the time for more starts.
    private const int GroundSearchStartsFactor = 2;

    // About the share of the time that the search takes, for the progress that is shown.
    private const double SearchShare = 0.6;

    private readonly FlightConfiguration _configuration;
    private readonly int _commandIndex;
    private readonly PlanMethod _method;
    private readonly bool _closedLoop;
    private readonly Leg _leg;
    private readonly LegOptimiser _optimiser;
    private readonly WorkBudget _budget;
    private ManoeuvrePlan? _bestSoFar;

    /// <summary>With <paramref name="closedLoop"/>, plans with the margin and thrust reserve that a run needs.</summary>
    public ManoeuvrePlanner(
        FlightConfiguration configuration, int commandIndex, PlanMethod method = PlanMethod.Search, bool closedLoop = false)
        : this(configuration, commandIndex, method, closedLoop, configuration.Commands[commandIndex].DurationS)
    {
    }

    private ManoeuvrePlanner(
        FlightConfiguration configuration, int commandIndex, PlanMethod method, bool closedLoop, double durationS)
    {
        (_commandIndex, _method, _closedLoop) = (commandIndex, method, closedLoop);
        _budget = new() { IsCancelled = () => Progress.Stop.IsCancellationRequested };
        _configuration = closedLoop
            ? configuration
            : configuration with { FaultManagement = configuration.FaultManagement with { FailureMarginM = 0 } };
        _leg = CommandedLeg.Of(
            configuration,
            commandIndex,
            durationS,
            closedLoop ? new FlightPolicy(configuration).MarginM : 0,
            closedLoop ? ClosedLoopReserve : 0);
        _optimiser = new(
            _configuration,
            StepGrid.CapacityFor(configuration, durationS),
            method == PlanMethod.Paper ? Discretisation.Euler : Discretisation.Exact,
            keepsEscapeRows: closedLoop);
    }

    private static PlanDiagnosis SolverFailure => new(BindingLimit.Solver, -1, -1, 0, 0);

    /// <summary>The last linear program that <see cref="Plan"/> solved.</summary>
    public FuelProblem Problem => _optimiser.Problem;

    public PlanProgress Progress { get; init; }

    /// <summary>Plans the command. If <see cref="Progress"/> is cancelled, gives the best plan so far.</summary>
    /// <exception cref="OperationCanceledException">It was stopped before it had any path.</exception>
    public ManoeuvrePlan Plan()
    {
        ManoeuvrePlan plan = PlanAsAsked();

        // Barred thrusters show as a miss or an intrusion. The plumes are the cause if there is a plan that ignores them.
        return plan is { Feasible: false, WasStopped: false, Diagnosis: { Limit: not BindingLimit.Plume } diagnosis }
            && _optimiser.Plumes?.MostBarred is var (from, onto) && IsFeasibleWithPlumesIgnored()
            ? plan with { Diagnosis = new(BindingLimit.Plume, from, onto, diagnosis.ShortfallM, 0) }
            : plan;
    }

    private bool IsFeasibleWithPlumesIgnored()
    {
        FlightConfiguration careless = _configuration with { Guidance = _configuration.Guidance with { AvoidPlumes = false } };
        return new ManoeuvrePlanner(careless, _commandIndex, _method, _closedLoop) { Progress = new(null, Progress.Stop) }
            .PlanAsAsked().Feasible;
    }

    private ManoeuvrePlan PlanAsAsked()
    {
        _optimiser.Load(_leg, _configuration.Guidance.StepS, coarse: false, _budget);
        _optimiser.SetPenalties(HardPenalty, HardPenalty);
        bool solved = _optimiser.SolveCorrected(_budget);
        Progress.Stop.ThrowIfCancellationRequested();
        PlanDiagnosis diagnosis = DiagnoseLoadedEnds();
        bool arrives = solved && _optimiser.MissM <= PlanDiagnoser.MissToleranceM;
        ManoeuvrePlan plan = CurrentPlan(solved ? diagnosis : SolverFailure);
        double? lowerBoundMps = arrives ? plan.DeltaVMps.Sum() : null;
        if (solved && diagnosis.Limit == BindingLimit.None)
        {
            plan =
                arrives
                    ? PlanWithKeepOut()
                    : plan with { Diagnosis = PlanDiagnoser.OfThrust(_optimiser, _configuration, _budget) };
        }

        if (!Progress.Stop.IsCancellationRequested)
        {
            // A steered thruster's 2-norm is only approached, so a later solve can come out a little below the first.
            double foundMps = plan.DeltaVMps.Sum();
            return plan with { LowerBoundMps = plan.Feasible && lowerBoundMps > foundMps ? foundMps : lowerBoundMps };
        }

        return _bestSoFar is null
            ? throw new OperationCanceledException(Progress.Stop)
            : _bestSoFar with { LowerBoundMps = lowerBoundMps, WasStopped = true };
    }

    /// <summary>What the start and the target alone rule out, with no search.</summary>
    public PlanDiagnosis DiagnoseEnds()
    {
        _optimiser.Load(_leg, _configuration.Guidance.StepS, coarse: false, _budget);
        return DiagnoseLoadedEnds();
    }

    /// <summary>The plan that another solver's controls for <see cref="Problem"/> give.</summary>
    public ManoeuvrePlan PlanFrom(ReadOnlySpan<double> controlsM)
    {
        controlsM.CopyTo(_optimiser.Solution.ControlsM);
        _optimiser.Solution.Update();
        _optimiser.AdoptSolution();
        return CurrentPlan(PlanDiagnoser.OfSolution(_optimiser, _configuration, _method));
    }

    /// <summary>The least whole number of steps found to work, by doubling and bisection; null if none does.</summary>
    public double? ShortestDurationS()
    {
        int stepS = _configuration.Guidance.StepS;
        double orbitSteps = Math.Tau / _configuration.Gravity.MeanMotionRadps(_leg.Terms.Reference) / stepS;
        int mostSteps = (int)Math.Clamp(MostOrbits * orbitSteps, 1, MostSteps * CyclesPerStep((int)orbitSteps + 1));
        ManoeuvreCommand command = _configuration.Commands[_commandIndex];
        PlanDiagnosis? ofBodies =
            BodyDiagnoser.OfEnds(_leg, _configuration) ?? BodyDiagnoser.OfArrival(_leg, _configuration, command.Formation);
        if (ofBodies is { } ends && (ends.IsAtAnEnd || ends.Limit == BindingLimit.Pointing || command.SlewDurationS > 0))
        {
            return null;
        }

        int failing = StepGrid.CountSteps(command.SlewStartS + command.SlewDurationS, stepS) - 1;
        int working = Math.Clamp((int)(orbitSteps * 3 / 4), failing + 1, Math.Max(mostSteps, failing + 1));
        for (BindingLimit limit = LimitForSteps(working); limit != BindingLimit.None; limit = LimitForSteps(working))
        {
            if (working >= mostSteps || !limit.DependsOnDuration())
            {
                return null;
            }

            (failing, working) = (working, Math.Min(2 * working, mostSteps));
        }

        while (working - failing > 1)
        {
            int middle = (failing + working) / 2;
            (failing, working) = LimitForSteps(middle) == BindingLimit.None ? (failing, middle) : (middle, working);
        }

        return (double)working * stepS;
    }

    // Guidance cycles for each step of the plan: 1, unless the steps grow with the radius of an eccentric orbit.
    private double CyclesPerStep(double cycles) =>
        cycles / StepGrid.CapacityFor(_configuration, cycles * _configuration.Guidance.StepS);

    private BindingLimit LimitForSteps(int steps)
    {
        double durationS = (double)steps * _configuration.Guidance.StepS;
        ManoeuvrePlanner trial =
            new(_configuration, _commandIndex, _method, _closedLoop, durationS) { Progress = new(null, Progress.Stop) };
        BindingLimit limit = trial.PlanAsAsked().Diagnosis.Limit;
        Progress.Stop.ThrowIfCancellationRequested();
        return limit;
    }

    private PlanDiagnosis DiagnoseLoadedEnds() => PlanDiagnoser.OfEnds(_optimiser, _configuration) is var ends
        && ends.Limit == BindingLimit.None
            ? BodyDiagnoser.OfArrival(_optimiser.Leg, _configuration, _configuration.Commands[_commandIndex].Formation) ?? ends
            : ends;

    private bool Solve() => _optimiser.Solve(_budget) == SolveStatus.Optimal;

    private ManoeuvrePlan PlanWithKeepOut() => (_method == PlanMethod.Paper ? SolveOnePass() : SolveFromSearch())
        ? CurrentPlan(PlanDiagnoser.OfSolution(_optimiser, _configuration, _method))
        : CurrentPlan(SolverFailure);

    // Remembers a solution in case the planning is cancelled, unless a feasible and cheaper solution is already known.
    private void RememberIfBest(LegOptimiser optimiser)
    {
        if (Progress.Stop.CanBeCanceled)
        {
            var plan = ManoeuvrePlan.Of(optimiser, PlanDiagnoser.OfSolution(optimiser, _configuration, _method), _budget.Pivots);
            bool isWorse =
                _bestSoFar is { Feasible: true } && (!plan.Feasible || plan.DeltaVMps.Sum() > _bestSoFar.DeltaVMps.Sum());
            _bestSoFar = isWorse ? _bestSoFar : plan;
        }
    }

    private bool SolveOnePass()
    {
        _optimiser.LineariseWithoutMargins();
        _optimiser.SetPenalties(100 * HardPenalty, HardPenalty);
        return Solve();
    }

    private bool SolveFromSearch()
    {
        bool isLarge = PathSearch.IsLargeFormation(_leg.Satellites.Length);
        GuidanceSettings guidance = _configuration.Guidance;
        int startsFactor = isLarge || _closedLoop ? 1 : GroundSearchStartsFactor;
        guidance = guidance with { SearchStarts = int.CreateSaturating((long)startsFactor * guidance.SearchStarts) };
        PathSearch search = new(_configuration with { Guidance = guidance }, isLarge ? 1 : RefinedCandidates)
        {
            OnBest = RememberIfBest,
            OnStart = Progress.Part(0, SearchShare).Report,
        };
        search.Begin(_leg, null, _budget);
        search.Run(_budget);
        if (search.Leg.Terms.Turn != _leg.Terms.Turn)
        {
            _optimiser.Load(search.Leg, _configuration.Guidance.StepS, coarse: false, _budget);
        }

        FlightPath best = new(_leg.Satellites.Length, _optimiser.Path.Grid.Steps);
        best.CopyFrom(_optimiser.Path);
        (double bestCostM, double bestFactor) = (double.PositiveInfinity, HardPenalty);
        ReadOnlySpan<PathSearch.Candidate> ranking = search.Ranking;
        for (int rank = 0; rank < ranking.Length && !_budget.IsSpent; rank++)
        {
            Progress.Part(SearchShare, 1).Report(rank / (ranking.Length + 1.0));
            if (rank > 0 && IsFeasible() && !search.MayBeCheapestOnFullGrid(rank))
            {
                break;
            }

            _optimiser.Path.Resample(ranking[rank].Path);
            _optimiser.ResetWarmStart();
            if (Converge() is { } factor && _optimiser.CostM < bestCostM)
            {
                (bestCostM, bestFactor) = (_optimiser.CostM, factor);
                best.CopyFrom(_optimiser.Path);
                RememberIfBest(_optimiser);
            }
        }

        _optimiser.Path.CopyFrom(best);
        _optimiser.ResetDirections();
        return !_budget.IsSpent && Polish(bestFactor);
    }

    // Linearises and solves until the path converges. The penalties start low and rise only while a row is violated, since the
    // simplex is slow on a hard row that cannot be met. Returns the penalty factor that was needed, or null if the solver failed.
    private double? Converge()
    {
        FlightPath previous = new(_leg.Satellites.Length, _optimiser.Path.Grid.Steps);
        for (double factor = 3; ; factor = Math.Min(HardPenalty, 8 * factor))
        {
            _optimiser.SetPenalties(factor, factor);
            (double lastCostM, bool extrapolates) = (double.PositiveInfinity, true);
            for (int iteration = 0; iteration < MostIterations; iteration++)
            {
                _optimiser.Path.Extrapolate(previous, isActive: iteration > 1 && extrapolates);
                _optimiser.Linearise(_budget);
                if (!Solve())
                {
                    return null;
                }

                bool stalls = lastCostM - _optimiser.CostM < (IsFeasible() ? ConvergedCostDecrease : 1e-2) * _optimiser.CostM;
                if (stalls && (!extrapolates || iteration <= 1))
                {
                    break;
                }

                // Extrapolation can cost as much as it gains, so only a solve without it shows that the path has converged.
                (lastCostM, extrapolates) = (_optimiser.CostM, !stalls);
            }

            if (IsFeasible() || factor >= HardPenalty)
            {
                return factor;
            }
        }
    }

    // A miss within the tolerance is accepted: on an axis with no thruster, closing it could cost more than the manoeuvre.
    private bool IsFeasible() => _optimiser.MissM < PlanDiagnoser.MissToleranceM && _optimiser.IntrusionM < ToleranceM;

    // Applies the nonlinear correction, and widens the keep-out margin by however far the path still dips into the keep-out
    // between two steps.
    private bool Polish(double penaltyFactor)
    {
        const int MostRounds = 20;
        _optimiser.SetPenalties(penaltyFactor, penaltyFactor);
        _optimiser.Linearise(_budget);
        bool hard = false;
        for (int round = 0; Solve(); round++)
        {
            if (round == MostRounds)
            {
                return true;
            }

            if (_optimiser.PlumeHits.DepthM > 0)
            {
                _optimiser.Linearise(_budget);
            }
            else if (!hard && !IsFeasible())
            {
                // The targets outweigh the planes, so that whatever cannot be met shows as one figure: the intrusion.
                _optimiser.SetPenalties(100 * HardPenalty, HardPenalty);
                hard = true;
            }
            else if (_optimiser.CorrectModel(_budget) < ToleranceM)
            {
                PlanDiagnosis dip = PlanDiagnoser.OfSolution(_optimiser, _configuration, _method);
                if (dip.Limit is not (BindingLimit.KeepOut or BindingLimit.PassiveSafety or BindingLimit.Clearance
                    or BindingLimit.Corridor or BindingLimit.Pointing) || !IsFeasible())
                {
                    return true;
                }

                // A passive-safety violation means that the closest approach of a coast has moved, so linearising its planes
                // again is usually enough, with no wider margin.
                LegTerms terms = _optimiser.Leg.Terms;
                double widenM = dip.Limit != BindingLimit.PassiveSafety || round > MostRounds / 2 ? dip.ShortfallM : 0;
                _optimiser.Leg.Terms = terms with { MarginM = terms.MarginM + widenM };
                _optimiser.Linearise(_budget);
            }
        }

        return false;
    }

    private ManoeuvrePlan CurrentPlan(in PlanDiagnosis diagnosis) => ManoeuvrePlan.Of(_optimiser, diagnosis, _budget.Pivots);
}
