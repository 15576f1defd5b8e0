using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// Numbers a problem's rows: six target rows and a fuel row for each satellite, then step by step the keep-out planes and the
/// coast planes.
/// </summary>
internal sealed class RowCatalogue(FuelProblem problem, Trajectory trajectory)
{
    private const int RowsPerSatellite = Vector6.Size + 1;

    private readonly int _planesPerStep = problem.Pairs.Length * (1 + problem.CoastPlanesPerStop);

    /// <summary>The number of target and fuel rows.</summary>
    public int FirstPlaneId { get; } = RowsPerSatellite * problem.Satellites;

    public int Capacity => PlaneId(0, problem.Horizon.CapacitySteps + 1);

    public static int FuelId(int satellite) => (RowsPerSatellite * satellite) + Vector6.Size;

    public int PlaneId(int pair, int step) => FirstPlaneId + (step * _planesPerStep) + pair;

    public int CoastPlaneId(int pair, int step, int place) =>
        PlaneId(problem.Pairs.Length, step) + (pair * problem.CoastPlanesPerStop) + place;

    public Row Describe(int id)
    {
        Horizon horizon = problem.Horizon;
        if (id >= FirstPlaneId)
        {
            (int step, int pair) = Math.DivRem(id - FirstPlaneId, _planesPerStep);
            if (pair >= problem.Pairs.Length)
            {
                return DescribeCoastPlane(id, step);
            }

            KeepOutPlane plane = problem.Plane(pair, step);
            bool exists = plane.Exists && step > problem.FirstStep && step <= horizon.Steps;
            (int first, int second) = problem.Pairs[pair];
            Vector6 normal = problem.DynamicsOf(second).Transition(step).CombineRows(0, plane.Direction);
            return new(id, second, first, step, normal, 0, 0, exists ? problem.PlaneWeights[step] * problem.KeepOutPenalty : 0)
            {
                MinusCostate =
                    problem.UsesPerSatelliteDynamics
                        ? problem.DynamicsOf(first).Transition(step).CombineRows(0, plane.Direction)
                        : normal,
            };
        }

        (int satellite, int component) = Math.DivRem(id, RowsPerSatellite);
        if (component == Vector6.Size)
        {
            return new(id, satellite, -1, horizon.Steps, default, problem.FuelWeights[satellite], 0, problem.FuelCapPenalty);
        }

        double penalty = problem.TargetPenalties[satellite] * (component < 3 ? 1 : problem.VelocityMissShare);
        Vector6 costate = (component < 3 ? 1 : 1 / horizon.MeanMotionRadps)
            * problem.DynamicsOf(satellite).Transition(horizon.Steps)[component];
        return new(id, satellite, -1, horizon.Steps, costate, 0, -penalty, penalty);
    }

    /// <summary>A row's slack on the latest trajectory.</summary>
    public double SlackM(in Row row)
    {
        if (row.Id >= FirstPlaneId)
        {
            int index = row.Id - PlaneId(0, row.Step);
            if (index < problem.Pairs.Length)
            {
                return trajectory.ClearanceM(index, row.Step);
            }

            (int pair, int place) = CoastPlaneOf(row.Id, row.Step);
            return trajectory.CoastClearanceM(pair, row.Step, place);
        }

        int component = row.Id % RowsPerSatellite;
        if (component == Vector6.Size)
        {
            return problem.FuelCapsM[row.Plus] - (row.FuelWeight * trajectory.FuelM(row.Plus));
        }

        double target = problem.TargetFromBase(row.Plus)[component];
        return row.Costate.Dot(trajectory.OriginState(row.Plus, row.Step))
            - (component < 3 ? target : target / problem.Horizon.MeanMotionRadps);
    }

    private (int Pair, int Place) CoastPlaneOf(int id, int step) =>
        Math.DivRem(id - CoastPlaneId(0, step, 0), problem.CoastPlanesPerStop);

    private Row DescribeCoastPlane(int id, int step)
    {
        (int pair, int place) = CoastPlaneOf(id, step);
        CoastPlane plane = problem.CoastPlanes(pair, step)[place];
        bool exists = plane.Exists && step > problem.FirstStep && step <= problem.Horizon.Steps;
        (int first, int second) = problem.Pairs[pair];
        Vector6 costate = problem.DynamicsOf(second).Transition(step).TransposeTimes(plane.Normal);
        return new(id, second, first, step, costate, 0, 0, exists ? problem.PlaneWeights[step] * problem.CoastPenalty : 0)
        {
            MinusCostate = problem.DynamicsOf(first).Transition(step).TransposeTimes(plane.Normal),
        };
    }
}
