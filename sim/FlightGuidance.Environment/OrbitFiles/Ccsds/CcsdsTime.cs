using System.Globalization;
using System.Text.RegularExpressions;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>CCSDS time codes, by calendar date or by day of the year.</summary>
internal static partial class CcsdsTime
{
    public static Instant Parse(MessageField field, string system, FileClock clock)
    {
        (DateTime minute, decimal seconds) = Reading(field);
        bool isLeapSecond = seconds >= 60 && system == TimeSystems.Utc && minute is { Hour: 23, Minute: 59 };

        // Elsewhere, exactly 60 comes from a writer that rounded the seconds up.
        if (isLeapSecond ? !LeapSeconds.LeapSecondFollows(minute.AddSeconds(59)) : seconds > 60)
        {
            throw field.Error($"{UserText.Quote(field.Value)} is in a leap second, but none is known at that time in {system}.");
        }

        return clock.ToInstant(minute, seconds, system)
            ?? throw field.Error($"{UserText.Quote(field.Value)} is before {LeapSeconds.FirstYear}, "
                + $"where the table of TAI - UTC starts, so a time in {system} cannot be used. Give the file in UTC.");
    }

    /// <summary>Null for a field that is missing or malformed. This is for times on which no state depends.</summary>
    public static Instant? TryParse(MessageField? field, string system, FileClock clock)
    {
        try
        {
            return field is { } given ? Parse(given, system, clock) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>The part of the time that is less than a second.</summary>
    public static decimal FractionS(MessageField field) => Reading(field).Seconds % 1;

    private static (DateTime Minute, decimal Seconds) Reading(MessageField field)
    {
        Match match = TimeCode().Match(field.Value);
        int Part(string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
        if (match.Success && Part("year") is > InputLimits.FirstYear and <= InputLimits.LastYear and int year)
        {
            bool isOrdinal = !match.Groups["month"].Success;
            int month = isOrdinal ? 1 : Part("month");
            int days = isOrdinal ? new DateTime(year, 12, 31).DayOfYear : DateTime.DaysInMonth(year, month);
            if (Part("day") is >= 1 and int day && day <= days)
            {
                return (
                    new DateTime(year, month, 1, Part("hour"), Part("minute"), 0).AddDays(day - 1),
                    decimal.Parse(match.Groups["second"].ValueSpan, CultureInfo.InvariantCulture));
            }
        }

        throw field.Error(
            $"expected a time such as 2026-01-31T12:00:00 or 2026-031T12:00:00, but found {UserText.Quote(field.Value)}.");
    }

    [GeneratedRegex("""
        ^(?<year>[0-9]{4})-((?<month>0[1-9]|1[0-2])-(?<day>[0-9]{2})|(?<day>[0-9]{3}))
        [T\ ](?<hour>[01][0-9]|2[0-3]):(?<minute>[0-5][0-9]):(?<second>([0-5][0-9]|60)(\.[0-9]{0,20})?)(Z|\+00:?00)?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TimeCode();
}
