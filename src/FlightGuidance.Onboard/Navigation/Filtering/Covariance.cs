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

    public void Transpose()
    {
        Span<double> entries = _entries;
        int stride = size;
        for (int row = 1; row < stride; row++)
        {
            for (int column = 0; column < row; column++)
            {
                ref double lower = ref entries[(row * stride) + column];
                ref double upper = ref entries[(column * stride) + row];
                (lower, upper) = (upper, lower);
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
        for (int row = 0; row < size; row++)
        {
            if (vector[row] != 0)
            {
                Lanes.AddScaled(Row(row), -vector[row], vector);
            }
        }
    }
}
