using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// Multiplies the transposed constraint matrix by row weights without forming it. Rows are given latest first; between
/// two of them a satellite's costate is constant, and each control costs one dot product with its Γ.
/// </summary>
internal sealed class CostateSweep(FuelProblem problem, Controls controls)
{
    private readonly int _mostSegments = problem.Horizon.CapacitySteps + 1;
    private readonly EphemerisSegment[] _segments =
        new EphemerisSegment[problem.Satellites * (problem.Horizon.CapacitySteps + 1)];
    private readonly int[] _segmentCounts = new int[problem.Satellites];
    private readonly int[] _satellites = new int[problem.Satellites];
    private int _count;

    /// <summary>The satellites that the rows touched. The others' products are zero and are not written.</summary>
    public ReadOnlySpan<int> Satellites => _satellites.AsSpan(0, _count);

    /// <summary>Where a satellite's written products end: a whole number of blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndStep(int satellite) => Lanes.RoundUp(_segments[satellite * _mostSegments].EndStep);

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
            Sweep(satellite, _segments.AsSpan(satellite * _mostSegments, _segmentCounts[satellite]), products);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

        ref EphemerisSegment last = ref _segments[next - 1];
        int isNew = last.EndStep == step ? 0 : 1;
        ref EphemerisSegment segment = ref _segments[next - 1 + isNew];
        Lanes.SetToSum(ref segment.Costate, last.Costate, weight, costate);
        segment.EndStep = step;
        count += isNew;
    }

    // Each lane of a block takes the costate of the segment that its step lies in. The axes then share those costates.
    private void Sweep(int satellite, ReadOnlySpan<EphemerisSegment> segments, double[] products)
    {
        ReadOnlySpan<int> axes = controls.UsableAxes(satellite);
        ReadOnlySpan<Vector6Lanes> influences = problem.InfluencesOf(satellite).InLanes;
        int stride = problem.Horizon.Stride / Lanes.Width;
        Span<Vector256<double>> results = Lanes.Of(products.AsSpan(problem.ControlIndex(satellite, 0, 0)));
        Vector256<double> x = default, y = default, z = default, rateX = default, rateY = default, rateZ = default;
        int next = 0;
        int firstBlock = problem.FirstStep / Lanes.Width;
        for (int block = (EndStep(satellite) / Lanes.Width) - 1; block >= firstBlock; block--)
        {
            for (; next < segments.Length && segments[next].EndStep > block * Lanes.Width; next++)
            {
                ref readonly EphemerisSegment segment = ref segments[next];
                Vector256<double> before = Vector256.LessThan(Lanes.Indices(block), Vector256.Create((double)segment.EndStep));
                x = Vector256.ConditionalSelect(before, Vector256.Create(segment.Costate.Position.X), x);
                y = Vector256.ConditionalSelect(before, Vector256.Create(segment.Costate.Position.Y), y);
                z = Vector256.ConditionalSelect(before, Vector256.Create(segment.Costate.Position.Z), z);
                rateX = Vector256.ConditionalSelect(before, Vector256.Create(segment.Costate.Velocity.X), rateX);
                rateY = Vector256.ConditionalSelect(before, Vector256.Create(segment.Costate.Velocity.Y), rateY);
                rateZ = Vector256.ConditionalSelect(before, Vector256.Create(segment.Costate.Velocity.Z), rateZ);
            }

            foreach (int axis in axes)
            {
                ref readonly Vector6Lanes influence = ref influences[(axis * stride) + block];
                results[(axis * stride) + block] = ((influence[0] * x) + (influence[1] * y) + (influence[2] * z))
                    + ((influence[3] * rateX) + (influence[4] * rateY) + (influence[5] * rateZ));
            }

            (x, y, z) = (Earliest(x), Earliest(y), Earliest(z));
            (rateX, rateY, rateZ) = (Earliest(rateX), Earliest(rateY), Earliest(rateZ));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<double> Earliest(Vector256<double> lanes) => Vector256.Create(lanes.ToScalar());
    }

    /// <summary>The costate of the steps before a row and after the next earlier one.</summary>
    private struct EphemerisSegment(int endStep, Vector6 costate)
    {
        public int EndStep = endStep;
        public Vector6 Costate = costate;
    }
}
