using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization.Simplex;

/// <summary>
/// Multiplies the transposed constraint matrix by row weights without forming it. Rows are given latest first; between
/// two of them a satellite's costate is constant, and each control costs one dot product with its Γ.
/// </summary>
internal sealed class CostateSweep(FuelProblem problem, Controls controls)
{
    // By the lane of a step, a mask of the lanes after it.
    private readonly Vector256<double>[] _lanesAfter =
    [
        Vector256.Create(0, -1L, -1, -1).AsDouble(),
        Vector256.Create(0, 0L, -1, -1).AsDouble(),
        Vector256.Create(0, 0L, 0, -1).AsDouble(),
        Vector256<double>.Zero,
    ];

    private readonly int _mostSegments = problem.Horizon.CapacitySteps + 1;
    private readonly Segment[] _segments = new Segment[problem.Satellites * (problem.Horizon.CapacitySteps + 1)];
    private readonly int[] _segmentCounts = new int[problem.Satellites];
    private readonly int[] _satellites = new int[problem.Satellites];
    private int _count;

    /// <summary>The satellites that the rows touched. The others' products are zero and are not written.</summary>
    public ReadOnlySpan<int> Satellites => _satellites.AsSpan(0, _count);

    /// <summary>Where a satellite's written products end: a whole number of blocks.</summary>
    public int EndStep(int satellite) => Lanes.RoundUp(_segments[satellite * _mostSegments].EndStep, Horizon.BlockSteps);

    public void Begin()
    {
        foreach (int satellite in Satellites)
        {
            _segmentCounts[satellite] = 0;
        }

        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Row row, double weight)
    {
        Add(row.Plus, row.Step, row.Costate, weight);
        if (row.Minus >= 0)
        {
            Add(row.Minus, row.Step, row.MinusCostate, -weight);
        }
    }

    public void WriteProducts(double[] products)
    {
        foreach (int satellite in Satellites)
        {
            Span<Segment> segments = _segments.AsSpan(satellite * _mostSegments, _segmentCounts[satellite] + 1);
            segments[^1].EndStep = problem.FirstStep;
            foreach (int axis in controls.UsableAxes(satellite))
            {
                Sweep(
                    segments,
                    problem.InfluencesOf(satellite).InLanes(axis),
                    Lanes.Of(products, problem.ControlIndex(satellite, axis, 0), EndStep(satellite)));
            }
        }
    }

    private void Add(int satellite, int step, in Vector6 costate, double weight)
    {
        ref int count = ref _segmentCounts[satellite];
        int next = (satellite * _mostSegments) + count;
        if (count == 0)
        {
            _satellites[_count++] = satellite;
            _segments[next] = new(step, weight * costate);
            count = 1;
            return;
        }

        ref Segment last = ref _segments[next - 1];
        int isNew = last.EndStep == step ? 0 : 1;
        ref Segment segment = ref _segments[next - 1 + isNew];
        Lanes.SetToSum(ref segment.Costate, last.Costate, weight, costate);
        segment.EndStep = step;
        count += isNew;
    }

    // Whole vectors are written. A segment's top one keeps its later lanes; the next segment overwrites its bottom one's
    // earlier lanes.
    private void Sweep(ReadOnlySpan<Segment> segments, ReadOnlySpan<Vector6Lanes> influences, Span<Vector256<double>> products)
    {
        products[((segments[0].EndStep - 1) / Lanes.Width)..].Clear();
        for (int index = 0; index < segments.Length - 1; index++)
        {
            ref readonly Vector6 costate = ref segments[index].Costate;
            (uint top, uint lane) = Math.DivRem((uint)segments[index].EndStep - 1, Lanes.Width);
            products[(int)top] =
                Vector256.ConditionalSelect(_lanesAfter[lane], products[(int)top], influences[(int)top].Dot(costate));
            for (int block = (int)((uint)segments[index + 1].EndStep / Lanes.Width); block < top; block++)
            {
                products[block] = influences[block].Dot(costate);
            }
        }
    }

    /// <summary>The costate of the steps before a row and after the next earlier one.</summary>
    private struct Segment(int endStep, Vector6 costate)
    {
        public int EndStep = endStep;
        public Vector6 Costate = costate;
    }
}
