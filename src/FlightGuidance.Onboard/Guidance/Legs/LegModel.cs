using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>How the equations of motion are turned into steps.</summary>
internal enum Discretisation
{
    Exact,

    /// <summary>The paper's I + AΔt, on its mean-ROE model.</summary>
    Euler,
}

/// <summary>Writes the dynamics, thrust limits, starts and targets of a leg into a fuel problem.</summary>
internal sealed class LegModel(FlightConfiguration configuration, FuelProblem problem, Discretisation discretisation)
{
    private readonly ThrustBlackouts _blackouts = new(configuration);
    private readonly ArrivalTaper _taper = new(configuration);
    private readonly PerSatelliteLinearisation _perSatellite = new(configuration, problem);
    private readonly RtnState[] _states = new RtnState[problem.Satellites];
    private readonly Vector3D[] _accelerationsMps2 = new Vector3D[problem.Satellites];
    private readonly InertialState[] _references = new InertialState[problem.Horizon.CapacitySteps + 1];

    // The reference, as the linear model has it, at the start of a multi-rate grid's fine span.
    private InertialState _fineSpanReference;

    /// <summary>
    /// Whether the nonlinear correction is applied. The models other than J2 are there for comparison, and stay uncorrected.
    /// </summary>
    public bool IsCorrected => configuration.Guidance.Model == RelativeModel.J2 && discretisation == Discretisation.Exact;

    /// <summary>Where the last correction found the reference at the end of the leg.</summary>
    public InertialState EndReference { get; private set; }

    /// <summary>
    /// The steps of a leg. Steps that follow the orbit and are to be flown are as short as the problem's capacity allows.
    /// </summary>
    public StepGrid GridFor(in LegTerms terms, double stepS, bool coarse, MultiRateGrid? multiRate)
    {
        StepGrid even =
            multiRate is { } graded ? new(terms.StartS, terms.EndS, stepS, graded) : new(terms.StartS, terms.EndS, stepS);
        if (!configuration.Guidance.StepFollowsOrbit
            || new OrbitClock(terms.Reference, configuration.Gravity) is not { IsEccentric: true } clock)
        {
            return even;
        }

        return coarse
            ? StepGrid.AlongOrbit(terms.StartS, terms.EndS, even.Steps, clock, 0)
            : StepGrid.AlongOrbit(terms.StartS, terms.EndS, problem.Horizon.CapacitySteps, clock, configuration.Guidance.StepS);
    }

    /// <summary>
    /// Writes a leg into the problem. A step that a blackout touches gets no thrust at all, unless the grid is a coarse one that
    /// is never flown.
    /// </summary>
    public void Build(Leg leg, in StepGrid grid, bool coarse)
    {
        problem.Horizon.Clear(configuration.Gravity.MeanMotionRadps(leg.Terms.Reference));
        _fineSpanReference = leg.Terms.Reference;
        AppendSteps(leg.Terms, grid, leg.Terms.Reference, grid.Steps);
        problem.FirstStep = 0;
        problem.ClearCorrections();
        problem.UsesPerSatelliteDynamics = IsCorrected && _perSatellite.IsNeeded(leg);
        for (int satellite = 0; satellite < problem.Satellites; satellite++)
        {
            LegSatellite part = leg.Satellites[satellite];
            if (problem.UsesPerSatelliteDynamics)
            {
                _perSatellite.Linearise(satellite, part.State, leg.Terms.Reference, leg, grid, null);
            }

            problem.SetState(satellite, part.State);
            problem.Targets[satellite] = part.Target ?? default;
        }

        SetLimits(leg, grid, coarse, 0, grid.Steps);
    }

    /// <summary>Rewrites the steps of a multi-rate grid whose fine span has advanced by one cell.</summary>
    public void AdvanceFineSpan(Leg leg, in StepGrid grid, in MultiRateGrid moved)
    {
        (int first, int end, int cellSteps) = (moved.FirstFineCell, moved.FineSpanEnd, moved.CellSteps);
        problem.Horizon.Rewind(first - 1);
        _fineSpanReference = AppendSteps(leg.Terms, grid, _fineSpanReference, first);
        AppendSteps(leg.Terms, grid, _fineSpanReference, end);
        problem.Horizon.Rewind(grid.Steps);
        SetLimits(leg, grid, coarse: false, first, end);
        int opened = end - cellSteps;
        for (int satellite = 0; satellite < problem.Satellites; satellite++)
        {
            for (int step = first; step < end; step++)
            {
                double share = (double)(step - opened) / cellSteps;
                problem.Correction(satellite, step) = step <= opened
                    ? problem.Correction(satellite, step + cellSteps - 1)
                    : ((1 - share) * problem.Correction(satellite, opened)) + (share * problem.Correction(satellite, end));
            }
        }
    }

    /// <summary>Whether a solution is too far from where the dynamics were linearised for them to describe it.</summary>
    public bool NeedsRelinearising(Trajectory solution) => problem.UsesPerSatelliteDynamics && _perSatellite.IsStaleFor(solution);

    /// <summary>Linearises each satellite anew, about the flight that a path's thrust gives.</summary>
    public void Relinearise(Leg leg, FlightPath path)
    {
        int first = problem.FirstStep;
        for (int satellite = 0; satellite < problem.Satellites; satellite++)
        {
            Horizon motion = problem.DynamicsOf(satellite);
            Vector6 origin = problem.Starts[satellite] + problem.Correction(satellite, first);
            RtnState state = new(motion.BaseState(first) + (motion.Transition(first) * origin));
            _perSatellite.Linearise(satellite, state, _references[first], leg, path.Grid, path);
        }
    }

