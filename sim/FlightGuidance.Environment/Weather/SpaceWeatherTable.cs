using System.Collections.Immutable;

namespace FlightGuidance.SpaceEnvironment.Weather;

/// <summary>The indices of one UTC day, or of one month if the row is a monthly prediction.</summary>
/// <param name="Date">The day, or the month's first day.</param>
/// <param name="F107">The 10.7 cm flux as observed at the Earth, not adjusted to 1 au, in solar flux units.</param>
/// <param name="MeanF107">The mean of that flux over the 81 days centred on the date.</param>
/// <param name="Ap">The eight three-hourly values of ap. A monthly prediction has none.</param>
internal sealed record SpaceWeatherRow(DateOnly Date, double F107, double MeanF107, ImmutableArray<double> Ap)
{
    public const int ApPerDay = 8;
    public const double LeastF107 = 40;
    public const double GreatestF107 = 1000;
    public const double GreatestAp = 400;

    public bool IsPlausible => F107 is >= LeastF107 and <= GreatestF107 && MeanF107 is >= LeastF107 and <= GreatestF107
        && Ap.Length is 0 or ApPerDay && Ap.All(ap => ap is >= 0 and <= GreatestAp);
}

/// <summary>Rows of space weather, in the order of their dates and with no date twice.</summary>
internal sealed class SpaceWeatherTable(ImmutableArray<SpaceWeatherRow> rows)
{
    /// <summary>Monthly predictions may start in the second month after the daily ones end.</summary>
    private const int LongestMonthlyGapDays = 62;

    private readonly ImmutableArray<DateOnly> _dates = [.. rows.Select(row => row.Date)];

    public ImmutableArray<SpaceWeatherRow> Rows => rows;

    /// <summary>The day's own row, or one interpolated between monthly predictions. Null if the day is not covered.</summary>
    public SpaceWeatherRow? On(DateOnly date)
    {
        int index = IndexAtOrBefore(date);
        if (index < 0 || rows[index].Date == date)
        {
            return index < 0 ? null : rows[index];
        }

        SpaceWeatherRow before = rows[index];
        if (rows.ElementAtOrDefault(index + 1) is { Date.Day: 1 } after
            && after.Date.DayNumber - before.Date.DayNumber is <= LongestMonthlyGapDays and int gapDays)
        {
            double fraction = (double)(date.DayNumber - before.Date.DayNumber) / gapDays;
            return new(
                date,
                before.F107 + (fraction * (after.F107 - before.F107)),
                before.MeanF107 + (fraction * (after.MeanF107 - before.MeanF107)),
                []);
        }

        return before is { Ap.IsEmpty: true, Date.Day: 1 } && date < before.Date.AddMonths(1)
            ? before with { Date = date }
            : null;
    }

    /// <summary>The last row that is not after the date, or else the first row.</summary>
    public SpaceWeatherRow LatestBy(DateOnly date) => rows[Math.Max(0, IndexAtOrBefore(date))];

    /// <summary>The rows on which the days of a span depend.</summary>
    public SpaceWeatherTable Covering(DateOnly first, DateOnly last) =>
        new(rows[Math.Max(0, IndexAtOrBefore(first))..Math.Min(rows.Length, IndexAtOrBefore(last) + 2)]);

    private int IndexAtOrBefore(DateOnly date) => _dates.BinarySearch(date) is var index && index >= 0 ? index : ~index - 1;
}
