namespace FlightGuidance.Simulation.Time;

/// <summary>TAI − UTC since 1972, when it became a whole number of seconds. After the last entry it stays as it is.</summary>
internal static class LeapSeconds
{
    public const int FirstYear = 1972;
    private const int FirstOffsetS = 10;

    /// <summary>The years in which the offset had grown by a second on 1 January, and on 1 July (IERS Bulletin C).</summary>
    private static readonly int[] Januaries =
        [1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017];

    private static readonly int[] Julys = [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015];

    /// <exception cref="ArgumentOutOfRangeException">The date is before 1972.</exception>
    public static int TaiMinusUtcS(DateTime utc)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(utc.Year, FirstYear);
        return FirstOffsetS + Januaries.Count(year => year <= utc.Year) + Julys.Count(year => new DateTime(year, 7, 1) <= utc);
    }
}