    /// <summary>A step's limit, lowered if a thruster could not throttle down from it by the time of arrival.</summary>
    public double TaperedLimitMps2(Leg leg, in StepGrid grid, int satellite, int step, double limitMps2, double share = 1) =>
        leg.Satellites[satellite].Target is null || leg.Terms.IsOptional
            ? limitMps2
            : Math.Min(
                limitMps2,
                share * _taper.LimitMps2(satellite, leg.Satellites[satellite].SpreadS, grid.EndS - grid.TimeS(step + 1)));

    /// <summary>
    /// Flies a solution in nonlinear J2, with the reference and the stray accelerations that navigation has found, if any, and
    /// makes the problem's corrections account for the difference.
    /// </summary>
    /// <returns>The largest change of any position.</returns>
    public double Correct(Trajectory solution, FlightPath path, in AttitudeTurn turn, in FleetState fleet)
    {
        InertialState reference = fleet.Count > 0 ? fleet.Reference : _references[problem.FirstStep];
        for (int satellite = 0; satellite < _states.Length; satellite++)
        {
            _states[satellite] = solution.State(satellite, problem.FirstStep);
        }

        double fineness = problem.UsesPerSatelliteDynamics && fleet.Count == 0 ? WideFormationTuning.OpenLoopFineness : 1;
        double largestM = 0;
        for (int step = problem.FirstStep + 1; step <= path.Grid.Steps; step++)
        {
            path.AccelerationsMps2(step - 1).CopyTo(_accelerationsMps2);
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                _accelerationsMps2[satellite] += fleet[satellite].UncommandedAccelerationRtnMps2(
                    _accelerationsMps2[satellite], path.Grid.AttitudeIn(step - 1, turn));
            }

            OrbitArc.Propagate(
                ref reference, configuration.Gravity, path.Grid.LengthS(step - 1), _states, _accelerationsMps2, fineness);
            _references[step] = reference;
            Matrix6 toOrigin = default;
            for (int satellite = 0; satellite < _states.Length; satellite++)
            {
                if (satellite == 0 || problem.UsesPerSatelliteDynamics)
                {
                    toOrigin = problem.DynamicsOf(satellite).Transition(step).Inverse();
                }

                Vector6 difference = _states[satellite].Components - solution.State(satellite, step).Components;
                problem.Correction(satellite, step) += toOrigin * difference;
                largestM = Math.Max(largestM, difference.Position.Length);
            }
        }

        EndReference = reference;
        return largestM;
    }

    private void SetLimits(Leg leg, in StepGrid grid, bool coarse, int firstStep, int endStep)
    {
        for (int step = firstStep; step < endStep; step++)
        {
            problem.PlaneWeights[step + 1] = grid.FineStepsBefore(step + 1) - grid.FineStepsBefore(step);
        }

        for (int satellite = 0; satellite < problem.Satellites; satellite++)
        {
            LegSatellite part = leg.Satellites[satellite];
            double taperShare = ThrottleLag.IsPrompt(grid, part.SpreadS) ? 1 : ThrustTuning.PlannedShareOfTaper;
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                double limitMps2 = (1 - leg.Terms.ThrustReserve) * part.AuthorityMps2[axis];
                for (int step = firstStep; step < endStep; step++)
                {
                    double blocked =
                        _blackouts.BlockedFraction(satellite, axis, grid.TimeS(step), grid.TimeS(step + 1), leg.Terms.Turn);
                    double open = 1 - (coarse ? blocked : WholeSteps(blocked, problem.PlaneWeights[step + 1]));
                    double stepLimitMps2 =
                        coarse ? limitMps2 : TaperedLimitMps2(leg, grid, satellite, step, limitMps2, taperShare);
                    problem.SetAccelerationLimit(satellite, axis, step, open * stepLimitMps2);
                }
            }
        }

        // Each of a blackout's two edges can block one more fine step.
        static double WholeSteps(double blocked, double fineSteps) => blocked > 0 ? Math.Min(1, blocked + (2 / fineSteps)) : 0;
    }

    // Returns the reference at the end.
    private InertialState AppendSteps(in LegTerms terms, in StepGrid grid, InertialState reference, int endStep)
    {
        RelativeModel model = discretisation == Discretisation.Euler ? RelativeModel.MeanRoe : configuration.Guidance.Model;
        double meanMotionRadps = problem.Horizon.MeanMotionRadps;
        MeanRoeModel meanRoe = model == RelativeModel.MeanRoe ? new(terms.Reference, configuration.Gravity) : default;
        for (int step = problem.Horizon.Steps; step < endStep; step++)
        {
            double elapsedS = grid.TimeS(step) - grid.StartS;
            double lengthS = grid.LengthS(step);
            _references[step] = reference;
            StepMatrices matrices = model switch
            {
                RelativeModel.J2 => StepMatrices.AlongOrbit(ref reference, configuration.Gravity, lengthS),
                RelativeModel.Hcw => StepMatrices.Hcw(meanMotionRadps, lengthS),
                _ when discretisation == Discretisation.Euler => StepMatrices.Euler(meanRoe.SystemMatrixRtn(elapsedS), lengthS),
                _ => StepMatrices.OfMeanRoe(meanRoe, meanMotionRadps, elapsedS, lengthS),
            };
            problem.Horizon.Append(elapsedS + lengthS, matrices, grid.AttitudeIn(step, terms.Turn));
        }

        return reference;
    }
}
