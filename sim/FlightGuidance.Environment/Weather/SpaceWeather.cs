namespace FlightGuidance.SpaceEnvironment.Weather;

/// <summary>
/// Solar and geomagnetic activity as continuous functions of time: each index is linear between the middles of its intervals.
/// </summary>
/// <param name="table">The recorded or predicted days, or null for constant activity.</param>
/// <param name="f107">The flux on days that the table does not cover. If it is null, the latest row holds on such days.</param>
/// <param name="ap">The ap on those days, and on days for which the table has no ap.</param>
internal sealed class SpaceWeather(SpaceWeatherTable? table, double? f107, double ap)
{
    /// <summary>Moderate solar activity.</summary>
    public const double DefaultF107 = 150;
    public const double DefaultAp = 15;

    /// <summary>Bartels's scale: the ap of Kp = 0, 1/3, 2/3 and so on to 9.</summary>
    private static readonly double[] ApOfKpThirds =
        [0, 2, 3, 4, 5, 6, 7, 9, 12, 15, 18, 22, 27, 32, 39, 48, 56, 67, 80, 94, 111, 132, 154, 179, 207, 236, 300, 400];

    // A step asks for the same few neighbouring days again and again.
    private readonly SpaceWeatherRow?[] _recentDays = new SpaceWeatherRow?[4];

    public static double KpOf(double ap)
    {
        int found = Array.BinarySearch(ApOfKpThirds, ap);
        int below = Math.Clamp(found >= 0 ? found : ~found - 1, 0, ApOfKpThirds.Length - 2);
        return (below + ((ap - ApOfKpThirds[below]) / (ApOfKpThirds[below + 1] - ApOfKpThirds[below]))) / 3;
    }

    /// <summary>The 10.7 cm flux, and its mean over 81 days.</summary>
    public (double Daily, double Mean) F107At(DateTime utc)
    {
        (long day, double fraction) = IntervalAt(utc, TimeSpan.TicksPerDay);
        (SpaceWeatherRow first, SpaceWeatherRow second) = (Day(day), Day(day + 1));
        return (
            first.F107 + (fraction * (second.F107 - first.F107)),
            first.MeanF107 + (fraction * (second.MeanF107 - first.MeanF107)));
    }

    public double KpAt(DateTime utc)
    {
        const int PerDay = SpaceWeatherRow.ApPerDay;
        double Kp(long interval) =>
            KpOf(Day(interval / PerDay).Ap is { IsEmpty: false } values ? values[(int)(interval % PerDay)] : ap);
        (long interval, double fraction) = IntervalAt(utc, TimeSpan.TicksPerDay / PerDay);
        return ((1 - fraction) * Kp(interval)) + (fraction * Kp(interval + 1));
    }

    /// <summary>The last interval whose middle is not after a time, and how far that time is towards the next middle.</summary>
    private static (long Index, double Fraction) IntervalAt(DateTime utc, long lengthTicks)
    {
        (long index, long ticks) = Math.DivRem(utc.Ticks - (lengthTicks / 2), lengthTicks);
        return (index, (double)ticks / lengthTicks);
    }

    private SpaceWeatherRow Day(long number)
    {
        DateOnly date = DateOnly.FromDayNumber((int)number);
        ref SpaceWeatherRow? row = ref _recentDays[number % _recentDays.Length];
        if (row?.Date != date)
        {
            row = table?.On(date) ?? (table is not null && f107 is null
                ? table.LatestBy(date) with { Date = date }
                : new(date, f107 ?? DefaultF107, f107 ?? DefaultF107, []));
        }

        return row!;
    }
}
