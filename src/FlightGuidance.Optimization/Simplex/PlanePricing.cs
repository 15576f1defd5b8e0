using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>Exchanges keep-out rows between the working set and the rest, from the latest trajectory.</summary>
internal sealed class PlanePricing(FuelProblem problem, RowCatalogue catalogue, Trajectory trajectory, Basis basis)
{
    private const double ToleranceM = 1e-9;

    // Neighbouring rows are nearly parallel, so a stretch of violated ones is represented by its worst and a few samples.
    private const int SampleEvery = 12;

    // A satisfied row this near its bound is likely to be needed again.
    private const double KeepNearM = 0.003;

    private readonly PairScreen _screen = new(problem, trajectory);

    /// <summary>Call at the start of a solve.</summary>
    public void Begin() => _screen.Reset();

    /// <summary>
    /// Drops working rows that agree with their multipliers, and adds some rows that do not. False if every row agrees.
    /// </summary>
    public bool Exchange()
    {
        for (int position = basis.Count - 1; position >= 0; position--)
        {
            BasicVariable variable = basis.Variables[position];
            double slackM = basis.ValuesM[position];
            if (variable.IsSlack && basis.Rows[variable.Slot].Id >= catalogue.FirstPlaneId && variable.LowerM < variable.UpperM
                && slackM >= variable.LowerM && slackM <= variable.UpperM && Math.Abs(slackM) >= KeepNearM)
            {
                basis.RemoveRowAt(position);
            }
        }

        bool unsettled = false;
        Pair[] pairs = problem.Pairs;
        ReadOnlySpan<int> watched = _screen.PairsToPrice();
        Span<double> clearancesM = _screen.ClearancesM;
        for (int step = problem.FirstStep + 1; step <= problem.Horizon.Steps && problem.KeepOutPenalty > 0; step++)
        {
            Span<Vector3D> positions = trajectory.PositionsM(step);
            Span<KeepOutPlane> planes = problem.Planes(step);
            Span<double> multipliers = basis.Multipliers.AsSpan(catalogue.PlaneId(0, step), planes.Length);
            foreach (int pair in watched)
            {
                Vector3D separation = positions[pairs[pair].Second] - positions[pairs[pair].First];
                double clearanceM = planes[pair].Exists
                    ? planes[pair].Direction.Dot(separation) - planes[pair].DistanceM
                    : double.PositiveInfinity;
                clearancesM[pair] =
                    multipliers[pair] == 0 ? double.MinNative(clearancesM[pair], clearanceM) : double.NegativeInfinity;
                if (clearanceM < 0 || multipliers[pair] != 0)
                {
                    unsettled |= AddIfInconsistent(pair, step);
                }
            }
        }

        return (problem.CoastPlanesPerStop > 0 && problem.CoastPenalty > 0 && TakeInCoastPlanes()) || unsettled;
    }

    // The planes of one stop are nearly parallel too, so only the worst of them is a candidate.
    private bool TakeInCoastPlanes()
    {
        bool unsettled = false;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            double errorBeforeM = 0;
            (double errorM, int place) = WorstCoastPlane(pair, problem.FirstStep + 1);
            for (int step = problem.FirstStep + 1; step <= problem.Horizon.Steps; step++)
            {
                (double ErrorM, int Place) next = step < problem.Horizon.Steps ? WorstCoastPlane(pair, step + 1) : default;
                if (errorM > ToleranceM)
                {
                    unsettled = true;
                    bool worst = errorM >= errorBeforeM && errorM >= next.ErrorM;
                    if ((worst || step % SampleEvery == 0) && basis.Rows.FreeSlots > 0)
                    {
                        basis.AddPlane(
                            catalogue.Describe(catalogue.CoastPlaneId(pair, step, place)),
                            trajectory.CoastClearanceM(pair, step, place));
                    }
                }

                (errorBeforeM, errorM, place) = (errorM, next.ErrorM, next.Place);
            }
        }

        return unsettled;
    }

    // The most inconsistent of a pair's coast planes at a step, among those that are not working rows.
    private (double ErrorM, int Place) WorstCoastPlane(int pair, int step)
    {
        (double ErrorM, int Place) worst = default;
        Span<CoastPlane> planes = problem.CoastPlanes(pair, step);
        if (planes is [{ Exists: false }])
        {
            return worst;
        }

        Vector6 separation = trajectory.StateSeparation(pair, step);
        int firstId = catalogue.CoastPlaneId(pair, step, 0);
        for (int place = 0; place < planes.Length; place++)
        {
            double clearanceM = planes[place].Normal.Dot(separation) - planes[place].DistanceM;
            double errorM = basis.Multipliers[firstId + place] == 0 ? -clearanceM : clearanceM;
            if (errorM > worst.ErrorM && planes[place].Exists && !basis.Rows.Contains(firstId + place))
            {
                worst = (errorM, place);
            }
        }

        return worst;
    }

    private bool AddIfInconsistent(int pair, int step)
    {
        double error = ErrorM(pair, step);
        if (error <= ToleranceM || basis.Rows.Contains(catalogue.PlaneId(pair, step)))
        {
            return false;
        }

        bool worst = error >= ErrorM(pair, step - 1) && error >= ErrorM(pair, step + 1);
        if ((worst || step % SampleEvery == 0) && basis.Rows.FreeSlots > 0)
        {
            basis.AddPlane(catalogue.Describe(catalogue.PlaneId(pair, step)), trajectory.ClearanceM(pair, step));
        }

        return true;
    }

    // A row is inconsistent if it is violated with a multiplier of zero, or satisfied with a multiplier at the full penalty.
    private double ErrorM(int pair, int step)
    {
        int id = catalogue.PlaneId(pair, step);
        if (step <= problem.FirstStep || step > problem.Horizon.Steps || !problem.Plane(pair, step).Exists)
        {
            return 0;
        }

        return basis.Multipliers[id] == 0 ? -trajectory.ClearanceM(pair, step) : trajectory.ClearanceM(pair, step);
    }
}
