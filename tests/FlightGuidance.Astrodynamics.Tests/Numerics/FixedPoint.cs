using System.Numerics;

namespace FlightGuidance.Astrodynamics.Tests.Numerics;

/// <summary>
/// The oracle for the elementary functions: their textbook series, summed in whole numbers of 2^-bits. It shares no constant and
/// no argument reduction with the code under test.
/// </summary>
internal sealed class FixedPoint
{
    private readonly int _bits;
    private readonly BigInteger _one;
    private readonly BigInteger _ln2;

    public FixedPoint(int bits)
    {
        _bits = bits;
        _one = BigInteger.One << bits;
        Pi = (16 * OddSeries(_one / 5, -1)) - (4 * OddSeries(_one / 239, -1));
        _ln2 = 2 * OddSeries(_one / 3, 1);
    }

    public BigInteger Pi { get; }

    public BigInteger Of(double value)
    {
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return new BigInteger(Math.ScaleB(value, -exponent)) << (_bits + exponent);
    }

    /// <summary>The error of a double, in units of the last place of the exact value.</summary>
    public double ErrorUlps(double actual, BigInteger exact)
    {
        int ulpBit = Math.Max((int)BigInteger.Abs(exact).GetBitLength() - 53, _bits - 1074);
        return (double)(BigInteger.Abs(Of(actual) - exact) >> (ulpBit - 20)) / (1 << 20);
    }

    public BigInteger Times(BigInteger a, BigInteger b) => a.Sign * b.Sign * (BigInteger.Abs(a * b) >> _bits);

    public BigInteger Over(BigInteger a, BigInteger b) => (a << _bits) / b;

    public BigInteger Sqrt(BigInteger value)
    {
        BigInteger square = value << _bits;
        BigInteger root = BigInteger.One << (int)((square.GetBitLength() / 2) + 1);
        while (root * root > square)
        {
            root = (root + (square / root)) / 2;
        }

        return root;
    }

    public BigInteger Sin(BigInteger angle)
    {
        angle %= 2 * Pi;
        BigInteger square = Times(angle, angle);
        BigInteger sum = 0;
        for ((BigInteger term, int n) = (angle, 2); !term.IsZero; n += 2)
        {
            sum += term;
            term = -Times(term, square) / (n * (n + 1));
        }

        return sum;
    }

    public BigInteger Cos(BigInteger angle) => Sin(angle + (Pi / 2));

    /// <summary>Adding its length to a vector's x halves its angle. The vector must not lie on the negative x axis.</summary>
    public BigInteger Atan2(BigInteger y, BigInteger x)
    {
        const int Halvings = 4;
        for (int halving = 0; halving < Halvings; halving++)
        {
            x += Sqrt(Times(x, x) + Times(y, y));
        }

        return OddSeries(Over(y, x), -1) << Halvings;
    }

    public BigInteger Exp(BigInteger x)
    {
        BigInteger doublings = BigInteger.DivRem(x, _ln2, out BigInteger rest);
        BigInteger sum = 0;
        for ((BigInteger term, int n) = (_one, 1); !term.IsZero; n++)
        {
            sum += term;
            term = Times(term, rest) / n;
        }

        return sum << (int)doublings;
    }

    public BigInteger Log(BigInteger x)
    {
        int doublings = (int)x.GetBitLength() - _bits - 1;
        x >>= doublings;
        return (doublings * _ln2) + (2 * OddSeries(Over(x - _one, x + _one), 1));
    }

    /// <summary>x + sign x³/3 + x⁵/5 + sign x⁷/7 ...: atanh x if the sign is 1, and atan x if it is -1.</summary>
    private BigInteger OddSeries(BigInteger x, int sign)
    {
        BigInteger ratio = sign * Times(x, x);
        BigInteger sum = 0;
        for (int n = 1; !x.IsZero; n += 2, x = Times(x, ratio))
        {
            sum += x / n;
        }

        return sum;
    }
}
