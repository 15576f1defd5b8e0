namespace FlightGuidance.Astrodynamics;

internal static partial class Elementary
{
    /// <summary>Below this, atan x and asin x round to x.</summary>
    private const double NegligibleAngleRad = 1.0 / (1L << 60);

    /// <summary>(atan u - u) / u³, in powers of u².</summary>
    private static ReadOnlySpan<double> ArctangentSeries =>
        [-1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13, -1.0 / 15];

    public static double Asin(double sine) =>
        Math.Abs(sine) < NegligibleAngleRad ? sine
        : Math.Abs(sine) <= 1 ? Math.CopySign(AngleAboveAxisRad(Math.Abs(sine), OtherLeg(sine)).Head, sine)
        : double.NaN;

    public static double Acos(double cosine) =>
        Math.Abs(cosine) <= 1 ? AngleAboveAxisRad(OtherLeg(cosine), cosine).Head : double.NaN;

    /// <summary>The angle from the x axis to the point (x, y), from -π to π.</summary>
    public static double Atan2(double y, double x)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
        {
            return double.NaN;
        }

        if (double.IsInfinity(x) || double.IsInfinity(y))
        {
            (x, y) = (Math.CopySign(double.IsInfinity(x) ? 1 : 0, x), Math.CopySign(double.IsInfinity(y) ? 1 : 0, y));
        }

        if (y == 0)
        {
            return Math.CopySign(double.IsNegative(x) ? Math.PI : 0, y);
        }

        if (x > 0 && Math.Abs(y) / x < NegligibleAngleRad)
        {
            return y / x;
        }

        int exponent = Math.ILogB(Math.Max(Math.Abs(x), Math.Abs(y)));
        return Math.CopySign(AngleAboveAxisRad(Math.ScaleB(Math.Abs(y), -exponent), Math.ScaleB(x, -exponent)).Head, y);
    }

    /// <summary>√(1 - leg²).</summary>
    private static DoubleDouble OtherLeg(double leg) => (DoubleDouble.Sum(1, -leg) * DoubleDouble.Sum(1, leg)).Sqrt();

    /// <summary>The angle of a point with y ≥ 0, whose larger coordinate is near 1 in size.</summary>
    private static DoubleDouble AngleAboveAxisRad(DoubleDouble y, DoubleDouble x)
    {
        bool isBehind = x.Head < 0;
        x = isBehind ? -x : x;
        DoubleDouble angleRad = y.Head > x.Head
            ? new DoubleDouble(Pi.Head / 2, Pi.Tail / 2) - FirstOctantAngleRad(x, y)
            : FirstOctantAngleRad(y, x);
        return isBehind ? Pi - angleRad : angleRad;
    }

    /// <summary>atan(y/x) = atan c + atan u, where c is the eighth nearest to y/x and u = (y - c x) / (x + c y).</summary>
    private static DoubleDouble FirstOctantAngleRad(DoubleDouble y, DoubleDouble x)
    {
        double eighths = Math.Round(8 * y.Head / x.Head);
        DoubleDouble u = (y - (x * (eighths / 8))) / (x + (y * (eighths / 8)));
        double square = u.Head * u.Head;
        return ArctangentOfEighths((int)eighths) + u + (u.Head * square * Polynomial(ArctangentSeries, square));
    }

    private static DoubleDouble ArctangentOfEighths(int eighths) => eighths switch
    {
        0 => new(0, 0),
        1 => new(0.12435499454676144, -3.1253241424539383e-18),
        2 => new(0.24497866312686414, 1.0698755618734451e-17),
        3 => new(0.35877067027057225, -2.4623815582638635e-17),
        4 => new(0.4636476090008061, 2.2698777452961687e-17),
        5 => new(0.5585993153435624, -5.4556305485916264e-18),
        6 => new(0.6435011087932844, 1.5834785051444286e-17),
        7 => new(0.7188299996216245, -2.1478388444456983e-17),
        _ => new(Pi.Head / 4, Pi.Tail / 4),
    };
}
