namespace FlightGuidance.Simulation.Time;

/// <summary>
/// A moment, whatever clock is read. It counts TAI seconds, so a sum or difference is the time that really passes. The
/// whole seconds are kept apart, since one number would round a date to a millimetre of orbit.
/// </summary>
internal readonly record struct Instant
{
    public const double SecondsPerDay = 86400;
    private const double SecondsPerCentury = 36525 * SecondsPerDay;
    private const double TtMinusTaiS = 32.184;

    private static readonly DateTime NoonOf2000 = new(2000, 1, 1, 12, 0, 0);

    private readonly double _wholeS;
    private readonly double _fractionS;

    private Instant(double wholeS, double restS) =>
        (_wholeS, _fractionS) = (wholeS + Math.Floor(restS), restS - Math.Floor(restS));

    /// <summary>Julian centuries of Terrestrial Time since J2000, the argument of precession and the ephemerides.</summary>
    public double TtCenturies => (_wholeS + _fractionS + TtMinusTaiS) / SecondsPerCentury;

    public static Instant FromTai(DateTime reading)
    {
        (long wholeS, long ticks) = Math.DivRem((reading - NoonOf2000).Ticks, TimeSpan.TicksPerSecond);
        return new(wholeS, (double)ticks / TimeSpan.TicksPerSecond);
    }

    public static Instant FromTt(DateTime reading) => FromTai(reading).Plus(-TtMinusTaiS);

    /// <summary>A leap second, 23:59:60, is one second after 23:59:59.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The date is before 1972.</exception>
    public static Instant FromUtc(DateTime reading) => FromTai(reading).Plus(LeapSeconds.TaiMinusUtcS(reading));

    public Instant Plus(double seconds) => new(_wholeS + Math.Floor(seconds), _fractionS + (seconds - Math.Floor(seconds)));

    public double SecondsSince(Instant earlier) => _wholeS - earlier._wholeS + (_fractionS - earlier._fractionS);

    /// <summary>The days of UT1 since its noon of 1 January 2000, as whole days and the rest.</summary>
    public (double Whole, double Fraction) Ut1Days(double ut1MinusTaiS)
    {
        double days = Math.Floor(_wholeS / SecondsPerDay);
        return (days, (_wholeS - (days * SecondsPerDay) + _fractionS + ut1MinusTaiS) / SecondsPerDay);
    }
}
