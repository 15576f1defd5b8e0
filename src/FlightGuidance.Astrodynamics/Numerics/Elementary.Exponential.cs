namespace FlightGuidance.Astrodynamics;

internal static partial class Elementary
{
    /// <summary>Beyond this size of x, exp x has overflowed or underflowed.</summary>
    private const double LargestExponent = 750;

    private static DoubleDouble Ln2 => new(0.6931471805599453, 2.3190468138462996e-17);

    private static DoubleDouble OneThird => new(1.0 / 3, 1.850371707708594e-17);

    private static DoubleDouble OneFifth => new(1.0 / 5, -1.1102230246251566e-17);

    /// <summary>(exp r - 1 - r) / r², in powers of r.</summary>
    private static ReadOnlySpan<double> ExponentialSeries =>
    [
        1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5_040, 1.0 / 40_320, 1.0 / 362_880,
        1.0 / 3_628_800, 1.0 / 39_916_800, 1.0 / 479_001_600, 1.0 / 6_227_020_800, 1.0 / 87_178_291_200,
    ];

    /// <summary>(atanh s - s - s³/3 - s⁵/5) / s⁷, in powers of s².</summary>
    private static ReadOnlySpan<double> LogarithmSeries =>
        [1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23, 1.0 / 25, 1.0 / 27];

    public static double Exp(double x) =>
        Math.Abs(x) < LargestExponent ? ExpOf(x) : x > 0 ? double.PositiveInfinity : x < 0 ? 0 : double.NaN;

    /// <summary>The natural logarithm.</summary>
    public static double Log(double x) =>
        x > 0 ? (double.IsFinite(x) ? LogOf(x).Head : x) : x == 0 ? double.NegativeInfinity : double.NaN;

    public static double Cbrt(double x) =>
        x == 0 || !double.IsFinite(x) ? x : Math.CopySign(ExpOf(LogOf(Math.Abs(x)) * OneThird), x);

    /// <summary>x to the power y. A square is much quicker as x * x.</summary>
    public static double Pow(double x, double y)
    {
        if (y == 0 || x == 1 || (x == -1 && double.IsInfinity(y)))
        {
            return 1;
        }

        if (x < 0 && double.IsFinite(x) && Math.Floor(y) != y)
        {
            return double.NaN;
        }

        double size = PowOfSize(Math.Abs(x), y);
        return double.IsNegative(x) && double.IsOddInteger(y) ? -size : size;
    }

    private static double PowOfSize(double size, double y)
    {
        if (size == 1)
        {
            return 1;
        }

        DoubleDouble logarithm = size > 0 && double.IsFinite(size) ? LogOf(size) : Log(size);
        double roughExponent = logarithm.Head * y;
        return Math.Abs(roughExponent) < LargestExponent ? ExpOf(logarithm * y) : Exp(roughExponent);
    }

    /// <summary>exp x = 2^k exp r, where r = x - k ln 2 and |r| ≤ (ln 2) / 2.</summary>
    private static double ExpOf(DoubleDouble x)
    {
        double k = Math.Round(x.Head / Ln2.Head);
        (double r, double tail) = x - (Ln2 * k);
        DoubleDouble line = DoubleDouble.Sum(1, r);
        double rest = (r * r * Polynomial(ExponentialSeries, r)) + (tail * line.Head);
        return Math.ScaleB(line.Head + (line.Tail + rest), (int)k);
    }

    /// <summary>
    /// ln x = k ln 2 + 2 atanh s, where x = 2^k m, √½ ≤ m ≤ √2 and s = (m - 1) / (m + 1). The result has about 68 correct bits,
    /// because <see cref="Pow"/> magnifies its error up to 750 times.
    /// </summary>
    private static DoubleDouble LogOf(double x)
    {
        int k = Math.ILogB(x);
        double m = Math.ScaleB(x, -k);
        if (m * m > 2)
        {
            (k, m) = (k + 1, m / 2);
        }

        DoubleDouble s = (m - 1) / DoubleDouble.Sum(m, 1);
        DoubleDouble square = s * s;
        DoubleDouble fromFifth = OneFifth + (square.Head * Polynomial(LogarithmSeries, square.Head));
        DoubleDouble atanh = s + (s * square * (OneThird + (square * fromFifth)));
        return (Ln2 * k) + atanh + atanh;
    }
}
