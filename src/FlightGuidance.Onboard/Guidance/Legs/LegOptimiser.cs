using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.TrackingTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>Successive linearisation of one leg on one grid: place the planes about the path, solve, take the new path.</summary>
internal sealed class LegOptimiser
{
    private readonly FlightConfiguration _configuration;
    private readonly LegModel _model;
    private readonly KeepOutPlanes _planes;
    private readonly ConePlanes? _cones;
    private readonly FuelSolver _solver;
    private readonly ThrustDirectionRefiner? _directions;
    private readonly SecondFailureClearance? _secondFailure;
    private readonly double[] _spentFuelM;
    private bool _isCoarse;
    private bool _isLinearised;
    private bool _canRefineDirections;

    public LegOptimiser(
        FlightConfiguration configuration,
        int capacitySteps,
        Discretisation discretisation = Discretisation.Exact,
        bool keepsEscapeRows = false)
    {
        int satellites = configuration.Satellites.Length;
        _configuration = configuration;
        int failureRows = Math.Max(FailureClearance.PerStop(configuration), SecondFailureClearance.PerStop(configuration));
        int coastPlanes = PassiveSafetyPlanes.PerStop(configuration) + ConePlanes.PerStop(configuration)
            + (keepsEscapeRows ? failureRows : 0);
        Problem = new(satellites, capacitySteps, PerSatelliteLinearisation.MayBeNeeded(configuration), coastPlanes);
        _directions = ThrustDirectionRefiner.For(configuration, Problem);
        PassiveSafety = PassiveSafetyPlanes.PerStop(configuration) > 0 ? new(configuration, Problem) : null;
        Leg = new(satellites);
        Path = new(satellites, capacitySteps);
        _model = new(configuration, Problem, discretisation);
        FailureClearance = new(configuration, Problem, keepsEscapeRows);
        _secondFailure = keepsEscapeRows ? SecondFailureClearance.For(configuration, Problem) : null;
        _planes = new(Problem, new(configuration), FailureClearance, configuration.Guidance.StepS);
        _cones = ConePlanes.PerStop(configuration) > 0
            ? new(configuration, Problem, firstPlace: PassiveSafetyPlanes.PerStop(configuration))
            : null;
        Plumes = PlumeLimits.For(configuration, Problem);
        _solver = new(Problem);
        _spentFuelM = new double[satellites];

        double largestWeight = 0;
        foreach (SatelliteConfiguration satellite in configuration.Satellites)
        {
            largestWeight = Math.Max(largestWeight, satellite.FuelWeight);
        }

        for (int satellite = 0; satellite < satellites; satellite++)
        {
            Problem.FuelWeights[satellite] = configuration.Satellites[satellite].FuelWeight / largestWeight;
        }

        Problem.FuelCapPenalty = MinimisesLargestFuel ? FuelCapPenalty : 0;
    }

    public FuelProblem Problem { get; }

    public Leg Leg { get; }

    /// <summary>The clearance against a failure: rows if they were asked for, else a uniform margin.</summary>
    public FailureClearance FailureClearance { get; }

    /// <summary>Null unless passive safety is asked for.</summary>
    public PassiveSafetyPlanes? PassiveSafety { get; }

    /// <summary>Null unless plumes are to be avoided.</summary>
    public PlumeLimits? Plumes { get; }

    /// <summary>What the last solution's plumes hit. That counts in its cost and its intrusion.</summary>
    public PlumeHits PlumeHits { get; private set; }

    /// <summary>The last optimal solution, or whatever guess was written over it.</summary>
    public FlightPath Path { get; }

    /// <summary>Valid only after an optimal solve.</summary>
    public Trajectory Solution => _solver.Trajectory;

    public IFlightProbe? Probe { get; set; }

    /// <summary>The last solution's fuel and penalties, by which solutions are ranked.</summary>
    public double CostM { get; private set; }

    /// <summary>The last solution's largest miss of a target, velocity counted as velocity over mean motion.</summary>
    public double MissM { get; private set; }

    /// <summary>The last solution's deepest breach of any plane, coast planes included.</summary>
    public double IntrusionM { get; private set; }

    /// <summary>The last solution's deepest breach of a plane of passive safety.</summary>
    public double CoastIntrusionM { get; private set; }

    private bool MinimisesLargestFuel => _configuration.Guidance.Objective == FuelObjective.Largest;

