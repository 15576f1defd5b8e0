using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SteeringTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Makes the linear program minimise the 2-norm of a steered satellite's thrust. After a solve, each step that fires gets a cone
/// of controls round its thrust. Every other step gets a cube aligned with its primer, the direction in which firing would pay
/// best. The cones narrow from pass to pass. A thruster with a limited turn rate then gets only one-way cones, whose axes it can
/// turn through.
/// </summary>
internal sealed class ThrustDirectionRefiner
{
    private readonly FlightConfiguration _configuration;
    private readonly FuelProblem _problem;
    private readonly TurnSchedule _schedule;
    private readonly bool _anyHasTurnRate;
    private bool _limitsTurnRate;
    private int _passes;
    private double _coneRad;

    private ThrustDirectionRefiner(FlightConfiguration configuration, FuelProblem problem)
    {
        (_configuration, _problem, _schedule) = (configuration, problem, new(problem.Horizon.CapacitySteps));
        for (int satellite = 0; satellite < problem.Satellites; satellite++)
        {
            if (configuration.Satellites[satellite] is { HasOneThruster: true, IsPassive: false } craft)
            {
                problem.AddSteeredControls(satellite);
                _anyHasTurnRate |= craft.TurnRateRadps is not null;
            }
        }
    }

    /// <summary>False until the passes that follow a restart have been made.</summary>
    public bool HasConverged => _passes >= NarrowingPasses + (_limitsTurnRate ? TurningPasses : 0);

    /// <summary>Null if no satellite is steered.</summary>
    public static ThrustDirectionRefiner? For(FlightConfiguration configuration, FuelProblem problem) =>
        IsNeeded(configuration) ? new(configuration, problem) : null;

    /// <summary>How many times the usual work a cycle gets by default.</summary>
    public static int WorkFactor(FlightConfiguration configuration) => IsNeeded(configuration) ? BudgetFactor : 1;

    /// <summary>Starts again from cubes on the body axes. A coarse grid, which is never flown, ignores the turn rate.</summary>
    public void Restart(bool coarse)
    {
        (_passes, _coneRad, _limitsTurnRate) = (0, WidestConeRad / ConeNarrowing, _anyHasTurnRate && !coarse);
        for (int satellite = 0; satellite < _problem.Satellites; satellite++)
        {
            for (int step = _problem.FirstStep; step < _problem.Horizon.Steps; step++)
            {
                _problem.Steered(satellite)?.SetFrame(step, ThrustFrame.Cube(Vector3D.Unit(1)));
            }
        }
    }

    /// <summary>Keeps the frames after a change of the dynamics.</summary>
    public void Refresh()
    {
        for (int satellite = 0; satellite < _problem.Satellites; satellite++)
        {
            SteeredControls? steered = _problem.Steered(satellite);
            for (int step = _problem.FirstStep; steered is not null && step < _problem.Horizon.Steps; step++)
            {
                steered.SetFrame(step, steered.Frame(step));
            }
        }
    }

    /// <summary>
    /// Makes one pass from an optimal solution. The frames change, so the solution's controls are invalid afterwards.
    /// </summary>
    public void Refine(FuelSolver solver, Leg leg, in StepGrid grid, WorkBudget budget)
    {
        bool isNarrowing = _passes < NarrowingPasses;
        _coneRad *= isNarrowing ? ConeNarrowing : 1;
        _passes += HasConverged ? 0 : 1;
        for (int satellite = 0; satellite < _problem.Satellites; satellite++)
        {
            if (_problem.Steered(satellite) is not { } steered || !leg.Satellites[satellite].IsPowered)
            {
                continue;
            }

            budget.Spend(UnitsPerRefinedStep * (grid.Steps - _problem.FirstStep));
            if (_limitsTurnRate && !isNarrowing && _configuration.Satellites[satellite].TurnRateRadps is { } rateRadps
                && PlannedShareOfRate * rateRadps * grid.StepS < Math.PI)
            {
                RefineWithTurnRate(solver, leg, grid, satellite, steered, rateRadps);
                continue;
            }

            for (int step = _problem.FirstStep; step < grid.Steps; step++)
            {
                StepDemand demand = DemandOf(solver, satellite, steered, step);
                bool needsReach = demand.Primer > ConeLimitedPrimer || grid.Steps - _problem.FirstStep <= FewSteps;
                steered.SetFrame(
                    step,
                    demand.Share == 0 || (needsReach && demand.Share < (1 - NoThrustShare) * ThrustFrame.CubeShare)
                        ? ThrustFrame.Cube(demand.DirectionBody)
                        : ThrustFrame.Cone(demand.DirectionBody, _coneRad, isOneWay: false));
            }
        }
    }

