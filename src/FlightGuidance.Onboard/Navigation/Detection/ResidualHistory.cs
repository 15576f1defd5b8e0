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
    private ResidualBlock _open;
    private int _openS;
    private int _next;

    public int Count { get; private set; }

    /// <summary>True once the oldest blocks are being overwritten.</summary>
    public bool IsFull => Count == HistoryBlocks;

    public bool HasOneThruster { get; private set; }

    public double MeanMotionRadps => meanMotionRadps;

    /// <summary>Oldest first.</summary>
    public ref readonly ResidualBlock this[int index] => ref _blocks[(_next + HistoryBlocks - Count + index) % HistoryBlocks];

    /// <summary>The next earlier block at which to try a fault's onset.</summary>
    public int OnsetBefore(int onset) => onset - 1 - ((Count - onset) / OnsetsPerAge);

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
        _next = (_next + 1) % HistoryBlocks;
        Count = Math.Min(Count + 1, HistoryBlocks);
        (_openS, _open) = (0, default);
        return true;
    }

    /// <summary>How far the mean of the latest residuals stands out, at most, over any length of time and on any axis.</summary>
    public double LargestSumSigma()
    {
        Vector3D sum = default;
        Vector3D weight = default;
        double largestSquared = 0;
        for (int index = Count - 1; index >= 0; index--)
        {
            sum += this[index].WeightedResidual;
            weight += this[index].Weight;
            Vector3D excess = sum.Times(sum) - (largestSquared * weight);
            for (int axis = 0; (excess.X > 0 || excess.Y > 0 || excess.Z > 0) && axis < 3; axis++)
            {
                largestSquared =
                    weight[axis] > 0 ? Math.Max(largestSquared, sum[axis] * sum[axis] / weight[axis]) : largestSquared;
            }
        }

        return Math.Sqrt(largestSquared);
    }
}
