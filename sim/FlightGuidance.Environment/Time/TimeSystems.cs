namespace FlightGuidance.SpaceEnvironment.Time;

/// <summary>The clocks that an orbit file may read, by their CCSDS names.</summary>
internal static class TimeSystems
{
    public const string Utc = "UTC";
    public const string Ut1 = "UT1";
    private const int TaiMinusGpsS = 19;

    public static IReadOnlyList<string> Names { get; } = [Utc, "TAI", "GPS", "TT", "TDB", Ut1];

    /// <summary>
    /// Null for an atomic clock before 1972. UT1 needs measured data, so only <see cref="FileClock"/> reads it.
    /// </summary>
    public static Instant? ToInstant(DateTime minute, decimal seconds, string system)
    {
        DateTime reading = minute.AddTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
        Instant instant = system switch
        {
            Utc => Instant.FromUtc(minute, seconds),
            "TAI" => Instant.FromTai(reading),
            "GPS" => Instant.FromTai(reading).Plus(TaiMinusGpsS),
            "TT" => Instant.FromTt(reading),
            "TDB" => Instant.FromTt(Subtract(reading, TdbMinusTtS(Instant.FromTt(reading).TtCenturies))),
            _ => throw new ArgumentOutOfRangeException(nameof(system)),
        };
        return system is Utc || instant.UtcReading.Year >= LeapSeconds.FirstYear ? instant : null;
    }

    // In whole ticks, as the scenario's epoch is written.
    private static DateTime Subtract(DateTime reading, double seconds) =>
        reading.AddTicks(-(long)Math.Round(seconds * TimeSpan.TicksPerSecond));

    // The largest terms of Fairhead and Bretagnon's series, good to 10 microseconds.
    private static double TdbMinusTtS(double centuries) =>
        (1657e-6 * Math.Sin((628.3076 * centuries) + 6.2401))
        + (22e-6 * Math.Sin((575.3385 * centuries) + 4.2970))
        + (14e-6 * Math.Sin((1256.6152 * centuries) + 6.1969))
        + (5e-6 * Math.Sin((606.9777 * centuries) + 4.0212))
        + (5e-6 * Math.Sin((52.9691 * centuries) + 0.4444))
        + (2e-6 * Math.Sin((21.3299 * centuries) + 5.5431))
        + (10e-6 * centuries * Math.Sin((628.3076 * centuries) + 4.2490));
}
