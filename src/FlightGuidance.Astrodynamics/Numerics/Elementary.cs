namespace FlightGuidance.Astrodynamics;

/// <summary>
/// The elementary functions of flight code. Those of <see cref="Math"/> call the C library, whose last bit depends on its
/// version and on the processor. These use only operations whose results IEEE 754 fixes, so they give the same bits everywhere.
/// Each is within one unit in the last place (ulp) for every argument, and treats zeros, infinities and NaN as IEEE 754 does.
/// </summary>
/// <remarks>
/// Each function reduces its argument to a short interval and sums a Taylor series there. The leading terms are kept as
/// <see cref="DoubleDouble"/>, so that the final rounding is most of the error.
/// </remarks>
internal static partial class Elementary
{
    /// <summary>√(x² + y²), with no overflow or underflow on the way.</summary>
    public static double Hypot(double x, double y)
    {
        double larger = Math.Max(Math.Abs(x), Math.Abs(y));
        if (larger == 0 || !double.IsFinite(larger))
        {
            return double.IsInfinity(x) || double.IsInfinity(y) ? double.PositiveInfinity : larger;
        }

        int exponent = Math.ILogB(larger);
        (x, y) = (Math.ScaleB(x, -exponent), Math.ScaleB(y, -exponent));
        return Math.ScaleB((DoubleDouble.Product(x, x) + DoubleDouble.Product(y, y)).Sqrt().Head, exponent);
    }

    /// <summary>c[0] + c[1] x + c[2] x² + ..., by Horner's rule.</summary>
    private static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        double sum = coefficients[^1];
        for (int power = coefficients.Length - 2; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }
}
