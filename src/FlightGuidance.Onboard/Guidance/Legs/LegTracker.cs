using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.TrackingTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The receding horizon. Each cycle it solves the rest of the leg again from the estimated state, starting from the last
/// cycle's planes and basis. A cycle that ends without an optimum leaves the last good path in place.
/// </summary>
internal sealed class LegTracker(FlightConfiguration configuration, int capacitySteps)
{
    private readonly MissionScale _scale = new(configuration);
    private readonly LegOptimiser _optimiser = new(configuration, capacitySteps, keepsEscapeRows: true);
    private readonly FlightPath _spare = new(configuration.Satellites.Length, capacitySteps);
    private double _targetPenalty;
    private double _keepOutPenalty;
    private double _lastCostM;
    private int _solvesUntilCorrection;

    // The update under way, which may span several ticks.
    private int _iterations;
    private bool _isLinearised;
    private bool _hadConverged;
    private (double CostM, double TargetPenalty, double KeepOutPenalty)? _beforeTrial;

    public Leg Leg => _optimiser.Leg;

    /// <summary>The last good plan.</summary>
    public FlightPath Path => _optimiser.Path;

    /// <summary>The plan as it stood when it first converged.</summary>
    public FlightPath FirstPath { get; } = new(configuration.Satellites.Length, capacitySteps);

    /// <summary>False until successive linearisation has converged once.</summary>
    public bool HasConverged { get; private set; }

    /// <summary>True while an update or a trial has work left.</summary>
    public bool IsUpdating { get; private set; }

    public double MissM => _optimiser.MissM;

    public double IntrusionM => _optimiser.IntrusionM;

    /// <summary>The least that the planes keep beyond the keep-out, away from the ends of the leg.</summary>
    public double MarginM => Leg.Terms.MarginM + _optimiser.FailureClearance.LeastMarginM;

    /// <inheritdoc cref="PassiveSafetyPlanes.EndLimit"/>
    public PassiveLimit? PassiveLimit => _optimiser.PassiveSafety?.EndLimit;

    /// <summary>
    /// After an optimal update, the tightest approach after a stop of all thrust; null while its margin is left.
    /// </summary>
    public Approach? TightestCoast => _optimiser.CoastIntrusionM > Leg.Terms.MarginM + _scale.PlanToleranceM
        ? _optimiser.PassiveSafety?.TightestApproach(Leg, _optimiser.Solution)
        : null;

    public IFlightProbe? Probe
    {
        set => _optimiser.Probe = value;
    }

    private int FlownSteps => Path.Grid.FineStepsBefore(_optimiser.Problem.FirstStep);

    private bool HasTimeToCorrect => FlownSteps < CorrectableShare * Path.Grid.FineStepsBefore(Path.Grid.Steps);

    /// <summary>Begins a leg from the search's path, which is flown until there is a better one.</summary>
    public void Begin(Leg leg, FlightPath searchPath, WorkBudget budget)
    {
        (double stepS, MultiRateGrid? multiRate) = FinestSteps(leg.Terms.DurationS);
        _optimiser.Load(leg, stepS, coarse: false, budget, multiRate);
        Path.Resample(searchPath);
        _optimiser.Relinearise(budget);
        FirstPath.CopyFrom(Path);
        (_targetPenalty, _keepOutPenalty, IsUpdating, _beforeTrial) = (1, 1, false, null);
        RestartConvergence();
    }

    /// <summary>
    /// The capacity, in steps, that a leg of some duration needs. A leg that starts late may have one more cell of fine steps at
    /// its end.
    /// </summary>
    public static int CapacityFor(FlightConfiguration configuration, double durationS) =>
        MultiRateGrid.For(configuration, durationS, configuration.Guidance.StepS) is { } multiRate
            ? multiRate.Steps + multiRate.CellSteps
            : StepGrid.CapacityFor(configuration, durationS);

    /// <summary>Takes another path of the search in place of the one that the leg began with, before any solve.</summary>
    public void Replace(FlightPath searchPath, WorkBudget budget)
    {
        Path.Resample(searchPath);
        _optimiser.Relinearise(budget);
        FirstPath.CopyFrom(Path);
    }

