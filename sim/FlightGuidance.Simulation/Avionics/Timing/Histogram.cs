namespace FlightGuidance.Simulation.Avionics.Timing;

/// <summary>
/// Percentiles of any number of non-negative values in fixed memory. A bucket is the exponent and the leading bits of a
/// value, so a percentile is under 0.8% too low, and exact for whole numbers up to 256.
/// </summary>
internal sealed class Histogram
{
    private const int DroppedBits = 52 - 7;
    private static readonly int LowestKey = Key(1.0 / 1024);
    private static readonly int HighestKey = Key(1L << 32);

    private readonly long[] _counts = new long[HighestKey - LowestKey + 1];
    private long _count;
    private double _max;

    public Percentiles Percentiles => new(_count, Percentile(50), Percentile(99), _max);

    public void Add(double value)
    {
        _counts[Math.Clamp(Key(value), LowestKey, HighestKey) - LowestKey]++;
        _count++;
        _max = Math.Max(_max, value);
    }

    private static int Key(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> DroppedBits);

    /// <summary>By the nearest-rank rule. The lowest bucket stands for zero.</summary>
    private double Percentile(int percent)
    {
        long rank = ((_count * percent) + 99) / 100;
        int bucket = 0;
        for (long seen = _counts[0]; seen < rank; seen += _counts[bucket])
        {
            bucket++;
        }

        return bucket == 0 ? 0 : BitConverter.Int64BitsToDouble((long)(bucket + LowestKey) << DroppedBits);
    }
}