    public void Load(Leg leg, double stepS, bool coarse, WorkBudget budget, MultiRateGrid? multiRate = null)
    {
        Leg.CopyFrom(leg);
        Plumes?.Reset();
        Path.Grid = _model.GridFor(leg.Terms, stepS, coarse, multiRate);
        _model.Build(leg, Path.Grid, coarse);
        (_isCoarse, _isLinearised) = (coarse, false);
        ResetDirections();
        for (int satellite = 0; satellite < _spentFuelM.Length; satellite++)
        {
            _spentFuelM[satellite] = -leg.Satellites[satellite].FuelCreditM;
        }

        Array.Clear(Problem.FuelCapsM);
        Problem.ClearPlanes();
        FailureClearance.Load(leg, Path.Grid);
        PassiveSafety?.Load(leg, budget);
        _secondFailure?.Load(leg, isPassivelySafe: PassiveSafety?.Applies == true, budget);
        SetPenalties(1, 1);
        _solver.Reset();
        SpendOnPropagation(budget);
    }

    /// <summary>Sets the penalties to multiples of their usual values.</summary>
    public void SetPenalties(double targetFactor, double keepOutFactor)
    {
        double fuelPrice = 1 + (Problem.FuelCapPenalty / 2);
        double stepAngleRad = Path.Grid.StepS * Problem.Horizon.MeanMotionRadps;
        Problem.KeepOutPenalty = keepOutFactor * fuelPrice * KeepOutPenalty * stepAngleRad / KeepOutPenaltyAngleRad;
        Problem.CoastPenalty = _secondFailure?.Applies == true
            ? fuelPrice * SafetyTuning.SecondFailurePricePerRad * stepAngleRad
            : SafetyTuning.CoastPenaltyShare * Problem.KeepOutPenalty;
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            Problem.TargetPenalties[satellite] = Leg.Satellites[satellite].Target is null
                ? 0
                : targetFactor * fuelPrice * TargetPenalty;
        }
    }

    /// <summary>Lets a satellite use all of its authority in a step, on the axes that no blackout blocks.</summary>
    public void ReleaseReserve(int satellite, int step, Vector3D authorityMps2)
    {
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (Problem.LimitsM[Problem.ControlIndex(satellite, axis, step)] > 0)
            {
                Problem.SetAccelerationLimit(
                    satellite, axis, step, _model.TaperedLimitMps2(Leg, Path.Grid, satellite, step, authorityMps2[axis]));
            }
        }
    }

    /// <inheritdoc cref="FuelSolver.PlaneMultiplier"/>
    public double PlaneMultiplier(int pair, int step) => _solver.PlaneMultiplier(pair, step);

    /// <inheritdoc cref="FuelSolver.NewSavedBasis"/>
    public SavedBasis NewSavedBasis() => _solver.NewSavedBasis();

    public void ResetWarmStart()
    {
        _solver.Reset();
        FailureClearance.Reset();
        _secondFailure?.Reset();
        Plumes?.Reset();
        ResetDirections();
    }

    /// <summary>Has the next solve find the steered satellites' directions of thrust afresh.</summary>
    public void ResetDirections()
    {
        _directions?.Restart(_isCoarse);
        _canRefineDirections = false;
    }

    public void Linearise(WorkBudget budget)
    {
        RefineDirections(budget);
        _planes.Place(Leg, Path);
        budget.Count(WorkTuning.UnitsPerPlane * Problem.Pairs.Length * (Path.Grid.Steps - Problem.FirstStep));
        _cones?.Place(Leg, Path, budget);
        Plumes?.Place(Leg, Path, budget);
        _isLinearised = true;
        PassiveSafety?.Place(Leg, Path, budget);
        FailureClearance.Place(Leg, Path, budget);
        _secondFailure?.Place(Leg, Path, budget);
    }

    public void LineariseWithoutMargins() => _planes.PlaceWithoutMargins(Leg, Path);

    /// <summary>Moves on to a later step, counting the fuel that the path spent on the way.</summary>
    public void AdvanceTo(int firstStep)
    {
        for (; Problem.FirstStep < firstStep; Problem.FirstStep++)
        {
            int step = Problem.FirstStep;
            Attitude attitude = Path.Grid.AttitudeIn(step, Leg.Terms.Turn);
            for (int satellite = 0; satellite < Problem.Satellites; satellite++)
            {
                Vector3D bodyMps2 = attitude.ToBody(Path.AccelerationsMps2(step)[satellite]);
                double fuelM = Problem.FuelWeights[satellite] * _configuration.Satellites[satellite].Propulsion.FuelNorm(bodyMps2)
                    / Problem.Horizon.AccelerationPerControl(step);
                _spentFuelM[satellite] += fuelM;
                Problem.FuelCapsM[satellite] -= fuelM;
            }
        }
    }

    /// <summary>
    /// Keeps the fine span of a multi-rate grid at the first step. The spare path is overwritten if the span advances.
    /// </summary>
    public void AdvanceFineSpan(FlightPath spare, WorkBudget budget)
    {
        while (Path.Grid.MultiRate?.AdvancedFor(Problem.FirstStep) is { } moved)
        {
            spare.CopyFrom(Path);
            Path.Grid = new(spare.Grid.StartS, spare.Grid.EndS, spare.Grid.StepS, moved);
            Path.Resample(spare);
            Problem.FirstStep -= moved.CellSteps - 1;
            Plumes?.Reset();
            _model.AdvanceFineSpan(Leg, Path.Grid, moved);
            FailureClearance.OnStepsChanged(Leg, Path.Grid, moved.FineSpanEnd);
            budget.Spend(SearchTuning.SweepsPerPropagation * (moved.FineSpanEnd - moved.FirstFineCell));
        }
    }

    /// <summary>Corrects the model by the last solution's nonlinear flight, and returns the largest change of position.</summary>
    public double CorrectModel(WorkBudget budget, in FleetState fleet = default)
    {
        if (!_model.IsCorrected)
        {
            return 0;
        }

        SpendOnPropagation(budget);
        double changeM = _model.Correct(Solution, Path, Leg.Terms.Turn, fleet);
        Leg.Destination.UpdateStations(_model.EndReference, _configuration.Gravity);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (Leg.Destination.Stations[satellite] is { } station)
            {
                Leg.Satellites[satellite] =
                    Leg.Satellites[satellite] with { Target = Problem.Targets[satellite] = station.State };
            }
        }

        return changeM;
    }

    /// <summary>If each satellite has dynamics of its own, linearises them anew about the path.</summary>
    public void Relinearise(WorkBudget budget)
    {
        if (Problem.UsesPerSatelliteDynamics)
        {
            _model.Relinearise(Leg, Path);
            _directions?.Refresh();
            budget.Spend(Problem.Satellites * SearchTuning.SweepsPerPropagation * (Path.Grid.Steps - Problem.FirstStep));
        }
    }

    /// <summary>
    /// Solves, and linearises anew while the solution is too far from where the dynamics were linearised. Only an optimal solve
    /// changes the path.
    /// </summary>
    public SolveStatus Solve(WorkBudget budget)
    {
        SolveStatus status = SolveAndRefineDirections(budget);
        for (int pass = 0;
            pass < WideFormationTuning.MostRelinearisations && status == SolveStatus.Optimal
                && _model.NeedsRelinearising(Solution);
            pass++)
        {
            if (pass > 0 && budget.IsSpent)
            {
                return SolveStatus.BudgetSpent;
            }

            Relinearise(budget);
            status = SolveOnce(budget);
        }

        return status;
    }

    /// <summary>Solves, and once more if the nonlinear correction changes the model. False if either solve fails.</summary>
    public bool SolveCorrected(WorkBudget budget) =>
        Solve(budget) == SolveStatus.Optimal && (CorrectModel(budget) == 0 || Solve(budget) == SolveStatus.Optimal);

    /// <summary>Takes the solution as the path, and computes its cost, miss and intrusion.</summary>
    public void AdoptSolution()
    {
        for (int step = Problem.FirstStep; step <= Path.Grid.Steps; step++)
        {
            Solution.PositionsM(step).CopyTo(Path.PositionsM(step));
        }

        for (int step = Problem.FirstStep; step < Path.Grid.Steps; step++)
        {
            Attitude attitude = Path.Grid.AttitudeIn(step, Leg.Terms.Turn);
            Span<Vector3D> accelerations = Path.AccelerationsMps2(step);
            for (int satellite = 0; satellite < accelerations.Length; satellite++)
            {
                accelerations[satellite] = attitude.ToRtn(Solution.AccelerationBodyMps2(satellite, step));
            }
        }

        (double sumM, double deepestM) = Solution.IntrusionsM();
        (double coastSumM, double deepestCoastM) = Solution.CoastIntrusionsM();
        CoastIntrusionM = _secondFailure?.Applies == true ? 0 : deepestCoastM;
        IntrusionM = Math.Max(deepestM, CoastIntrusionM);
        CostM = Solution.WeightedFuelM + (Problem.KeepOutPenalty * sumM)
            + (MinimisesLargestFuel ? FuelCapPenalty * LevelFuelCaps() : 0);
        CostM += Problem.CoastPenalty * coastSumM;
        if (Plumes is not null)
        {
            PlumeHits = _isLinearised ? Plumes.HitsOf(Leg, Path, Solution) : default;
            (CostM, IntrusionM) =
                (CostM + (AttitudeTuning.PlumePenalty * PlumeHits.FuelM), Math.Max(IntrusionM, PlumeHits.DepthM));
        }

        for (int satellite = 0; satellite < Problem.Satellites && _directions is not null; satellite++)
        {
            CostM -= Problem.FuelWeights[satellite] * (Solution.FuelM(satellite) - Solution.ConsumedFuelM(satellite));
        }

        MissM = 0;
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            if (Leg.Satellites[satellite].Target is not null)
            {
                Vector6 miss = Solution.TargetMissM(satellite);
                double missM = miss.Position.SumOfMagnitudes + miss.Velocity.SumOfMagnitudes;
                MissM = Math.Max(MissM, missM);
                CostM += Problem.TargetPenalties[satellite] * missM;
            }
        }
    }

    private void RefineDirections(WorkBudget budget)
    {
        if (_canRefineDirections)
        {
            _directions?.Refine(_solver, Leg, Path.Grid, budget);
            _canRefineDirections = false;
        }
    }

    // A row may be violated only because no step's thrust frame has the direction that the row needs, so violations get further
    // passes.
    private SolveStatus SolveAndRefineDirections(WorkBudget budget)
    {
        SolveStatus status = SolveOnce(budget);
        int repairs = 0;
        for (int pass = 0; status == SolveStatus.Optimal && _directions is not null; pass++, status = SolveOnce(budget))
        {
            bool isViolated = Math.Max(MissM, _isCoarse ? 0 : IntrusionM) > SteeringTuning.ViolationToleranceM;
            if (_directions.HasConverged && (!isViolated || budget.IsSpent || repairs++ == SteeringTuning.MostRepairPasses))
            {
                break;
            }

            // One pass is made whatever the budget, so that the smallest budget still makes progress.
            if (pass > 0 && budget.IsSpent)
            {
                return SolveStatus.BudgetSpent;
            }

            RefineDirections(budget);
            if (_isLinearised)
            {
                Plumes?.Place(Leg, Path, budget);
            }
        }

        return status;
    }

    private SolveStatus SolveOnce(WorkBudget budget)
    {
        Probe?.Enter(FlightPart.Solve);
        SolveStatus status = _solver.Solve(budget);
        Probe?.Enter(FlightPart.SetUp);
        _canRefineDirections = status == SolveStatus.Optimal;
        if (status == SolveStatus.Optimal)
        {
            budget.Count(Problem.RowsPerStep * (long)(Path.Grid.Steps - Problem.FirstStep));
            AdoptSolution();
        }

        return status;
    }

    // Sets every cap to Σ price · fuel / Σ price, where price is 1 plus the cap's multiplier. That mean is a lower bound on the
    // least possible maximum, and capping at it is a Newton step towards that maximum. Returns the present maximum.
    private double LevelFuelCaps()
    {
        double pricedFuelM = 0;
        double prices = 0;
        double largestM = 0;
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            double fuelM = _spentFuelM[satellite] + (Problem.FuelWeights[satellite] * Solution.FuelM(satellite));
            double price = 1 + _solver.FuelCapMultiplier(satellite);
            pricedFuelM += price * fuelM;
            prices += price;
            largestM = Math.Max(largestM, fuelM);
        }

        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            Problem.FuelCapsM[satellite] = (pricedFuelM / prices) - _spentFuelM[satellite];
        }

        return largestM;
    }

    private void SpendOnPropagation(WorkBudget budget) =>
        budget.Spend(SearchTuning.SweepsPerPropagation * (Path.Grid.Steps - Problem.FirstStep));
}