    /// <summary>Starts to plan again from the estimates, if a step begins now. <see cref="Continue"/> does the work.</summary>
    public void BeginUpdate(long tick, in FleetState fleet, WorkBudget budget)
    {
        if (IsUpdating)
        {
            EndUpdate(SolveStatus.BudgetSpent);
        }

        int step = Path.Grid.StepAt(tick);
        if (Path.Grid.TimeS(step) == tick)
        {
            _optimiser.AdvanceTo(step);
            _optimiser.AdvanceFineSpan(_spare, budget);
            TakeEstimates(fleet);
            BeginIterations();
        }
    }

    /// <summary>
    /// After an optimal update, starts to try another route, which is kept if it is cheaper from here. <see cref="Continue"/>
    /// does the work.
    /// </summary>
    public void BeginTrial(FlightPath searchPath)
    {
        _beforeTrial = (_optimiser.CostM, _targetPenalty, _keepOutPenalty);

        // Whichever route wins is planned afresh from here, so the first path can store the old route meanwhile.
        FirstPath.CopyFrom(Path);
        Path.Resample(searchPath);
        _optimiser.ResetWarmStart();
        RestartConvergence();
        BeginIterations();
    }

    /// <summary>Works on until this tick's slice is spent.</summary>
    /// <param name="fleet">The fleet as it was when the update began.</param>
    /// <param name="budget">The work that is left.</param>
    /// <returns>How an update ended, if it did so now. A trial has no status.</returns>
    public SolveStatus? Continue(in FleetState fleet, WorkBudget budget)
    {
        if (!IsUpdating || Iterate(fleet, budget) is not { } status)
        {
            return null;
        }

        bool wasTrial = _beforeTrial is not null;
        EndUpdate(status);
        return wasTrial ? null : status;
    }

    private void BeginIterations() => (IsUpdating, _hadConverged, _iterations, _isLinearised) = (true, HasConverged, 0, false);

    private void EndUpdate(SolveStatus status)
    {
        if (_beforeTrial is var (costM, targetPenalty, keepOutPenalty)
            && !(status == SolveStatus.Optimal && _optimiser.CostM < costM))
        {
            Path.CopyFrom(FirstPath);
            _optimiser.ResetWarmStart();
            (_targetPenalty, _keepOutPenalty) = (targetPenalty, keepOutPenalty);
            RestartConvergence();
        }
        else if (!_hadConverged)
        {
            FirstPath.CopyFrom(Path);
        }

        (IsUpdating, _beforeTrial) = (false, null);
    }

    // The shortest step, in whole cycles, with which the leg fits the capacity on either a uniform or a multi-rate grid.
    private (double StepS, MultiRateGrid? Grading) FinestSteps(double durationS)
    {
        int stepS = configuration.Guidance.StepS;
        int singleRateCycles = (StepGrid.CountSteps(durationS, stepS) + capacitySteps - 1) / capacitySteps;
        for (int cycles = 1; cycles < singleRateCycles; cycles++)
        {
            if (MultiRateGrid.For(configuration, durationS, cycles * stepS) is not { } multiRate)
            {
                break;
            }

            if (multiRate.Steps <= capacitySteps)
            {
                return (cycles * stepS, multiRate);
            }
        }

        return ((double)singleRateCycles * stepS, null);
    }

    private void RestartConvergence() => (HasConverged, _lastCostM, _solvesUntilCorrection) = (false, double.PositiveInfinity, 0);

