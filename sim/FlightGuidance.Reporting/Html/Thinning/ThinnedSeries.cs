namespace FlightGuidance.Reporting.Html.Thinning;

/// <summary>
/// A series of any length in bounded memory. Samples are gathered in buckets that double in width as the series grows,
/// and each bucket keeps its least and its greatest. So no peak is lost, nor the ends, nor the fact of a gap.
/// </summary>
internal sealed class ThinnedSeries(int maxBuckets)
{
    private readonly List<Bucket> _buckets = [];
    private long _samplesPerBucket = 1;
    private long _samples;
    private Point _first;
    private Point _last;

    /// <summary>Adds a sample with an x no less than the last. A y that is null or not finite is a gap.</summary>
    public void Add(double x, double? y)
    {
        _last = new(x, y is { } value && double.IsFinite(value) ? value : double.NaN);
        var bucket = new Bucket(_last, _last, double.IsNaN(_last.Y) ? x : double.PositiveInfinity);
        if (_samples == 0)
        {
            _first = _last;
        }

        if (_samples == _samplesPerBucket * maxBuckets)
        {
            Halve();
        }

        if (_samples++ % _samplesPerBucket == 0)
        {
            _buckets.Add(bucket);
        }
        else
        {
            _buckets[^1] = _buckets[^1].Join(bucket);
        }
    }

    /// <summary>The points kept, in order, with NaN for a gap. Of equal values in a row, a line needs only the ends.</summary>
    public Point[] Points(bool keepRepeats = false)
    {
        Point[] kept =
        [
            .. _buckets.SelectMany(bucket => bucket.Points()).Prepend(_first).Append(_last).Distinct().OrderBy(point => point.X),
        ];
        return _samples == 0 ? [] : [.. kept.Where((point, index) => keepRepeats || !IsRepeat(index))];

        bool IsRepeat(int index) =>
            index > 0 && index < kept.Length - 1 && IsLikeNext(index - 1) && IsLikeNext(index);

        bool IsLikeNext(int index) => kept[index].Y.Equals(kept[index + 1].Y);
    }

    private void Halve()
    {
        int half = (_buckets.Count + 1) / 2;
        for (int index = 0; index < half; index++)
        {
            _buckets[index] = _buckets[2 * index].Join(_buckets[Math.Min((2 * index) + 1, _buckets.Count - 1)]);
        }

        _buckets.RemoveRange(half, _buckets.Count - half);
        _samplesPerBucket *= 2;
    }

    public readonly record struct Point(double X, double Y);

    private readonly record struct Bucket(Point Least, Point Greatest, double FirstGapX)
    {
        public Bucket Join(Bucket later) => new(
            later.Least.Y < Least.Y || double.IsNaN(Least.Y) ? later.Least : Least,
            later.Greatest.Y > Greatest.Y || double.IsNaN(Greatest.Y) ? later.Greatest : Greatest,
            Math.Min(FirstGapX, later.FirstGapX));

        public Point[] Points() => double.IsFinite(FirstGapX) ? [Least, Greatest, new(FirstGapX, double.NaN)] : [Least, Greatest];
    }
}
