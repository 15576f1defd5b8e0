using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlightGuidance.Optimization;

/// <summary>A control's place in the problem.</summary>
internal readonly record struct Control(int Index, int Satellite, int Axis, int Step);

/// <summary>
/// The dual side of the controls. A control outside the basis is at plus or minus its limit where its primer p = Aᵀy
/// is beyond its threshold, the price of fuel, and is zero elsewhere.
/// </summary>
internal sealed class Controls
{
    /// <summary>The level of a control that is basic or has no thrust, and so has no breakpoint.</summary>
    public const double NoLevel = double.NaN;

    // Symmetric formations tie many thresholds, and ties let the simplex cycle. Spreading the thresholds by this
    // fraction breaks the ties, and moves the optimum by no more.
    private const double CostPerturbation = 2e-8;
    private const double GoldenRatio = 1.618033988749895;

    // A primer this near its threshold keeps its level, so that round-off does not undo a pivot.
    private const double LevelHysteresis = 1e-11;

    private readonly FuelProblem _problem;
    private readonly double[] _valuesM;
    private readonly int[] _axes;
    private readonly int[] _axisCounts;

    public Controls(FuelProblem problem, double[] valuesM)
    {
        _problem = problem;
        _valuesM = valuesM;
        _axes = new int[problem.Satellites * Horizon.Axes];
        _axisCounts = new int[problem.Satellites];
        Primers = new double[valuesM.Length];
        Rates = new double[valuesM.Length];
        Levels = new double[valuesM.Length];
        Costs = new double[valuesM.Length];
        FuelMultipliers = new double[problem.Satellites];
        for (int index = 0; index < Costs.Length; index++)
        {
            Costs[index] = 1 + (CostPerturbation * (index * GoldenRatio % 1));
        }
    }

    public double[] Primers { get; }

    /// <summary>The change of the primers along the current pivot's direction.</summary>
    public double[] Rates { get; }

    /// <summary>Each control's level: -1 or 1 at a limit, 0 for no thrust, or <see cref="NoLevel"/>.</summary>
    public double[] Levels { get; }

    public double[] Costs { get; }

    /// <summary>Each satellite's surcharge on fuel, from its cap.</summary>
    public double[] FuelMultipliers { get; }

    /// <summary>The axes on which a satellite can thrust at some step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> UsableAxes(int satellite) => _axes.AsSpan(satellite * Horizon.Axes, _axisCounts[satellite]);

    public bool IsUsable(in Control control) =>
        control.Step >= _problem.FirstStep && control.Step < _problem.Horizon.Steps && _problem.LimitsM[control.Index] > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Threshold(int index, int satellite) =>
        _problem.FuelWeights[satellite] * (Costs[index] + FuelMultipliers[satellite]);

    public void FindUsableAxes()
    {
        int steps = _problem.Horizon.Steps - _problem.FirstStep;
        for (int satellite = 0; satellite < _problem.Satellites; satellite++)
        {
            _axisCounts[satellite] = 0;
            for (int axis = 0; axis < Horizon.Axes; axis++)
            {
                int start = _problem.ControlIndex(satellite, axis, _problem.FirstStep);
                if (_problem.LimitsM.AsSpan(start, steps).ContainsAnyExcept(0))
                {
                    _axes[(satellite * Horizon.Axes) + _axisCounts[satellite]++] = axis;
                }
                else
                {
                    _valuesM.AsSpan(_problem.ControlIndex(satellite, axis, 0), _problem.Horizon.Stride).Clear();
                }
            }
        }
    }

    /// <summary>Puts every control at the level that its primer asks for.</summary>
    public void FollowPrimers()
    {
        int stride = _problem.Horizon.Stride;
        Vector256<double> first = Vector256.Create((double)_problem.FirstStep);
        Vector256<double> end = Vector256.Create((double)_problem.Horizon.Steps);
        for (int satellite = 0; satellite < _problem.Satellites; satellite++)
        {
            foreach (int axis in UsableAxes(satellite))
            {
                int start = _problem.ControlIndex(satellite, axis, 0);
                Span<Vector256<double>> primers = Lanes.Of(Primers, start, stride);
                Span<Vector256<double>> limits = Lanes.Of(_problem.LimitsM, start, stride);
                Span<Vector256<double>> reverseLimits = Lanes.Of(_problem.ReverseLimitsM, start, stride);
                Span<Vector256<double>> costs = Lanes.Of(Costs, start, stride);
                Span<Vector256<double>> values = Lanes.Of(_valuesM, start, stride);
                Span<Vector256<double>> levels = Lanes.Of(Levels, start, stride);
                for (int block = 0; block < primers.Length; block++)
                {
                    Vector256<double> steps = Lanes.Indices(block);
                    Vector256<double> usable = Vector256.GreaterThanOrEqual(steps, first) & Vector256.LessThan(steps, end)
                        & Vector256.GreaterThan(limits[block], Vector256<double>.Zero);
                    Vector256<double> needed = Vector256.ConditionalSelect(
                        Vector256.Equals(values[block], Vector256<double>.Zero),
                        Vector256.Create(LevelHysteresis),
                        Vector256.Create(-LevelHysteresis));
                    Vector256<double> firing =
                        Vector256.GreaterThan(Vector256.Abs(primers[block]) - Thresholds(costs[block], satellite), needed);
                    Vector256<double> level = Vector256.CopySign(Vector256<double>.One, primers[block]) & firing & usable;
                    values[block] = level * LimitsTowards(primers[block], limits[block], reverseLimits[block]);
                    levels[block] = Vector256.ConditionalSelect(usable, level, Vector256.Create(NoLevel));
                }
            }
        }
    }

    /// <summary>The controls' part of the duality gap: zero if each one agrees with its primer.</summary>
    public double DualityGapM()
    {
        int stride = _problem.Horizon.Stride;
        Vector256<double> gap = Vector256<double>.Zero;
        for (int satellite = 0; satellite < _problem.Satellites; satellite++)
        {
            foreach (int axis in UsableAxes(satellite))
            {
                int start = _problem.ControlIndex(satellite, axis, 0);
                Span<Vector256<double>> primers = Lanes.Of(Primers, start, stride);
                Span<Vector256<double>> limits = Lanes.Of(_problem.LimitsM, start, stride);
                Span<Vector256<double>> reverseLimits = Lanes.Of(_problem.ReverseLimitsM, start, stride);
                Span<Vector256<double>> costs = Lanes.Of(Costs, start, stride);
                Span<Vector256<double>> values = Lanes.Of(_valuesM, start, stride);
                Primers.AsSpan(start, _problem.FirstStep).Clear();
                for (int block = _problem.FirstStep / Lanes.Width; block * Lanes.Width < _problem.Horizon.Steps; block++)
                {
                    Vector256<double> thresholds = Thresholds(costs[block], satellite);
                    Vector256<double> excess =
                        Vector256.MaxNative(Vector256.Abs(primers[block]) - thresholds, Vector256<double>.Zero);
                    gap += (thresholds * Vector256.Abs(values[block])) - (primers[block] * values[block])
                        + (LimitsTowards(primers[block], limits[block], reverseLimits[block]) * excess);
                }
            }
        }

        return Lanes.Sum(gap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Thresholds(Vector256<double> costs, int satellite) =>
        (costs + Vector256.Create(FuelMultipliers[satellite])) * _problem.FuelWeights[satellite];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> LimitsTowards(
        Vector256<double> primers, Vector256<double> limits, Vector256<double> reverseLimits) =>
        Vector256.ConditionalSelect(Vector256.LessThan(primers, Vector256<double>.Zero), reverseLimits, limits);
}