    private void TakeEstimates(in FleetState fleet)
    {
        FuelProblem problem = _optimiser.Problem;
        double nowS = Path.Grid.TimeS(problem.FirstStep);
        int endStep = Math.Min(problem.FirstStep + StepsAtFullThrust, Path.Grid.Steps);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            LegSatellite now = LegSatellite.Of(fleet[satellite], null);
            Vector3D lagM = ThrottleLag.ShortfallM(Path, satellite, nowS, fleet[satellite].Actuators);
            problem.SetState(satellite, now.State with { PositionM = now.State.PositionM - lagM });
            ref LegSatellite part = ref Leg.Satellites[satellite];
            double uncertaintyM = now.Uncertainty.NowM + ThrottleLag.RoundingM(Path, fleet[satellite].Actuators);
            part = part with
            {
                Uncertainty = now.Uncertainty with { NowM = uncertaintyM },
                PointingRtn = fleet[satellite].Actuators.PointingRtn,
            };
            DropLostThrusters(satellite, now.AuthorityMps2);
            for (int step = problem.FirstStep; step < endStep; step++)
            {
                _optimiser.ReleaseReserve(satellite, step, now.AuthorityMps2);
            }
        }
    }

    // A satellite can stay in service without a thruster that it does not need, but the plan may have counted on it.
    private void DropLostThrusters(int satellite, Vector3D authorityMps2)
    {
        ref LegSatellite part = ref Leg.Satellites[satellite];
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (authorityMps2[axis] > 0 || part.AuthorityMps2[axis] == 0)
            {
                continue;
            }

            part = part with { AuthorityMps2 = part.AuthorityMps2.Times((~BodyAxis.Of(axis)).Indicator()) };
            for (int step = _optimiser.Problem.FirstStep; step < Path.Grid.Steps; step++)
            {
                _optimiser.Problem.SetAccelerationLimit(satellite, axis, step, 0);
            }

            RestartConvergence();
        }
    }

    // Null if the work is to go on in the next tick.
    private SolveStatus? Iterate(in FleetState fleet, WorkBudget budget)
    {
        for (; _iterations < MostIterationsPerCycle; _iterations++)
        {
            if (SolveNext(budget) is not { } status)
            {
                return null;
            }

            if (status != SolveStatus.Optimal)
            {
                return _iterations == 0 ? status : SolveStatus.Optimal;
            }

            bool converged = HasConverged || FlownSteps >= MostStepsToSettle
                || _lastCostM - _optimiser.CostM <= ConvergedCostDecrease * _optimiser.CostM;
            _lastCostM = _optimiser.CostM;
            if (_solvesUntilCorrection-- <= 0)
            {
                // The next solve, in this cycle or the next, takes the correction in.
                _optimiser.CorrectModel(budget, fleet);
                _solvesUntilCorrection = Path.Grid.StepS > LongStepS ? 0
                    : HasConverged ? SolvesBetweenCorrections
                    : SolvesBetweenFirstCorrections;
            }

            if ((converged || _iterations > 1) && RaisePenalties())
            {
                _lastCostM = double.PositiveInfinity;
            }
            else if (converged)
            {
                HasConverged = true;
                break;
            }

            if (budget.IsExhausted)
            {
                break;
            }
        }

        return SolveStatus.Optimal;
    }

    // Linearises about the path and solves. Null if the slice is spent first, in which case the next call goes on from there.
    private SolveStatus? SolveNext(WorkBudget budget)
    {
        if (!_isLinearised && !budget.IsPaused)
        {
            _optimiser.SetPenalties(_targetPenalty, _keepOutPenalty);
            _optimiser.Problem.VelocityMissShare =
                HasConverged && !HasTimeToCorrect && LacksAThrustAxis() ? LateVelocityMissShare : 1;
            _optimiser.Linearise(budget);
            _isLinearised = true;
        }

        if (budget.IsPaused)
        {
            return null;
        }

        SolveStatus status = _optimiser.Solve(budget);
        _isLinearised = status == SolveStatus.BudgetSpent && budget.IsPaused;
        return _isLinearised ? null : status;
    }

    // With thrust in every direction a velocity can be corrected in place, and a plan must not put that off.
    private bool LacksAThrustAxis()
    {
        bool lacks = false;
        foreach (ref readonly LegSatellite part in Leg.Satellites.AsSpan())
        {
            Vector3D authority = part.AuthorityMps2;
            lacks |= part.Target is not null && authority != default && authority.X * authority.Y * authority.Z == 0;
        }

        return lacks;
    }

    private bool RaisePenalties()
    {
        (double target, double keepOut) = (_targetPenalty, _keepOutPenalty);
        if (_optimiser.IntrusionM > _scale.PlanToleranceM + (MarginM / (HasConverged ? 2 : 4)))
        {
            _keepOutPenalty = Math.Min(keepOut * PenaltyGrowth, MostPenaltyFactor);
        }

        // Keeping apart comes first, so the targets' penalty stops lower.
        if (_optimiser.MissM > (HasConverged ? _scale.InFlightMissToleranceM : _scale.PlanToleranceM) && HasTimeToCorrect)
        {
            _targetPenalty = Math.Min(target * PenaltyGrowth, MostPenaltyFactor / (PenaltyGrowth * PenaltyGrowth));
        }

        return _targetPenalty > target || _keepOutPenalty > keepOut;
    }
}
