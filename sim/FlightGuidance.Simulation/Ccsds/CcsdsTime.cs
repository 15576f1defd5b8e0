using System.Globalization;
using System.Text.RegularExpressions;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Ccsds;

/// <summary>CCSDS time codes, and the time systems that have a fixed relation to UTC.</summary>
internal static partial class CcsdsTime
{
    private const int FirstLeapOffsetS = 10;

    /// <summary>
    /// The months, as yyyymm, at whose start TAI - UTC grew by a second from its 10 s of 1972 (IERS Bulletin C).
    /// </summary>
    private static readonly int[] LeapMonths =
    [
        197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207, 198307, 198507, 198801,
        199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701,
    ];

    public static IReadOnlyList<string> Systems { get; } = ["UTC", "TAI", "GPS", "TT"];

    /// <summary>The reading of the file's clock, by calendar date or by day of the year.</summary>
    public static DateTimeOffset Parse(Field field)
    {
        Match match = TimeCode().Match(field.Value);
        int Part(string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
        if (match.Success && Part("year") is > ScenarioLimits.FirstYear and <= ScenarioLimits.LastYear and int year)
        {
            bool isOrdinal = !match.Groups["month"].Success;
            int month = isOrdinal ? 1 : Part("month");
            int days = isOrdinal ? new DateTime(year, 12, 31).DayOfYear : DateTime.DaysInMonth(year, month);
            if (Part("day") is >= 1 and int day && day <= days)
            {
                decimal seconds = decimal.Parse(match.Groups["second"].ValueSpan, CultureInfo.InvariantCulture);
                return new DateTimeOffset(year, month, 1, Part("hour"), Part("minute"), 0, TimeSpan.Zero)
                    .AddDays(day - 1)
                    .AddTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
            }
        }

        throw field.Error(
            $"expected a time such as 2026-01-31T12:00:00 or 2026-031T12:00:00, but found {UserText.Quote(field.Value)}.");
    }

    public static DateTimeOffset ToUtc(DateTimeOffset reading, string system)
    {
        if (system == "UTC")
        {
            return reading;
        }

        DateTimeOffset tai = reading + TimeSpan.FromMilliseconds(system switch { "GPS" => 19_000, "TT" => -32_184, _ => 0 });
        return tai.AddSeconds(-TaiMinusUtcS(tai.AddSeconds(-TaiMinusUtcS(tai))));
    }

    /// <summary>The seconds that pass between two UTC times, leap seconds included.</summary>
    public static double ElapsedS(DateTimeOffset from, DateTimeOffset to) =>
        (to - from).TotalSeconds + (TaiMinusUtcS(to) - TaiMinusUtcS(from));

    private static int TaiMinusUtcS(DateTimeOffset utc) =>
        FirstLeapOffsetS + LeapMonths.Count(month => month <= (100 * utc.Year) + utc.Month);

    [GeneratedRegex("""
        ^(?<year>[0-9]{4})-((?<month>0[1-9]|1[0-2])-(?<day>[0-9]{2})|(?<day>[0-9]{3}))
        T(?<hour>[01][0-9]|2[0-3]):(?<minute>[0-5][0-9]):(?<second>([0-5][0-9]|60)(\.[0-9]{1,20})?)Z?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TimeCode();
}
