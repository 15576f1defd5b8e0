namespace FlightGuidance.SpaceEnvironment.Time;

/// <summary>Turns the time stamps of one object in an orbit file into instants.</summary>
/// <param name="ut1MinusUtcS">UT1 − UTC at the scenario's epoch.</param>
/// <param name="epoch">The scenario's epoch. If that is still open, the first UT1 stamp that is read takes its place.</param>
internal sealed class FileClock(double ut1MinusUtcS, Instant? epoch)
{
    private DateTime? _epochUtc = epoch?.UtcReading;

    /// <summary>Null for an atomic clock before 1972, when UTC ran at another rate and in steps that are not tabled.</summary>
    public Instant? ToInstant(DateTime minute, decimal seconds, string system)
    {
        if (system != TimeSystems.Ut1)
        {
            return TimeSystems.ToInstant(minute, seconds, system);
        }

        // UT1 has no leap seconds, so it is UT1 − TAI that stays constant, and UT1 − UTC that jumps.
        DateTime reading = minute.AddTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
        DateTime evenUtc = reading.AddTicks(-(long)Math.Round(ut1MinusUtcS * TimeSpan.TicksPerSecond));
        _epochUtc ??= evenUtc;
        return Instant.FromTai(evenUtc).Plus(LeapSeconds.TaiMinusUtcS(_epochUtc.Value));
    }
}
