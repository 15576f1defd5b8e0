namespace FlightGuidance.Astrodynamics;

/// <summary>An angle as Count π/2 + Rest, with |Rest| ≤ π/4. Only the count's remainder by 4 is meaningful.</summary>
internal readonly record struct QuarterTurns(int Count, DoubleDouble RestRad)
{
    /// <summary>π/4 times 2^64.</summary>
    private const ulong QuarterPi = 0xC90FDAA22168C235;

    /// <summary>The bits of 2/π, from that of 2^63 down. The first word is therefore zero.</summary>
    private static ReadOnlySpan<ulong> TwoOverPi =>
    [
        0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041, 0xFE5163ABDEBBC561, 0xB7246E3A424DD2E0,
        0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484, 0xE99C7026B45F7E41, 0x3991D639835339F4, 0x9C845F8BBDF9283B,
        0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7, 0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA,
        0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB, 0xF0CFBC209AF4361D,
    ];

    /// <summary>
    /// Reduces a finite angle that is not negative, by the method of Payne and Hanek. No double is nearer than 2^-62 quarter
    /// turns to a multiple of π/2, so the 126 bits kept of the fraction leave the rest at least 62 correct bits.
    /// </summary>
    public static QuarterTurns Of(double angleRad)
    {
        if (angleRad <= Math.PI / 4)
        {
            return new(0, angleRad);
        }

        // angle = mantissa 2^exponent. The bits of 2/π above that of 2^(1 - exponent) add only whole turns to angle 2/π.
        ulong bits = BitConverter.DoubleToUInt64Bits(angleRad);
        ulong mantissa = (bits & ((1UL << 52) - 1)) | (1UL << 52);
        int exponent = (int)(bits >> 52) - 1075;
        int firstBit = exponent + 62;

        // The angle less its whole turns, in units of 2^-126 quarter turns.
        UInt128 turn = new UInt128(mantissa * WordAt(firstBit), 0)
            + Math.BigMul(mantissa, WordAt(firstBit + 64))
            + (Math.BigMul(mantissa, WordAt(firstBit + 128)) >> 64);

        // Read as a signed number, the fraction is measured from the nearest quarter turn.
        var fraction = (Int128)(turn << 2);
        bool isBeforeNearest = Int128.IsNegative(fraction);
        DoubleDouble restRad = ToRadians((UInt128)Int128.Abs(fraction));
        return new((int)(turn >> 126) + (isBeforeNearest ? 1 : 0), isBeforeNearest ? -restRad : restRad);
    }

    /// <summary>The 64 bits of the table that begin at this one.</summary>
    private static ulong WordAt(int bit)
    {
        (int word, int shift) = (bit >> 6, bit & 63);
        return (TwoOverPi[word] << shift) | (TwoOverPi[word + 1] >> 1 >> (63 - shift));
    }

    /// <param name="fraction">In units of 2^-128 quarter turns.</param>
    private static DoubleDouble ToRadians(UInt128 fraction)
    {
        const long BeyondDouble = (1 << 10) - 1;
        int zeros = (int)UInt128.LeadingZeroCount(fraction);
        long radians = (long)(Math.BigMul((ulong)(fraction << zeros >> 64), QuarterPi) >> 65);
        double unit = BitConverter.Int64BitsToDouble((1023L - 62 - zeros) << 52);
        return DoubleDouble.Sum((radians & ~BeyondDouble) * unit, (radians & BeyondDouble) * unit);
    }
}
