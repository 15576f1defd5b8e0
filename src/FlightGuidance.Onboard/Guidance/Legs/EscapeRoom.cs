using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Keeps a leg where a failure can be escaped from. At any step a satellite may be found to have failed, some way off its plan.
/// It coasts from then on, and its partner pushes away with all that it has. For one later keep-out plane both have a closed
/// form, which leaves a row on the pair's state at that step. Each pair and step gets the row of the plane that is most at risk.
/// Where there can be no such rows, the keep-out has a blanket margin instead.
/// </summary>
internal sealed class EscapeRoom
{
    private readonly FlightConfiguration _configuration;
    private readonly FuelProblem _problem;
    private readonly double _blanketM;
    private readonly double _mostM;
    private readonly Hazard[] _hazards;

    // By step boundary. The last two are of the pair in hand: its state, and what its row has to spare.
    private readonly Matrix6[] _toOrigin;
    private readonly Attitude[] _attitudes;
    private readonly Vector6[] _separations;
    private readonly double[] _slacksM;
    private bool _hasRows;
    private int _linearisations;

    public EscapeRoom(FlightConfiguration configuration, FuelProblem problem, bool mayHaveRows)
    {
        (_configuration, _problem) = (configuration, problem);
        _blanketM = FailureMargin.LimitedM(configuration, BlanketRoomFactor);
        _mostM = FailureMargin.LimitedM(configuration, MostRoomFactor);
        int boundaries = mayHaveRows && PerStop(configuration) > 0 ? problem.Horizon.CapacitySteps + 1 : 0;
        (_toOrigin, _attitudes) = (new Matrix6[boundaries], new Attitude[boundaries]);
        (_separations, _slacksM) = (new Vector6[boundaries], new double[boundaries]);
        _hazards = new Hazard[boundaries > 0 ? problem.Satellites : 0];
    }

    /// <summary>No pair's keep-out has less of a margin.</summary>
    public double LeastM => _hasRows ? 0 : _blanketM;

    /// <summary>The coast planes that it needs for each pair and step. They come after those of passive safety.</summary>
    public static int PerStop(FlightConfiguration configuration) => FailureMargin.LimitedM(configuration, 1) > 0 ? 1 : 0;

    /// <summary>An escape gets no rows, since they count on thrust that it may need for itself.</summary>
    public void Load(Leg leg)
    {
        (_hasRows, _linearisations) = (_hazards.Length > 0 && leg.AllWork(_configuration), 0);
        for (int satellite = 0; satellite < _hazards.Length && _hasRows; satellite++)
        {
            _hazards[satellite] = HazardOf(satellite, leg.Satellites[satellite]);
        }
    }

    /// <summary>Has the rows placed afresh, for a path that passes another way.</summary>
    public void Forget() => _linearisations = 0;

    /// <summary>What is added to a pair's keep-out. A satellite with no thrust cannot answer its partner's failure.</summary>
    public double MarginM(in LegSatellite first, in LegSatellite second) =>
        first.IsPowered && second.IsPowered ? LeastM : _blanketM;

    /// <summary>Call once the keep-out planes face the path. The rows change slowly, so most calls leave them be.</summary>
    public void Place(Leg leg, FlightPath path, WorkBudget budget)
    {
        int count = _linearisations++;
        if (!_hasRows || (count >= FirstSurveys && count % SolvesBetweenSurveys != 0))
        {
            return;
        }

        for (int step = _problem.FirstStep + 1; step <= path.Grid.Steps; step++)
        {
            _toOrigin[step] = _problem.Horizon.Transition(step).Inverse();
            _attitudes[step] = leg.Terms.Turn.AttitudeAt(path.Grid.TimeS(step));
        }

        for (int pair = 0; pair < _problem.Pairs.Length; pair++)
        {
            if (leg.Satellites[_problem.Pairs[pair].First].IsPowered && leg.Satellites[_problem.Pairs[pair].Second].IsPowered)
            {
                Place(leg, path, pair, budget);
            }
        }
    }

    // A weaker error is found later, but has by then done less harm. So the strongest errors stand for all the others.
    private Hazard HazardOf(int satellite, in LegSatellite part)
    {
        SatelliteConfiguration craft = _configuration.Satellites[satellite];
        double lagS = FailureMargin.LagS(_configuration) + part.SpreadS;
        Vector3D stuckMps2 = part.AuthorityMps2 + (craft.MaxThrustN / craft.MassKg * craft.ThrustAxes.Indicator());
        double strongestMps2 = Math.Max(stuckMps2.X, Math.Max(stuckMps2.Y, stuckMps2.Z));
        return part.IsPowered
            ? new(
                stuckMps2,
                Detectability.BlameS(_configuration, strongestMps2) + lagS,
                part.AuthorityMps2,
                Math.Max(Detectability.BlameS(_configuration, part.AuthorityMps2.Length), _configuration.FaultManagement.SilenceS)
                    + lagS)
            : default;
    }