    private static bool IsNeeded(FlightConfiguration configuration)
    {
        bool any = false;
        foreach (SatelliteConfiguration craft in configuration.Satellites)
        {
            any |= craft is { HasOneThruster: true, IsPassive: false };
        }

        return any;
    }

    private void RefineWithTurnRate(
        FuelSolver solver, Leg leg, in StepGrid grid, int satellite, SteeredControls steered, double rateRadps)
    {
        for (int step = _problem.FirstStep; step < grid.Steps; step++)
        {
            StepDemand demand = DemandOf(solver, satellite, steered, step);
            _schedule.SetWanted(step, grid.AttitudeIn(step, leg.Terms.Turn).ToRtn(demand.DirectionBody), demand.Share);
        }

        _schedule.Fit(grid, _problem.FirstStep, rateRadps, leg.Satellites[satellite].PointingRtn);
        for (int step = _problem.FirstStep; step < grid.Steps; step++)
        {
            Vector3D directionBody = grid.AttitudeIn(step, leg.Terms.Turn).ToBody(_schedule.DirectionRtn(step));
            double coneRad = Math.Min(_coneRad, (1 - PlannedShareOfRate) / 2 * rateRadps * grid.LengthS(step));
            steered.SetFrame(step, ThrustFrame.Cone(directionBody, coneRad, isOneWay: true));
        }
    }

    private StepDemand DemandOf(FuelSolver solver, int satellite, SteeredControls steered, int step)
    {
        ref readonly ThrustFrame frame = ref steered.Frame(step);
        Vector3D primer = frame.WithProducts(solver.Primers(satellite, step));
        Vector3D thrustM = solver.Trajectory.ControlBodyM(satellite, step);
        double radiusM = steered.RadiusM(step);
        Vector3D best = (primer.Length > NoThrustShare ? primer : frame.ToBody(new(1, 1, 1))).Normalised();
        if (radiusM == 0 || thrustM.Length <= NoThrustShare * radiusM)
        {
            return new(best, 0, primer.Length);
        }

        // Controls at their limits cannot turn the thrust, so the frame must turn. It turns only half of the way, or it would
        // oscillate.
        Vector3D direction = thrustM.Normalised();
        Vector3D sizesM = _problem.OfStep(solver.Trajectory.ControlsM, satellite, step).Magnitudes();
        bool isLimited = Math.Max(sizesM.X, Math.Max(sizesM.Y, sizesM.Z)) >= (1 - NoThrustShare) * frame.Share * radiusM;
        direction = isLimited ? direction.TurnedTowards(best, Math.Min(direction.AngleToRad(best), _coneRad) / 2) : direction;
        return new(direction, thrustM.Length / radiusM, primer.Length);
    }

    /// <summary>What a solution asks of one step.</summary>
    /// <param name="DirectionBody">Where to thrust.</param>
    /// <param name="Share">How much of the thrust it uses.</param>
    /// <param name="Primer">The length of its primer, over the price of fuel.</param>
    private readonly record struct StepDemand(Vector3D DirectionBody, double Share, double Primer);
}
