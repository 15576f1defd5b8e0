using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The worst errors of a satellite's acceleration on each body axis, and how long each goes unanswered.</summary>
/// <param name="StuckMps2">One thruster sticks at full thrust, while the plan asks for the opposite.</param>
/// <param name="StuckS">How long a stuck thruster goes unanswered.</param>
/// <param name="LostMps2">All thrust is lost, while the plan asks for all of it.</param>
/// <param name="LostS">How long a loss of thrust goes unanswered.</param>
internal readonly record struct WorstFaults(Vector3D StuckMps2, double StuckS, Vector3D LostMps2, double LostS)
{
    /// <summary>
    /// The clearance that the worse of the two faults takes from four rows, whose normals are given on the body axes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> ClearanceLostM(Vector3Lanes ofPosition, Vector3Lanes ofVelocityS)
    {
        Vector3Lanes stuckM = (ofVelocityS + (StuckS / 2 * ofPosition)).Magnitudes().Times(StuckS * StuckMps2);
        Vector256<double> lostM = (ofVelocityS + (LostS / 2 * ofPosition)).Magnitudes().Dot(LostS * LostMps2);
        return Vector256.MaxNative(Vector256.MaxNative(stuckM.X, stuckM.Y), Vector256.MaxNative(stuckM.Z, lostM));
    }
}

/// <summary>
/// Places the rows of a <see cref="FailureClearance"/>: for each pair and step, that of the plane most at risk.
/// </summary>
internal sealed class FailureClearanceRows
{
    private readonly FlightConfiguration _configuration;
    private readonly FuelProblem _problem;
    private readonly KeepOut _keepOut;
    private readonly double _mostMarginM;

    // For each step boundary: the inverse transition, and its columns for a unit position and velocity along each body axis. A
    // costate's products with those six columns are the row's normal on the body axes.
    private readonly Matrix6[] _toOrigin;
    private readonly Vector6Lanes[] _bodyColumns;

    // For the current pair, by step: the origin state, the slack of the tightest row, and the step of that row's plane.
    private readonly Vector6Lanes[] _origins;
    private readonly double[] _slacksM;
    private readonly double[] _planeSteps;

    // For the current plane, by step: the clearance that each satellite can gain with full thrust from that step on, and each
    // step's part of that sum.
    private readonly double[] _firstPushesM;
    private readonly double[] _secondPushesM;
    private readonly double[] _stepPushesM;

    public FailureClearanceRows(FlightConfiguration configuration, FuelProblem problem, double mostM)
    {
        (_configuration, _problem, _keepOut, _mostMarginM) = (configuration, problem, new(configuration), mostM);
        int boundaries = Lanes.RoundUp(problem.Horizon.CapacitySteps + 1);
        (_toOrigin, _origins) = (new Matrix6[boundaries], new Vector6Lanes[boundaries / Lanes.Width]);
        _bodyColumns = new Vector6Lanes[Vector6.Size * _origins.Length];
        (_slacksM, _planeSteps, _stepPushesM) = (new double[boundaries], new double[boundaries], new double[boundaries]);
        (_firstPushesM, _secondPushesM) = (new double[boundaries], new double[boundaries]);
        Faults = new WorstFaults[problem.Satellites];
    }

    public WorstFaults[] Faults { get; }

