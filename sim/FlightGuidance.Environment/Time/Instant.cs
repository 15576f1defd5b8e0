using System.Globalization;

namespace FlightGuidance.SpaceEnvironment.Time;

/// <summary>
/// A moment, independent of any time scale. It counts TAI seconds, so a sum or difference is the time that really passes. The
/// whole seconds are kept apart, since a single double would round the time by a millimetre of travel.
/// </summary>
internal readonly record struct Instant : IComparable<Instant>
{
    public const double SecondsPerDay = 86400;
    private const double SecondsPerCentury = 36525 * SecondsPerDay;
    private const double TtMinusTaiS = 32.184;
    private const int SecondsColumn = 17;

    private static readonly DateTime NoonOf2000 = new(2000, 1, 1, 12, 0, 0);

    private readonly double _wholeS;
    private readonly double _fractionS;

    private Instant(double wholeS, double restS) =>
        (_wholeS, _fractionS) = (wholeS + Math.Floor(restS), restS - Math.Floor(restS));

    /// <summary>Julian centuries of Terrestrial Time since J2000, the argument of precession and the ephemerides.</summary>
    public double TtCenturies => (_wholeS + _fractionS + TtMinusTaiS) / SecondsPerCentury;

    /// <summary>What UTC reads, to 100 ns. A leap second reads as 23:59:59 again.</summary>
    public DateTime UtcReading => LeapSeconds.ToUtc(TaiReading).Reading;

    private DateTime TaiReading =>
        NoonOf2000.AddTicks(((long)_wholeS * TimeSpan.TicksPerSecond) + (long)Math.Round(_fractionS * TimeSpan.TicksPerSecond));

    public static bool operator <(Instant left, Instant right) => left.CompareTo(right) < 0;

    public static bool operator >(Instant left, Instant right) => left.CompareTo(right) > 0;

    public static bool operator <=(Instant left, Instant right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Instant left, Instant right) => left.CompareTo(right) >= 0;

    public static Instant FromTai(DateTime reading)
    {
        (long wholeS, long ticks) = Math.DivRem(reading.Ticks, TimeSpan.TicksPerSecond);
        return new(wholeS - (NoonOf2000.Ticks / TimeSpan.TicksPerSecond), (double)ticks / TimeSpan.TicksPerSecond);
    }

    public static Instant FromTt(DateTime reading) =>
        FromTai(reading.AddTicks(-(long)Math.Round(TtMinusTaiS * TimeSpan.TicksPerSecond)));

    public static Instant FromUtc(DateTime reading) => FromTai(reading).Plus(LeapSeconds.TaiMinusUtcS(reading));

    /// <summary>The seconds, rounded to 100 ns, count evenly from the start of the minute, and so reach a leap second.</summary>
    public static Instant FromUtc(DateTime minute, decimal seconds) =>
        FromTai(minute.AddTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))).Plus(LeapSeconds.TaiMinusUtcS(minute));

    public Instant Plus(double seconds) => new(_wholeS + Math.Floor(seconds), _fractionS + (seconds - Math.Floor(seconds)));

    /// <summary>The nearest whole 100 ns, to which a scenario's epoch is written.</summary>
    public Instant RoundedToTicks() => FromTai(TaiReading);

    public double SecondsSince(Instant earlier) => _wholeS - earlier._wholeS + (_fractionS - earlier._fractionS);

    public int CompareTo(Instant other) => (_wholeS, _fractionS).CompareTo((other._wholeS, other._fractionS));

    /// <summary>UTC in ISO 8601, with as many decimals as it needs.</summary>
    public override string ToString() => ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'");

    /// <inheritdoc cref="WriteUtc"/>
    public string ToString(string pattern)
    {
        Span<char> text = stackalloc char[pattern.Length];
        return new(text[..WriteUtc(text, pattern)]);
    }

    /// <summary>UTC, with 60 for a leap second, in a pattern that starts with <c>yyyy-MM-dd'T'HH:mm:ss</c>.</summary>
    public int WriteUtc(Span<char> text, string pattern)
    {
        (DateTime reading, bool isLeapSecond) = LeapSeconds.ToUtc(TaiReading);
        reading.TryFormat(text, out int length, pattern, CultureInfo.InvariantCulture);
        if (isLeapSecond)
        {
            "60".CopyTo(text[SecondsColumn..]);
        }

        return length;
    }

    /// <summary>The days of UT1 since its noon of 1 January 2000, as whole days and the rest.</summary>
    public (double Whole, double Fraction) Ut1Days(double ut1MinusTaiS)
    {
        double days = Math.Floor(_wholeS / SecondsPerDay);
        return (days, (_wholeS - (days * SecondsPerDay) + _fractionS + ut1MinusTaiS) / SecondsPerDay);
    }
}
