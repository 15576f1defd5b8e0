using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlightGuidance.Optimization;

/// <summary>Where a primer meets one of its thresholds.</summary>
/// <param name="Distance">How far along the pivot's direction; infinite if never.</param>
/// <param name="Side">1 for the upper threshold, -1 for the lower.</param>
/// <param name="Rate">The rate at which the primer approaches the threshold.</param>
internal readonly record struct Breakpoint(double Distance, double Side, double Rate);

/// <summary>
/// The controls' next breakpoints along a pivot's direction, nearest first. Few are ever passed, so they are not sorted. Each run
/// of controls, which is one axis of one satellite, keeps only its least distance.
/// </summary>
internal sealed class Breakpoints(FuelProblem problem, Controls controls)
{
    private readonly double[] _distances = new double[problem.LimitsM.Length];
    private readonly double[] _runLeasts = new double[(problem.Satellites * Horizon.Axes) + Lanes.Width];
    private readonly (Control First, int Length)[] _runs = new (Control, int)[problem.Satellites * Horizon.Axes];
    private int _runCount;
    private int _nearestRun;
    private double _leastRate;

    /// <summary>The change of each satellite's fuel multiplier along the direction.</summary>
    public double[] FuelMultiplierRates { get; } = new double[problem.Satellites];

    /// <summary>Finds the breakpoints of the controls that a sweep touched; slower rates than the least are round-off.</summary>
    public void Collect(CostateSweep sweep, double leastRate)
    {
        _runCount = 0;
        _leastRate = leastRate;
        int firstStep = problem.FirstStep / Lanes.Width * Lanes.Width;
        foreach (int satellite in sweep.Satellites)
        {
            int length = sweep.EndStep(satellite) - firstStep;
            foreach (int axis in controls.UsableAxes(satellite))
            {
                int start = problem.ControlIndex(satellite, axis, firstStep);
                _runs[_runCount] = (new(start, satellite, axis, firstStep), length);
                _runLeasts[_runCount++] = FuelMultiplierRates[satellite] == 0
                    ? MeasureWithFixedThresholds(satellite, start, length)
                    : Measure(satellite, start, length);
            }
        }

        Vector256.Create(double.PositiveInfinity).CopyTo(_runLeasts.AsSpan(_runCount));
    }

    /// <summary>Finds the control with the nearest breakpoint; false if none comes before a given distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindNearest(double beforeDistance, out Control nearest)
    {
        Span<double> leasts = _runLeasts.AsSpan(0, Lanes.RoundUp(_runCount));
        double least = Lanes.Least(leasts);
        if (!(least < beforeDistance))
        {
            nearest = default;
            return false;
        }

        _nearestRun = Lanes.IndexOf(leasts, least);
        (Control first, int length) = _runs[_nearestRun];
        int offset = Lanes.IndexOf(_distances.AsSpan(first.Index, length), least);
        nearest = new(first.Index + offset, first.Satellite, first.Axis, first.Step + offset);
        return true;
    }

    /// <summary>Moves the nearest control on to its next breakpoint, after its level has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(in Control nearest)
    {
        (Control first, int length) = _runs[_nearestRun];
        Span<double> distances = _distances.AsSpan(first.Index, length);
        Lanes.Set(distances, nearest.Index - first.Index, Next(nearest.Index, nearest.Satellite).Distance);
        Lanes.Set(_runLeasts, _nearestRun, Lanes.Least(distances));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Breakpoint Next(int index, int satellite)
    {
        double level = controls.Levels[index];
        double threshold = controls.Threshold(index, satellite);
        double thresholdRate = problem.FuelWeights[satellite] * FuelMultiplierRates[satellite];
        double primer = controls.Primers[index];
        double primerRate = controls.Rates[index];

        // A firing control waits for its primer to fall back to the threshold, a coasting one for it to rise past either.
        if (level != 0)
        {
            return Closing(level, (level * primer) - threshold, thresholdRate - (level * primerRate));
        }

        double side = double.CopySign(1, primerRate);
        Breakpoint ahead = Closing(side, threshold - (side * primer), Math.Abs(primerRate) - thresholdRate);
        if (thresholdRate >= 0)
        {
            return ahead;
        }

        Breakpoint behind = Closing(-side, threshold + (side * primer), -Math.Abs(primerRate) - thresholdRate);
        return behind.Distance < ahead.Distance ? behind : ahead;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Breakpoint Closing(double side, double gap, double rate) =>
        new(rate > _leastRate ? double.MaxNative(gap, 0) / rate : double.PositiveInfinity, side, rate);

    // Computes the distance of each breakpoint of a run, and returns the least.
    private double Measure(int satellite, int start, int length)
    {
        for (int index = start; index < start + length; index++)
        {
            _distances[index] = Next(index, satellite).Distance;
        }

        return Lanes.Least(_distances.AsSpan(start, length));
    }

    // Does what Measure does, a vector at a time, for thresholds that do not move. Signs are flipped so that every primer rises.
    private double MeasureWithFixedThresholds(int satellite, int start, int length)
    {
        Span<Vector256<double>> distances = Lanes.Of(_distances, start, length);
        Span<Vector256<double>> rates = Lanes.Of(controls.Rates, start, length)[..distances.Length];
        Span<Vector256<double>> primers = Lanes.Of(controls.Primers, start, length)[..distances.Length];
        Span<Vector256<double>> levels = Lanes.Of(controls.Levels, start, length)[..distances.Length];
        Span<Vector256<double>> costs = Lanes.Of(controls.Costs, start, length)[..distances.Length];
        Vector256<double> signBit = Vector256.Create(-0.0);
        Vector256<double> leastRate = Vector256.Create(_leastRate);
        Vector256<double> surcharge = Vector256.Create(controls.FuelMultipliers[satellite]);
        Vector256<double> weight = Vector256.Create(problem.FuelWeights[satellite]);
        Vector256<double> least = Vector256.Create(double.PositiveInfinity);
        for (int block = 0; block < distances.Length; block++)
        {
            Vector256<double> turn = rates[block] & signBit;
            Vector256<double> rate = rates[block] ^ turn;
            Vector256<double> level = levels[block] ^ turn;
            Vector256<double> threshold =
                ((costs[block] + surcharge) * weight) ^ (Vector256.LessThan(level, Vector256<double>.Zero) & signBit);
            Vector256<double> gap = Vector256.MaxNative(threshold - (primers[block] ^ turn), Vector256<double>.Zero);
            Vector256<double> ahead = Vector256.LessThan(level, Vector256<double>.One) & Vector256.GreaterThan(rate, leastRate);
            Vector256<double> distance =
                Vector256.ConditionalSelect(ahead, gap / rate, Vector256.Create(double.PositiveInfinity));
            distances[block] = distance;
            least = Vector256.MinNative(least, distance);
        }

        return Lanes.Least(least);
    }
}
