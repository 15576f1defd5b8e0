namespace FlightGuidance.SpaceEnvironment.Time;

/// <summary>
/// TAI − UTC since 1972, when it became a whole number of seconds. After the last entry it stays as it is. An earlier date
/// gets the offset of 1972, which lets UTC count on evenly but says nothing of TAI: <see cref="TimeSystems"/> refuses that.
/// </summary>
internal static class LeapSeconds
{
    public const int FirstYear = 1972;
    private const int FirstOffsetS = 10;

    /// <summary>The years in which the offset had grown by a second on 1 January, and on 1 July (IERS Bulletin C).</summary>
    private static readonly int[] Januaries =
        [1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017];

    private static readonly int[] Julys = [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015];

    /// <summary>The UTC midnight at the end of each leap second.</summary>
    private static readonly DateTime[] Ends =
        [.. Januaries.Select(year => new DateTime(year, 1, 1)).Concat(Julys.Select(year => new DateTime(year, 7, 1))).Order()];

    public static int TaiMinusUtcS(DateTime utc)
    {
        int index = Array.BinarySearch(Ends, utc);
        return FirstOffsetS + (index < 0 ? ~index : index + 1);
    }

    /// <summary>Whether this reading is in a 23:59:59 that a leap second follows.</summary>
    public static bool LeapSecondFollows(DateTime utc) => TaiMinusUtcS(utc.AddSeconds(1)) > TaiMinusUtcS(utc);

    /// <summary>What UTC reads at a reading of TAI. A leap second reads as 23:59:59 again.</summary>
    public static (DateTime Reading, bool IsLeapSecond) ToUtc(DateTime tai)
    {
        // Looking the offset up by the TAI reading gives the right value, except in the seconds just before a leap second ends,
        // where the value is 1 too large.
        int laterS = TaiMinusUtcS(tai);
        DateTime reading = tai.AddSeconds(-laterS);
        if (TaiMinusUtcS(reading) == laterS)
        {
            return (reading, false);
        }

        return LeapSecondFollows(reading) ? (reading, true) : (reading.AddSeconds(1), false);
    }
}