    private void Place(Leg leg, FlightPath path, int pair, WorkBudget budget)
    {
        (int first, int second) = _problem.Pairs[pair];
        for (int step = _problem.FirstStep + 1; step <= path.Grid.Steps; step++)
        {
            _problem.CoastPlanes(pair, step)[^1] = default;
            _separations[step] = path.StateAt(second, step) - path.StateAt(first, step);
            _slacksM[step] = WatchedRoomShare * _mostM;
        }

        MarginTaper taper = new(leg, _problem.Pairs[pair], _configuration.Guidance.KeepOutM);
        for (int step = _problem.FirstStep + 1; step <= path.Grid.Steps; step++)
        {
            // No row asks for more than a margin on this plane would that the leg's ends allow.
            KeepOutPlane plane = _problem.Plane(pair, step);
            double affordableM = Math.Clamp(taper.GreatestM(path.Grid, step) - plane.DistanceM, 0, _mostM);
            double leastSlackM = plane.Direction.Dot(_separations[step].Position) - plane.DistanceM - affordableM;
            if (plane.Exists && leastSlackM < WatchedRoomShare * _mostM)
            {
                budget.Spend(UnitsPerSurveyedStep * Guard(leg, path.Grid, pair, step, leastSlackM));
            }
        }
    }

    // Offers one plane's row to each earlier step, and returns how many.
    private int Guard(Leg leg, in StepGrid grid, int pair, int planeStep, double leastSlackM)
    {
        (int first, int second) = _problem.Pairs[pair];
        KeepOutPlane plane = _problem.Plane(pair, planeStep);
        Vector6 costate = _problem.Horizon.Transition(planeStep).CombineRows(0, plane.Direction);
        int fromStep = Math.Max(
            _problem.FirstStep + 1, grid.StepAt(grid.TimeS(planeStep) - (LookBackRad / _problem.Horizon.MeanMotionRadps)));
        double requiredM = Math.Max(
            _configuration.Guidance.KeepOutM, plane.DistanceM - (MarginShareForFailures * leg.Terms.MarginM));
        (double firstPushM, double secondPushM) = (0, 0);
        for (int step = planeStep; step >= fromStep; step--)
        {
            if (step < planeStep)
            {
                // A thruster that must turn first pushes only from later steps, which gain less.
                firstPushM += GreatestPushM(first, costate, TurnedStep(first, grid, step), planeStep);
                secondPushM += GreatestPushM(second, costate, TurnedStep(second, grid, step), planeStep);
            }

            Vector6 normal = _toOrigin[step].TransposeTimes(costate);
            Vector6 body = new(_attitudes[step].ToBody(normal.Position), _attitudes[step].ToBody(normal.Velocity));
            double lostM = Math.Max(_hazards[first].HarmM(body) - secondPushM, _hazards[second].HarmM(body) - firstPushM);
            double coastedM = normal.Dot(_separations[step]);
            double slackM = Math.Max(coastedM - lostM - requiredM, leastSlackM);
            if (slackM < _slacksM[step])
            {
                _slacksM[step] = slackM;
                _problem.CoastPlanes(pair, step)[^1] = new(normal, coastedM - slackM);
            }
        }

        return planeStep - fromStep + 1;
    }

    private int TurnedStep(int satellite, in StepGrid grid, int step) =>
        _configuration.Satellites[satellite].TurnRateRadps is { } rateRadps
            ? grid.StepAt(grid.TimeS(step) + (Math.PI / rateRadps))
            : step;

    private double GreatestPushM(int satellite, in Vector6 costate, int step, int planeStep)
    {
        if (_problem.Steered(satellite) is { } steered)
        {
            InfluenceTable body = _problem.Horizon.Influences;
            Vector3D gains = new(costate.Dot(body.At(0, step)), costate.Dot(body.At(1, step)), costate.Dot(body.At(2, step)));
            return step < planeStep ? steered.RadiusM(step) * gains.Length : 0;
        }

        double pushM = 0;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            double limitM = _problem.LimitsM[_problem.ControlIndex(satellite, axis, step)];
            pushM += limitM > 0 ? limitM * Math.Abs(costate.Dot(_problem.Horizon.Influence(axis, step))) : 0;
        }

        return pushM;
    }

    /// <summary>The worst errors of a satellite's acceleration on each body axis, and how long each goes unanswered.</summary>
    /// <param name="StuckMps2">One thruster sticks at full thrust, while the plan asks for the opposite.</param>
    /// <param name="StuckS">How long that lasts.</param>
    /// <param name="LostMps2">All thrust is lost, while the plan asks for all of it.</param>
    /// <param name="LostS">How long that lasts.</param>
    private readonly record struct Hazard(Vector3D StuckMps2, double StuckS, Vector3D LostMps2, double LostS)
    {
        /// <summary>The most that either takes from a row, whose normal is given on the body axes.</summary>
        public double HarmM(in Vector6 normal)
        {
            Vector3D stuckM = StuckMps2.Times(LeverS2(normal, StuckS));
            return double.MaxNative(
                double.MaxNative(stuckM.X, stuckM.Y), double.MaxNative(stuckM.Z, LostMps2.Dot(LeverS2(normal, LostS))));
        }

        private static Vector3D LeverS2(in Vector6 normal, double timeS) =>
            timeS * (normal.Velocity + (timeS / 2 * normal.Position)).Magnitudes();
    }
}
