using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>The last quarter of an hour of one satellite's innovations, in blocks of a few seconds.</summary>
internal sealed class ResidualHistory(double meanMotionRadps)
{
    private readonly ResidualBlock[] _blocks = new ResidualBlock[HistoryBlocks];
    private readonly int[] _onsets = new int[HistoryBlocks];

    // The blocks' weighted residuals and weights again, close together for LargestSumSigma.
    private readonly (Vector256<double> Residual, Vector256<double> Weight)[] _sums =
        new (Vector256<double>, Vector256<double>)[HistoryBlocks];

    private ResidualBlock _open;
    private Vector3D _removedShare;
    private int _openS;
    private int _next;

    public int Count { get; private set; }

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

    /// <summary>The time from the start of a block to the end of the latest.</summary>
    public int AgeS(int block) => (Count - block) * BlockS;

    /// <summary>Adds an innovation as evidence.</summary>
    public void AddResidual(in Innovation innovation)
    {
        Vector3D weighted = innovation.ResidualM.Times(innovation.WeightPerM2);
        _open.WeightedResidual += weighted;
        _open.Weight += innovation.WeightPerM2;
        _open.ChiSquare += weighted.Dot(innovation.ResidualM);
        _open.DegreesOfFreedom += 3;
        _open.BiasRateM2ps = innovation.BiasRateM2ps;
    }

    /// <summary>Notes that the filter has been updated.</summary>
    public void AddUpdate(in StateError gains)
    {
        _open.Gains += gains;
        _removedShare += gains.MeasuredM.Times(new Vector3D(1, 1, 1) - _removedShare);
    }

    /// <summary>Ends a second; true if that completes a block.</summary>
    /// <param name="thrust">What faultless thrusters gave.</param>
    /// <param name="effectiveness">The share of that which the filter expects.</param>
    /// <param name="biasDecay">The share of the correlated error that outlasts a second.</param>
    public bool EndSecond(in ExpectedThrust thrust, Vector3D effectiveness, double biasDecay)
    {
        _open.ExpectedBodyMps2 += thrust.BodyMps2.Times(effectiveness) / BlockS;
        _open.PoweredAxes |= thrust.PoweredAxes;
        _open.PointingBody += thrust.PoweredAxes == BodyAxes.None ? default : thrust.PointingBody.GetValueOrDefault() / BlockS;
        _open.BiasDecay = (_openS == 0 ? 1 : _open.BiasDecay) * biasDecay;
        if (++_openS < BlockS)
        {
            return false;
        }

        Vector3D gain = _open.Gains.MeasuredM;
        _open.Visibility = new(Ratio(_removedShare.X, gain.X), Ratio(_removedShare.Y, gain.Y), Ratio(_removedShare.Z, gain.Z));
        _open.Attitude = thrust.Attitude;
        _blocks[_next] = _open;
        _sums[_next] = (InLanes(_open.WeightedResidual), InLanes(_open.Weight));
        _next = (_next + 1) % HistoryBlocks;
        Count = Math.Min(Count + 1, HistoryBlocks);
        (_openS, _open, _removedShare) = (0, default, default);
        return true;

        static double Ratio(double removed, double sumOfGains) => sumOfGains > 0 ? Math.Clamp(removed / sumOfGains, 0, 1) : 1;
    }

    /// <summary>
    /// Takes the residuals of the latest seconds out of the evidence, once they have been explained. Older residuals stay, and so
    /// do the gains and the thrust, so that a second fault which began meanwhile is still fitted with its true signature.
    /// </summary>
    public void Discount(int ageS)
    {
        _open = WithoutResiduals(_open);
        for (int index = Math.Max(0, Count - ((ageS + BlockS - 1) / BlockS)); index < Count; index++)
        {
            (_blocks[Place(index)], _sums[Place(index)]) = (WithoutResiduals(_blocks[Place(index)]), default);
        }
    }

    /// <summary>The χ² of all residuals from a block on, and its degrees of freedom.</summary>
    public (double ChiSquare, int DegreesOfFreedom) ChiSquareSince(int block)
    {
        (double sum, int count) = (0, 0);
        for (int index = block; index < Count; index++)
        {
            (sum, count) = (sum + this[index].ChiSquare, count + this[index].DegreesOfFreedom);
        }

        return (sum, count);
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

    private static ResidualBlock WithoutResiduals(in ResidualBlock block) =>
        block with { WeightedResidual = default, Weight = default, ChiSquare = 0, DegreesOfFreedom = 0 };

    private static Vector256<double> InLanes(Vector3D vector) => Vector256.Create(vector.X, vector.Y, vector.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Place(int index) => (uint)(_next + HistoryBlocks - Count + index) % HistoryBlocks;
}
