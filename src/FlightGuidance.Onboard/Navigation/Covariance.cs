using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>The covariance of the navigation filter's error, with the operations that a Kalman filter needs of it.</summary>
internal sealed class Covariance
{
    public const int Size = 24;
    public const int Blocks = Size / Lanes.Width;

    private readonly double[] _entries = new double[Size * Size];

    public ref double this[int row, int column] => ref _entries[(row * Size) + column];

    /// <summary>All rows, each as <see cref="Blocks"/> vectors.</summary>
    public Span<Vector256<double>> Vectors => Lanes.Of(_entries);

    public Span<double> Row(int row) => _entries.AsSpan(row * Size, Size);

    /// <summary>Forgets all that is known of one state but its variance.</summary>
    public void Restart(int state, double variance)
    {
        for (int other = 0; other < Size; other++)
        {
            this[state, other] = 0;
            this[other, state] = 0;
        }

        this[state, state] = variance;
    }

    public void Transpose()
    {
        Span<double> entries = _entries;
        for (int row = 1; row < Size; row++)
        {
            for (int column = 0; column < row; column++)
            {
                ref double lower = ref entries[(row * Size) + column];
                ref double upper = ref entries[(column * Size) + row];
                (lower, upper) = (upper, lower);
            }
        }
    }

    /// <summary>Mirrors one triangle. No measurement shrinks an asymmetry, so round-off would grow for ever.</summary>
    public void Symmetrise()
    {
        Span<double> entries = _entries;
        for (int row = 1; row < Size; row++)
        {
            for (int column = 0; column < row; column++)
            {
                entries[(column * Size) + row] = entries[(row * Size) + column];
            }
        }
    }

    /// <summary>Subtracts the outer product of a vector with itself, which keeps the matrix exactly symmetric.</summary>
    public void SubtractOuter(Span<double> vector)
    {
        for (int row = 0; row < Size; row++)
        {
            if (vector[row] != 0)
            {
                Lanes.AddScaled(Row(row), -vector[row], vector);
            }
        }
    }
}
