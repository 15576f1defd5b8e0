using System.Runtime.Intrinsics;

namespace FlightGuidance.Optimization.Simplex;

/// <summary>Where a primer meets one of its thresholds.</summary>
/// <param name="Distance">How far along the pivot's direction; infinite if never.</param>
/// <param name="Side">1 for the upper threshold, -1 for the lower.</param>
/// <param name="Rate">How fast the two close in.</param>
internal readonly record struct Breakpoint(double Distance, double Side, double Rate);

/// <summary>
/// The controls' next breakpoints along a pivot's direction, nearest first. Few are ever taken, so they are not sorted:
/// each block of steps only keeps its least.
/// </summary>
internal sealed class Breakpoints(FuelProblem problem, Controls controls)
{
    private const int Block = Horizon.BlockSteps;

    private readonly double[] _distances = new double[problem.LimitsM.Length];
    private readonly double[] _blockLeasts = new double[(problem.LimitsM.Length / Block) + Lanes.Width];
    private readonly int[] _blockStarts = new int[problem.LimitsM.Length / Block];
    private int _blocks;
    private int _nearestBlock;
    private double _leastRate;

    /// <summary>The change of each satellite's fuel multiplier along the direction.</summary>
    public double[] FuelMultiplierRates { get; } = new double[problem.Satellites];

    /// <summary>Finds the breakpoints of the controls that a sweep touched; slower rates than the least are round-off.</summary>
    public void Collect(CostateSweep sweep, double leastRate)
    {
        _blocks = 0;
        _leastRate = leastRate;
        int firstStep = problem.FirstStep / Block * Block;
        foreach (int satellite in sweep.Satellites)
        {
            foreach (int axis in controls.UsableAxes(satellite))
            {
                int start = problem.ControlIndex(satellite, axis, firstStep);
                int length = sweep.EndStep(satellite) - firstStep;
                if (FuelMultiplierRates[satellite] == 0)
                {
                    MeasureWithFixedThresholds(satellite, start, length);
                }
                else
                {
                    for (int index = start; index < start + length; index++)
                    {
                        _distances[index] = Next(index, satellite).Distance;
                    }
                }

                for (int blockStart = start; blockStart < start + length; blockStart += Block)
                {
                    _blockStarts[_blocks] = blockStart;
                    _blockLeasts[_blocks++] = Lanes.Least(_distances.AsSpan(blockStart, Block));
                }
            }
        }

        _blockLeasts.AsSpan(_blocks, Lanes.RoundUp(_blocks) - _blocks).Fill(double.PositiveInfinity);
    }

    /// <summary>The control with the nearest breakpoint, or -1 if none comes before a given distance.</summary>
    public int NearestBefore(double distance)
    {
        Span<double> leasts = _blockLeasts.AsSpan(0, Lanes.RoundUp(_blocks));
        double least = Lanes.Least(leasts);
        if (!(least < distance))
        {
            return -1;
        }

        _nearestBlock = Lanes.IndexOf(leasts, least);
        return _blockStarts[_nearestBlock] + Lanes.IndexOf(_distances.AsSpan(_blockStarts[_nearestBlock], Block), least);
    }

    /// <summary>Moves the nearest control on to its next breakpoint, after its level has changed.</summary>
    public void Pass(in Control nearest)
    {
        _distances[nearest.Index] = Next(nearest.Index, nearest.Satellite).Distance;
        _blockLeasts[_nearestBlock] = Lanes.Least(_distances.AsSpan(_blockStarts[_nearestBlock], Block));
    }

    public Breakpoint Next(int index, int satellite)
    {
        double level = controls.Levels[index];
        double threshold = controls.Threshold(index, satellite);
        double thresholdRate = problem.FuelWeights[satellite] * FuelMultiplierRates[satellite];
        Breakpoint next = new(double.PositiveInfinity, 0, 0);
        for (double side = -1; side <= 1; side += 2)
        {
            // A coasting control waits for its primer to rise past a threshold, a firing one for it to fall back.
            double outward = level == 0 ? 1 : level == side ? -1 : 0;
            double rate = outward * ((side * controls.Rates[index]) - thresholdRate);
            if (rate > _leastRate)
            {
                double distance = Math.Max(0, outward * (threshold - (side * controls.Primers[index]))) / rate;
                next = distance < next.Distance ? new(distance, side, rate) : next;
            }
        }

        return next;
    }

    // Next, for four controls at a time. Signs are turned so that every primer rises.
    private void MeasureWithFixedThresholds(int satellite, int start, int length)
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
        for (int block = 0; block < distances.Length; block++)
        {
            Vector256<double> turn = rates[block] & signBit;
            Vector256<double> rate = rates[block] ^ turn;
            Vector256<double> level = levels[block] ^ turn;
            Vector256<double> threshold =
                ((costs[block] + surcharge) * weight) ^ (Vector256.LessThan(level, Vector256<double>.Zero) & signBit);
            Vector256<double> gap = Vector256.MaxNative(threshold - (primers[block] ^ turn), Vector256<double>.Zero);
            Vector256<double> ahead = Vector256.LessThan(level, Vector256<double>.One) & Vector256.GreaterThan(rate, leastRate);
            distances[block] = Vector256.ConditionalSelect(ahead, gap / rate, Vector256.Create(double.PositiveInfinity));
        }
    }
}
