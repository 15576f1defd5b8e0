using FlightGuidance.Onboard;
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
    private const double Settled = 2e-5;
    private const double ToleranceM = 1e-5;
    private const int MostSteps = 4000;
    private const double MostOrbits = 30;

    // The shortest duration for a closed loop leaves this fraction of the thrust for errors and for the thrusters' lag.
    private const double ClosedLoopReserve = 0.1;

    private readonly FlightConfiguration _configuration;
    private readonly int _commandIndex;
    private readonly PlanMethod _method;
    private readonly bool _closedLoop;
    private readonly Leg _leg;
    private readonly LegOptimiser _optimiser;
    private readonly WorkBudget _budget = new();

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
        _configuration = closedLoop
            ? configuration
            : configuration with { FaultManagement = configuration.FaultManagement with { FailureMarginM = 0 } };
        _leg = CommandedLeg.Of(
            configuration,
            commandIndex,
            durationS,
            closedLoop ? configuration.Guidance.KeepOutMarginM + FailureMargin.OfM(configuration) : 0,
            closedLoop ? ClosedLoopReserve : 0);
        _optimiser = new(
            _configuration,
            StepGrid.CapacityFor(configuration, durationS),
            method == PlanMethod.Paper ? Discretisation.Euler : Discretisation.Exact,
            keepsEscapeRows: closedLoop);
    }

    /// <summary>The last linear program that <see cref="Plan"/> solved.</summary>
    public FuelProblem Problem => _optimiser.Problem;

    public ManoeuvrePlan Plan()
    {
        _optimiser.Load(_leg, _configuration.Guidance.StepS, coarse: false, _budget);
        _optimiser.SetPenalties(HardPenalty, HardPenalty);
        bool solved = _optimiser.SolveCorrected(_budget);
        PlanDiagnosis diagnosis = PlanDiagnoser.OfEnds(_optimiser, _configuration.Guidance.KeepOutM);
        if (solved && diagnosis.Limit == BindingLimit.None && _optimiser.MissM > PlanDiagnoser.MissToleranceM)
        {
            ManoeuvrePlan nearestMiss = Describe(diagnosis);
            return nearestMiss with { Diagnosis = PlanDiagnoser.OfThrust(_optimiser, _configuration, _budget) };
        }

        if (solved && diagnosis.Limit == BindingLimit.None)
        {
            solved = _method == PlanMethod.Paper ? SolveOnePass() : SolveFromSearch();
            diagnosis = PlanDiagnoser.OfSolution(_optimiser, _configuration, _method);
        }

        return Describe(solved ? diagnosis : new(BindingLimit.Solver, -1, -1, 0, 0));
    }

    /// <summary>What the start and the target alone rule out, with no search.</summary>
    public PlanDiagnosis DiagnoseEnds()
    {
        _optimiser.Load(_leg, _configuration.Guidance.StepS, coarse: false, _budget);
        return PlanDiagnoser.OfEnds(_optimiser, _configuration.Guidance.KeepOutM);
    }

    /// <summary>The plan that another solver's controls for <see cref="Problem"/> give.</summary>
    public ManoeuvrePlan PlanFrom(ReadOnlySpan<double> controlsM)
    {
        controlsM.CopyTo(_optimiser.Solution.ControlsM);
        _optimiser.Solution.Update();
        _optimiser.Adopt();
        return Describe(PlanDiagnoser.OfSolution(_optimiser, _configuration, _method));
    }

    /// <summary>The least whole number of steps found to work, by doubling and bisection; null if none does.</summary>
    public double? ShortestDurationS()
    {
        int stepS = _configuration.Guidance.StepS;
        double orbitSteps = Math.Tau / _configuration.Gravity.MeanMotionRadps(_leg.Terms.Reference) / stepS;
        int mostSteps = (int)Math.Clamp(MostOrbits * orbitSteps, 1, MostSteps * CyclesPerStep((int)orbitSteps + 1));
        ManoeuvreCommand command = _configuration.Commands[_commandIndex];
        int failing = StepGrid.CountSteps(command.SlewStartS + command.SlewDurationS, stepS) - 1;
        int working = Math.Clamp((int)(orbitSteps * 3 / 4), failing + 1, Math.Max(mostSteps, failing + 1));
        for (BindingLimit limit = LimitOver(working); limit != BindingLimit.None; limit = LimitOver(working))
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
            (failing, working) = LimitOver(middle) == BindingLimit.None ? (failing, middle) : (middle, working);
        }

        return (double)working * stepS;
    }

    // More than one only where steps follow an eccentric orbit.
    private double CyclesPerStep(double cycles) =>
        cycles / StepGrid.CapacityFor(_configuration, cycles * _configuration.Guidance.StepS);

    private BindingLimit LimitOver(int steps) =>
        new ManoeuvrePlanner(_configuration, _commandIndex, _method, _closedLoop, (double)steps * _configuration.Guidance.StepS)
            .Plan().Diagnosis.Limit;

    private bool Solve() => _optimiser.Solve(_budget) == SolveStatus.Optimal;

    private bool SolveOnePass()
    {
        _optimiser.LineariseBare();
        _optimiser.SetPenalties(100 * HardPenalty, HardPenalty);
        return Solve();
    }

    private bool SolveFromSearch()
    {
        PathSearch search = new(_configuration, RefinedCandidates);
        search.Begin(_leg, null, _budget);
        search.Run(_budget);

        FlightPath best = new(_leg.Satellites.Length, _optimiser.Path.Grid.Steps);
        best.CopyFrom(_optimiser.Path);
        (double bestCostM, double bestFactor) = (double.PositiveInfinity, HardPenalty);
        foreach (PathSearch.Candidate candidate in search.Ranking)
        {
            _optimiser.Path.Resample(candidate.Path);
            _optimiser.ForgetBasis();
            if (Settle() is { } factor && _optimiser.CostM < bestCostM)
            {
                (bestCostM, bestFactor) = (_optimiser.CostM, factor);
                best.CopyFrom(_optimiser.Path);
            }
        }

        _optimiser.Path.CopyFrom(best);
        _optimiser.ForgetAim();
        return Polish(bestFactor);
    }

    // Penalties start low and rise only while something is violated: a hard row that cannot be met is the slow case.
    // Returns the factor on them that was needed, or null if the solver failed.
    private double? Settle()
    {
        for (double factor = 3; ; factor = Math.Min(HardPenalty, 8 * factor))
        {
            _optimiser.SetPenalties(factor, factor);
            double lastCostM = double.PositiveInfinity;
            for (int iteration = 0; iteration < MostIterations; iteration++)
            {
                _optimiser.Linearise(_budget);
                if (!Solve())
                {
                    return null;
                }

                if (lastCostM - _optimiser.CostM < (IsFeasible() ? Settled : 1e-2) * _optimiser.CostM)
                {
                    break;
                }

                lastCostM = _optimiser.CostM;
            }

            if (IsFeasible() || factor >= HardPenalty)
            {
                return factor;
            }
        }
    }

    // A miss within the tolerance is let be: on an axis with no thruster, closing it could cost more than the manoeuvre.
    private bool IsFeasible() => _optimiser.MissM < PlanDiagnoser.MissToleranceM && _optimiser.IntrusionM < ToleranceM;

    // Takes the nonlinear correction in, and moves the planes out by any dip between steps that their sag did not foresee.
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

            if (!hard && !IsFeasible())
            {
                // The targets outweigh the planes, so that whatever cannot be met shows as one figure: the intrusion.
                _optimiser.SetPenalties(100 * HardPenalty, HardPenalty);
                hard = true;
            }
            else if (_optimiser.CorrectModel(_budget) < ToleranceM)
            {
                PlanDiagnosis dip = PlanDiagnoser.OfSolution(_optimiser, _configuration, _method);
                if (dip.Limit is not (BindingLimit.KeepOut or BindingLimit.PassiveSafety) || !IsFeasible())
                {
                    return true;
                }

                // A coast dips because its closest pass has moved, so its planes need only follow.
                LegTerms terms = _optimiser.Leg.Terms;
                double widenM = dip.Limit == BindingLimit.KeepOut || round > MostRounds / 2 ? dip.ShortfallM : 0;
                _optimiser.Leg.Terms = terms with { MarginM = terms.MarginM + widenM };
                _optimiser.Linearise(_budget);
            }
        }

        return false;
    }

    private ManoeuvrePlan Describe(in PlanDiagnosis diagnosis) => ManoeuvrePlan.Of(_optimiser, diagnosis, _budget.Pivots);
}
