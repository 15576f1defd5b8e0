using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>The covariance of the navigation filter's error, with the operations that a Kalman filter needs of it.</summary>
internal sealed class Covariance(int size)
{
    private readonly double[] _entries = new double[size * size];

    public int Blocks => size / Lanes.Width;

    public ref double this[int row, int column] => ref _entries[(row * size) + column];

    /// <summary>All rows, each as <see cref="Blocks"/> vectors.</summary>
    public Span<Vector256<double>> Vectors => Lanes.Of(_entries);

    public Span<double> Row(int row) => _entries.AsSpan(row * size, size);

    /// <summary>Forgets all that is known of one state but its variance.</summary>
    public void Restart(int state, double variance)
    {
        for (int other = 0; other < size; other++)
        {
            this[state, other] = 0;
            this[other, state] = 0;
        }

        this[state, state] = variance;
    }

    /// <summary>Two rows and two columns at a time.</summary>
    public void Transpose()
    {
        Span<Vector128<double>> pairs = MemoryMarshal.Cast<double, Vector128<double>>(_entries.AsSpan());
        int stride = size / 2;
        for (int row = 0; row < stride; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                (int lower, int upper) = ((2 * row * stride) + column, (2 * column * stride) + row);
                (Vector128<double> first, Vector128<double> second) = (pairs[lower], pairs[lower + stride]);
                (Vector128<double> third, Vector128<double> fourth) = (pairs[upper], pairs[upper + stride]);
                (pairs[upper], pairs[upper + stride]) = (first.WithElement(1, second[0]), second.WithElement(0, first[1]));
                (pairs[lower], pairs[lower + stride]) = (third.WithElement(1, fourth[0]), fourth.WithElement(0, third[1]));
            }
        }
    }

    /// <summary>Mirrors one triangle. No measurement shrinks an asymmetry, so round-off would grow for ever.</summary>
    public void Symmetrise()
    {
        Span<double> entries = _entries;
        int stride = size;
        for (int row = 1; row < stride; row++)
        {
            for (int column = 0; column < row; column++)
            {
                entries[(column * stride) + row] = entries[(row * stride) + column];
            }
        }
    }

    /// <summary>Subtracts the outer product of a vector with itself, which keeps the matrix exactly symmetric.</summary>
    public void SubtractOuter(Span<double> vector)
    {
        Span<Vector256<double>> blocks = Lanes.Of(vector);
        Span<Vector256<double>> rest = Vectors;
        foreach (double entry in vector)
        {
            Span<Vector256<double>> row = rest[..blocks.Length];
            for (int block = 0; entry != 0 && block < row.Length; block++)
            {
                row[block] -= blocks[block] * entry;
            }

            rest = rest[blocks.Length..];
        }
    }
}
