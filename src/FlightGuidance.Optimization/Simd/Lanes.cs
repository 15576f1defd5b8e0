using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// SIMD kernels over spans whose length is a multiple of four. The width is fixed and no multiply-add is fused, so
/// every processor gives the same bits; one with narrower registers takes a vector in parts.
/// </summary>
internal static class Lanes
{
    public const int Width = 4;

    /// <summary>Rounds a count up to a whole number of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RoundUp(int count) => (count + Width - 1) & -Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<double>> Of(Span<double> values) => MemoryMarshal.Cast<double, Vector256<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<double>> Of(double[] values, int start, int length) => Of(values.AsSpan(start, length));

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, Span<double> source)
    {
        Span<Vector256<double>> targets = Of(target);
        Span<Vector256<double>> sources = Of(source)[..targets.Length];
        Vector256<double> factors = Vector256.Create(factor);
        for (int index = 0; index < targets.Length; index++)
        {
            targets[index] += factors * sources[index];
        }
    }

    /// <summary>sum = first + factor · second, in two vector operations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetToSum(ref Vector6 sum, in Vector6 first, double factor, in Vector6 second)
    {
        ref Vector6Parts firsts = ref Unsafe.As<Vector6, Vector6Parts>(ref Unsafe.AsRef(in first));
        ref Vector6Parts seconds = ref Unsafe.As<Vector6, Vector6Parts>(ref Unsafe.AsRef(in second));
        ref Vector6Parts sums = ref Unsafe.As<Vector6, Vector6Parts>(ref sum);
        sums.Four = firsts.Four + (seconds.Four * factor);
        sums.Two = firsts.Two + (seconds.Two * factor);
    }

    public static double Dot(Span<double> left, Span<double> right)
    {
        Span<Vector256<double>> lefts = Of(left);
        Span<Vector256<double>> rights = Of(right)[..lefts.Length];
        Vector256<double> sum = Vector256<double>.Zero;
        for (int index = 0; index < lefts.Length; index++)
        {
            sum += lefts[index] * rights[index];
        }

        return Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector256<double> lanes)
    {
        Vector128<double> pair = lanes.GetLower() + lanes.GetUpper();
        return pair[0] + pair[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector256<double> lanes)
    {
        Vector128<double> pair = Vector128.MinNative(lanes.GetLower(), lanes.GetUpper());
        return double.MinNative(pair[0], pair[1]);
    }

    /// <summary>A bit for each lane in which a comparison held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Vector256<double> comparison) => (uint)comparison.ExtractMostSignificantBits();

    /// <summary>The index, in the whole sequence, of each lane of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Indices(int block) => Vector256<double>.Indices + Vector256.Create((double)(block * Width));

    /// <summary>Sets one value by writing its whole vector, which can then be read back without a stall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(Span<double> values, int index, double value)
    {
        (uint block, uint lane) = Math.DivRem((uint)index, Width);
        ref Vector256<double> lanes = ref Of(values)[(int)block];
        lanes = Vector256.ConditionalSelect(
            Vector256.Equals(Vector256<long>.Indices, Vector256.Create((long)lane)).AsDouble(), Vector256.Create(value), lanes);
    }

    /// <summary>The least of values none of which is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Span<double> values)
    {
        Vector256<double> least = Vector256.Create(double.PositiveInfinity);
        foreach (Vector256<double> lanes in Of(values))
        {
            least = Vector256.MinNative(least, lanes);
        }

        return Least(least);
    }

    /// <summary>The first index of a value that is known to be there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(Span<double> values, double value)
    {
        Span<Vector256<double>> vectors = Of(values);
        Vector256<double> sought = Vector256.Create(value);
        for (int index = 0; index < vectors.Length; index++)
        {
            uint matches = Bits(Vector256.Equals(vectors[index], sought));
            if (matches != 0)
            {
                return (index * Width) + (int)uint.TrailingZeroCount(matches);
            }
        }

        return 0;
    }

    /// <summary>The first index of a value other than zero, in a span of any length; -1 if there is none.</summary>
    public static int FirstNonZero(Span<double> values)
    {
        int index = 0;
        foreach (Vector256<double> lanes in Of(values))
        {
            if (lanes != Vector256<double>.Zero)
            {
                break;
            }

            index += Width;
        }

        while (index < values.Length && values[index] == 0)
        {
            index++;
        }

        return index < values.Length ? index : -1;
    }

    /// <summary>The last index of a value other than zero, in a span of any length; -1 if there is none.</summary>
    public static int LastNonZero(Span<double> values)
    {
        Span<Vector256<double>> vectors = Of(values[(values.Length % Width)..]);
        int index = values.Length - 1;
        for (int block = vectors.Length - 1; block >= 0 && vectors[block] == Vector256<double>.Zero; block--)
        {
            index -= Width;
        }

        while (index >= 0 && values[index] == 0)
        {
            index--;
        }

        return index;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 8)]
    private struct Vector6Parts
    {
        public Vector256<double> Four;
        public Vector128<double> Two;
    }
}