    /// <summary>Call when the steps have changed, from the first to some boundary.</summary>
    public void Tabulate(Leg leg, in StepGrid grid, int lastStep)
    {
        for (int step = _problem.FirstStep + 1; step <= lastStep; step++)
        {
            ref Matrix6 toOrigin = ref _toOrigin[step];
            toOrigin = _problem.Horizon.Transition(step).Inverse();
            Attitude attitude = leg.Terms.Turn.AttitudeAt(grid.TimeS(step));
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                Vector6Lanes.Store(BodyColumn(axis), step, toOrigin * new Vector6(attitude.AxisRtn(axis), default));
                Vector6Lanes.Store(BodyColumn(3 + axis), step, toOrigin * new Vector6(default, attitude.AxisRtn(axis)));
            }
        }
    }

    public void Place(Leg leg, FlightPath path, int pair, WorkBudget budget)
    {
        (Pair members, StepGrid grid) = (_problem.Pairs[pair], path.Grid);
        KeepOut keepOut = _keepOut.During(leg.Terms.Turn, _configuration.Guidance.StepS / 2.0);
        MarginTaper taper = new(leg, members, keepOut);
        Array.Fill(_slacksM, DroppedRowSlackShare * _mostMarginM);
        Array.Clear(_planeSteps);
        int knownSteps = _problem.FirstStep;
        for (int step = _problem.FirstStep + 1; step <= grid.Steps; step++)
        {
            // A row may not ask for a larger margin on this plane than the leg's fixed ends allow.
            KeepOutPlane plane = _problem.Plane(pair, step);
            double affordableM =
                Math.Clamp(taper.GreatestM(grid, step, keepOut, plane.Direction) - plane.DistanceM, 0, _mostMarginM);
            double leastSlackM = plane.Direction.Dot(path.SeparationM(members, step)) - plane.DistanceM - affordableM;
            if (plane.Exists && leastSlackM < DroppedRowSlackShare * _mostMarginM)
            {
                double earliestS = grid.TimeS(step) - (LookBackRad / _problem.Horizon.MeanMotionRadps);
                int fromStep = Math.Max(_problem.FirstStep + 1, grid.StepAt(earliestS));
                for (int known = Math.Max(knownSteps + 1, fromStep); known <= step; known++)
                {
                    Vector6 separation = path.StateAt(members.Second, known) - path.StateAt(members.First, known);
                    Vector6Lanes.Store(_origins, known, _toOrigin[known] * separation);
                }

                knownSteps = step;
                double bareM = keepOut.RequiredDistanceM(new(members), plane.Direction, grid.TimeS(step));
                double requiredM = Math.Max(bareM, plane.DistanceM - (MarginShareForFailures * leg.Terms.MarginM));
                UpdateTightestRows(grid, pair, (fromStep, step), requiredM, leastSlackM);
                budget.Spend(UnitsPerRowCandidate * (step - fromStep + 1));
            }
        }

        for (int step = _problem.FirstStep + 1; step <= grid.Steps; step++)
        {
            _problem.CoastPlanes(pair, step)[^1] = _planeSteps[step] > 0 ? RowOf(pair, step) : default;
        }
    }

    private Span<Vector6Lanes> BodyColumn(int column) => _bodyColumns.AsSpan(column * _origins.Length, _origins.Length);

    private Vector6 CostateOf(int pair, int planeStep) =>
        _problem.Horizon.Transition(planeStep).CombineRows(0, _problem.Plane(pair, planeStep).Direction);

    private CoastPlane RowOf(int pair, int step)
    {
        Vector6 costate = CostateOf(pair, (int)_planeSteps[step]);
        double coastedM = _origins[step / Lanes.Width].Dot(costate)[step % Lanes.Width];
        return new(_toOrigin[step].TransposeTimes(costate), coastedM - _slacksM[step]);
    }

    // For each of some steps, takes the row of the plane at the last of those steps if it is tighter than the step's present row.
    private void UpdateTightestRows(in StepGrid grid, int pair, (int First, int Last) steps, double requiredM, double leastSlackM)
    {
        (int first, int second) = _problem.Pairs[pair];
        Vector6 costate = CostateOf(pair, steps.Last);
        SumPushes(first, costate, grid, steps, _firstPushesM);
        SumPushes(second, costate, grid, steps, _secondPushesM);
        Span<Vector256<double>> slacksM = Lanes.Of(_slacksM);
        Span<Vector256<double>> planeSteps = Lanes.Of(_planeSteps);
        for (int block = steps.First / Lanes.Width; block <= steps.Last / Lanes.Width; block++)
        {
            Vector3Lanes ofPosition = NormalOf(costate, block, firstColumn: 0);
            Vector3Lanes ofVelocityS = NormalOf(costate, block, firstColumn: 3);
            Vector256<double> lostM = Vector256.MaxNative(
                Faults[first].ClearanceLostM(ofPosition, ofVelocityS) - Lanes.Of(_secondPushesM)[block],
                Faults[second].ClearanceLostM(ofPosition, ofVelocityS) - Lanes.Of(_firstPushesM)[block]);
            Vector256<double> slackM = Vector256.MaxNative(
                _origins[block].Dot(costate) - lostM - Vector256.Create(requiredM), Vector256.Create(leastSlackM));
            Vector256<double> isWorse = Vector256.LessThan(slackM, slacksM[block])
                & Vector256.GreaterThanOrEqual(Lanes.Indices(block), Vector256.Create((double)steps.First))
                & Vector256.LessThanOrEqual(Lanes.Indices(block), Vector256.Create((double)steps.Last));
            slacksM[block] = Vector256.ConditionalSelect(isWorse, slackM, slacksM[block]);
            planeSteps[block] = Vector256.ConditionalSelect(isWorse, Vector256.Create((double)steps.Last), planeSteps[block]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector3Lanes NormalOf(in Vector6 costate, int block, int firstColumn)
    {
        int first = (firstColumn * _origins.Length) + block;
        return new(
            _bodyColumns[first].Dot(costate),
            _bodyColumns[first + _origins.Length].Dot(costate),
            _bodyColumns[first + (2 * _origins.Length)].Dot(costate));
    }

    // The clearance from the plane that a satellite can gain at full thrust, from each of some steps until the last.
    private void SumPushes(int satellite, in Vector6 costate, in StepGrid grid, (int First, int Last) steps, double[] sumsM)
    {
        if (_problem.Steered(satellite) is { } steered)
        {
            FindSteeredPushes(steered, _configuration.Satellites[satellite].TurnRateRadps, costate, grid, steps);
        }
        else
        {
            FindPushes(satellite, costate, steps);
        }

        double sumM = sumsM[steps.Last] = 0;
        for (int step = steps.Last - 1; step >= steps.First; step--)
        {
            sumsM[step] = sumM += _stepPushesM[step];
        }
    }

    private void FindPushes(int satellite, in Vector6 costate, (int First, int Last) steps)
    {
        int stride = _problem.Horizon.Stride / Lanes.Width;
        ReadOnlySpan<Vector6Lanes> influences = _problem.Horizon.Influences.InLanes;
        Span<Vector256<double>> limitsM = Lanes.Of(_problem.LimitsM.AsSpan(_problem.ControlIndex(satellite, 0, 0)));
        for (int block = steps.First / Lanes.Width; block * Lanes.Width < steps.Last; block++)
        {
            Vector256<double> pushM = default;
            for (int run = block; run < BodyAxis.Count * stride; run += stride)
            {
                pushM += limitsM[run] * Vector256.Abs(influences[run].Dot(costate));
            }

            Lanes.Of(_stepPushesM)[block] = pushM;
        }
    }

    // A thruster that must turn first pushes only from later steps, which gain less.
    private void FindSteeredPushes(
        SteeredControls steered, double? turnRateRadps, in Vector6 costate, in StepGrid grid, (int First, int Last) steps)
    {
        InfluenceTable body = _problem.Horizon.Influences;
        for (int step = steps.First; step < steps.Last; step++)
        {
            int turned = turnRateRadps is { } rateRadps ? grid.StepAt(grid.TimeS(step) + (Math.PI / rateRadps)) : step;
            Vector3D gains =
                new(costate.Dot(body.At(0, turned)), costate.Dot(body.At(1, turned)), costate.Dot(body.At(2, turned)));
            _stepPushesM[step] = turned < steps.Last ? steered.RadiusM(turned) * gains.Length : 0;
        }
    }
}
