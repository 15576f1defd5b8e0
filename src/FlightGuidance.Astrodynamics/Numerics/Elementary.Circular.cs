namespace FlightGuidance.Astrodynamics;

internal static partial class Elementary
{
    private static DoubleDouble Pi => new(3.141592653589793, 1.2246467991473532e-16);

    /// <summary>(sin r - r) / r³, in powers of r².</summary>
    private static ReadOnlySpan<double> SineSeries =>
    [
        -1.0 / 6, 1.0 / 120, -1.0 / 5_040, 1.0 / 362_880, -1.0 / 39_916_800,
        1.0 / 6_227_020_800, -1.0 / 1_307_674_368_000, 1.0 / 355_687_428_096_000,
    ];

    /// <summary>(cos r - 1 + r²/2) / r⁴, in powers of r².</summary>
    private static ReadOnlySpan<double> CosineSeries =>
    [
        1.0 / 24, -1.0 / 720, 1.0 / 40_320, -1.0 / 3_628_800, 1.0 / 479_001_600,
        -1.0 / 87_178_291_200, 1.0 / 20_922_789_888_000, -1.0 / 6_402_373_705_728_000,
    ];

    public static double Sin(double angleRad) => SinCos(angleRad).Sin;

    public static double Cos(double angleRad) => SinCos(angleRad).Cos;

    public static (double Sin, double Cos) SinCos(double angleRad)
    {
        if (!double.IsFinite(angleRad))
        {
            return (double.NaN, double.NaN);
        }

        (double sine, double cosine) = SinCos(QuarterTurns.Of(Math.Abs(angleRad)));
        return (double.IsNegative(angleRad) ? -sine : sine, cosine);
    }

    /// <summary>The sine and cosine of π times the argument, which are exact at every quarter turn.</summary>
    public static (double Sin, double Cos) SinCosPi(double halfTurns)
    {
        if (!double.IsFinite(halfTurns))
        {
            return (double.NaN, double.NaN);
        }

        double withinTurn = Math.Abs(halfTurns) % 2;
        double quarterTurns = Math.Round(2 * withinTurn);

        // The scaling keeps the product's tail from underflowing when the argument is tiny.
        const double Scale = 1L << 60;
        DoubleDouble scaledRad = Pi * (Scale * (withinTurn - (quarterTurns / 2)));
        (double sine, double cosine) =
            SinCos(new QuarterTurns((int)quarterTurns, new(scaledRad.Head / Scale, scaledRad.Tail / Scale)));

        // Adding zero turns -0 into +0.
        return (double.IsNegative(halfTurns) ? -(sine + 0) : sine + 0, cosine + 0);
    }

    private static (double Sin, double Cos) SinCos(QuarterTurns angle)
    {
        // To first order in the tail t: sin(r + t) = sin r + t cos r, and cos(r + t) = cos r - t sin r.
        (double r, double tail) = angle.RestRad;
        double square = r * r;
        DoubleDouble parabola = DoubleDouble.Sum(1, -square / 2);
        double sine = r + ((r * square * Polynomial(SineSeries, square)) + (tail * parabola.Head));
        double cosine = parabola.Head + (parabola.Tail + ((square * square * Polynomial(CosineSeries, square)) - (tail * r)));
        return (angle.Count & 3) switch
        {
            0 => (sine, cosine),
            1 => (cosine, -sine),
            2 => (-sine, -cosine),
            _ => (-cosine, sine),
        };
    }
}
