using System.Runtime.CompilerServices;

namespace FlightGuidance.Astrodynamics;

/// <summary>
/// A number held as the unrounded sum of two doubles, which has about 104 significant bits. The operations use no fused
/// multiply-add, and are accurate while their operands and results lie between about 2^-900 and 2^900 in size.
/// </summary>
/// <param name="Head">The double nearest to the number.</param>
/// <param name="Tail">The number less its head.</param>
internal readonly record struct DoubleDouble(double Head, double Tail)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.Head, -a.Tail);

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble heads = Sum(a.Head, b.Head);
        return Normalised(heads.Head, heads.Tail + (a.Tail + b.Tail));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble heads = Product(a.Head, b.Head);
        return Normalised(heads.Head, heads.Tail + ((a.Head * b.Tail) + (a.Tail * b.Head)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.Head / b.Head;
        return Normalised(quotient, (a - (b * quotient)).Head / b.Head);
    }

    /// <summary>The exact sum, by Knuth's method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Sum(double a, double b)
    {
        double sum = a + b;
        double partOfB = sum - a;
        return new(sum, a - (sum - partOfB) + (b - partOfB));
    }

    /// <summary>The exact product, by Dekker's method: the products of halves of 26 bits need no rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Product(double a, double b)
    {
        (double aHigh, double aLow) = Halves(a);
        (double bHigh, double bLow) = Halves(b);
        double product = a * b;
        return new(product, (aHigh * bHigh) - product + (aHigh * bLow) + (aLow * bHigh) + (aLow * bLow));
    }

    /// <summary>One step of Newton's method from the root of the head.</summary>
    public DoubleDouble Sqrt()
    {
        double root = Math.Sqrt(Head);
        return root == 0 ? root : Normalised(root, (this - Product(root, root)).Head / (2 * root));
    }

    private static DoubleDouble Normalised(double larger, double smaller)
    {
        double sum = larger + smaller;
        return new(sum, smaller - (sum - larger));
    }

    private static (double High, double Low) Halves(double value)
    {
        const double Splitter = (1 << 27) + 1;
        double shifted = Splitter * value;
        double high = shifted - (shifted - value);
        return (high, value - high);
    }
}
