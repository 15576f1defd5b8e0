using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization.Simplex;

/// <summary>
/// Multiplies the transposed constraint matrix by row weights without forming it. Rows are given latest first; between
/// two of them a satellite's costate is constant, and each control costs one dot product with its Γ.
/// </summary>
internal sealed class CostateSweep(FuelProblem problem, Controls controls)
{
    private readonly Vector6[] _costates = new Vector6[problem.Satellites];
    private readonly int[] _reachedSteps = new int[problem.Satellites];
    private readonly int[] _endSteps = new int[problem.Satellites];
    private readonly int[] _satellites = new int[problem.Satellites];
    private int _count;
    private double[] _products = [];

    /// <summary>The satellites that the rows touched. The others' products are zero and are not written.</summary>
    public ReadOnlySpan<int> Satellites => _satellites.AsSpan(0, _count);

    /// <summary>Where a satellite's written products end: a whole number of blocks.</summary>
    public int EndStep(int satellite) => _endSteps[satellite];

    public void Begin(double[] products)
    {
        foreach (int satellite in Satellites)
        {
            _endSteps[satellite] = 0;
        }

        _count = 0;
        _products = products;
    }

    public void Add(in Row row, double weight)
    {
        Add(row.Plus, row.Step, weight * row.Costate);
        if (row.Minus >= 0)
        {
            Add(row.Minus, row.Step, -weight * row.Costate);
        }
    }

    public void End()
    {
        foreach (int satellite in Satellites)
        {
            SweepDownTo(satellite, problem.FirstStep);
        }
    }

    private void Add(int satellite, int step, in Vector6 costate)
    {
        if (_endSteps[satellite] != 0)
        {
            SweepDownTo(satellite, step);
            _costates[satellite] += costate;
            return;
        }

        _satellites[_count++] = satellite;
        _costates[satellite] = costate;
        _reachedSteps[satellite] = step;
        _endSteps[satellite] = Lanes.RoundUp(step, Horizon.BlockSteps);
        foreach (int axis in controls.UsableAxes(satellite))
        {
            _products.AsSpan(problem.ControlIndex(satellite, axis, step), _endSteps[satellite] - step).Clear();
        }
    }

    private void SweepDownTo(int satellite, int step)
    {
        int reached = _reachedSteps[satellite];
        if (step >= reached)
        {
            return;
        }

        // Whole vectors are written. The top one keeps its later lanes; the next segment overwrites the bottom one's earlier lanes.
        int top = (reached - 1) / Lanes.Width;
        int bottom = step / Lanes.Width;
        Vector256<double> later = Vector256.GreaterThanOrEqual(Vector256<double>.Indices, Vector256.Create((double)(reached - (top * Lanes.Width))));
        Vector6 costate = _costates[satellite];
        foreach (int axis in controls.UsableAxes(satellite))
        {
            ReadOnlySpan<Vector6Lanes> influences = problem.Horizon.InfluenceLanes(axis);
            Span<Vector256<double>> products = Lanes.Of(_products, problem.ControlIndex(satellite, axis, 0), problem.Horizon.Stride);
            products[top] = Vector256.ConditionalSelect(later, products[top], influences[top].Dot(costate));
            for (int block = bottom; block < top; block++)
            {
                products[block] = influences[block].Dot(costate);
            }
        }

        _reachedSteps[satellite] = step;
    }
}
