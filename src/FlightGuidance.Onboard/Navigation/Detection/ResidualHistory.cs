using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>What a few seconds add to the residuals' record. Vectors are on the RTN axes unless named otherwise.</summary>
internal struct ResidualBlock
{
    /// <summary>The sum of the residuals over their variances.</summary>
    public Vector3D WeightedResidual { get; set; }

    /// <summary>The sum of the inverse variances.</summary>
    public Vector3D Weight { get; set; }

    public Vector3D PositionGain { get; set; }

    public Vector3D VelocityGainPerS { get; set; }

    /// <summary>The mean acceleration that the filter expected of the thrusters.</summary>
    public Vector3D ExpectedBodyMps2 { get; set; }

    /// <summary>The mean pointing of a steered thruster, counted as zero while it had no power.</summary>
    public Vector3D PointingBody { get; set; }

    public Attitude Attitude { get; set; }

    public BodyAxes PoweredAxes { get; set; }
}

/// <summary>The last quarter of an hour of one satellite's filter residuals.</summary>
internal sealed class ResidualHistory(double meanMotionRadps)
{
    private readonly ResidualBlock[] _blocks = new ResidualBlock[HistoryBlocks];
    private readonly int[] _onsets = new int[HistoryBlocks];

    // The blocks' weighted residuals and weights again, close together for LargestSumSigma.
    private readonly (Vector256<double> Residual, Vector256<double> Weight)[] _sums =
        new (Vector256<double>, Vector256<double>)[HistoryBlocks];

    private ResidualBlock _open;
    private int _openS;
    private int _next;

    public int Count { get; private set; }

    /// <summary>True once the oldest blocks are being overwritten.</summary>
    public bool IsFull => Count == HistoryBlocks;

    public bool HasOneThruster { get; private set; }

    public double MeanMotionRadps => meanMotionRadps;

    /// <summary>Oldest first.</summary>
    public ref readonly ResidualBlock this[int index] => ref _blocks[Place(index)];

    /// <summary>The blocks at which to try a fault's onset, latest first. They lie further apart with age.</summary>
    public ReadOnlySpan<int> Onsets
    {
        get
        {
            int count = 0;
            for (int onset = Count - 1; onset >= 0; onset -= 1 + ((Count - onset) / OnsetsPerAge))
            {
                _onsets[count++] = onset;
            }

            return _onsets.AsSpan(0, count);
        }
    }

    public void Clear() => (Count, _openS, _open) = (0, 0, default);

    public void AddResidual(in Innovation innovation, in FilterGains gains)
    {
        _open.WeightedResidual += innovation.ResidualM.Times(innovation.WeightPerM2);
        _open.Weight += innovation.WeightPerM2;
        _open.PositionGain += gains.Position.Times(new Vector3D(1, 1, 1) - _open.PositionGain);
        _open.VelocityGainPerS += gains.VelocityPerS;
    }

    /// <summary>Ends a second; true if that completes a block.</summary>
    public bool EndSecond(Vector3D expectedBodyMps2, in ExpectedThrust thrust)
    {
        _open.ExpectedBodyMps2 += expectedBodyMps2 / BlockS;
        _open.PoweredAxes |= thrust.PoweredAxes;
        if (thrust is { PointingBody: { } pointing, PoweredAxes: not BodyAxes.None })
        {
            _open.PointingBody += pointing / BlockS;
            HasOneThruster = true;
        }

        if (++_openS < BlockS)
        {
            return false;
        }

        _open.Attitude = thrust.Attitude;
        _blocks[_next] = _open;
        _sums[_next] = (InLanes(_open.WeightedResidual), InLanes(_open.Weight));
        _next = (_next + 1) % HistoryBlocks;
        Count = Math.Min(Count + 1, HistoryBlocks);
        (_openS, _open) = (0, default);
        return true;
    }

    /// <summary>How far the mean of the latest residuals stands out, at most, over any length of time and on any axis.</summary>
    public double LargestSumSigma()
    {
        Vector256<double> sum = default;
        Vector256<double> weight = default;
        Vector256<double> largestSquared = default;
        for (int index = Count - 1; index >= 0; index--)
        {
            ref (Vector256<double> Residual, Vector256<double> Weight) block = ref _sums[Place(index)];
            (sum, weight) = (sum + block.Residual, weight + block.Weight);
            largestSquared =
                Vector256.MaxNative(largestSquared, (sum * sum / weight) & Vector256.GreaterThan(weight, Vector256<double>.Zero));
        }

        return Math.Sqrt(Math.Max(largestSquared[0], Math.Max(largestSquared[1], largestSquared[2])));
    }

    private static Vector256<double> InLanes(Vector3D vector) => Vector256.Create(vector.X, vector.Y, vector.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Place(int index) => (uint)(_next + HistoryBlocks - Count + index) % HistoryBlocks;
}
