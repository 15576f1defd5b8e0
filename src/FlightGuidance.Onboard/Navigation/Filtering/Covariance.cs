using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Navigation.FilterStates;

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

    /// <summary>True for a block of four states that the transition changes.</summary>
    public static bool IsMoving(int block) => (uint)block * Lanes.Width % PerSatellite < Moving;

    /// <summary>
    /// Call between the two products of F P Fᵀ. The tiles of two moving states are transposed for the second product.
    /// The tiles of a moving and a constant state are final after the first product, and are mirrored.
    /// </summary>
    public void TransposeMoving()
    {
        Span<Vector256<double>> vectors = Vectors;
        int blocks = Blocks;
        for (int row = 0; row < blocks; row++)
        {
            for (int column = 0; column < blocks && IsMoving(row); column++)
            {
                (int here, int across) = ((Lanes.Width * row * blocks) + column, (Lanes.Width * column * blocks) + row);
                if (!IsMoving(column) || column == row)
                {
                    MatrixTile.At(vectors, here, blocks).StoreTransposed(vectors, across, blocks);
                }
                else if (column < row)
                {
                    MatrixTile other = MatrixTile.At(vectors, across, blocks);
                    MatrixTile.At(vectors, here, blocks).StoreTransposed(vectors, across, blocks);
                    other.StoreTransposed(vectors, here, blocks);
                }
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

    /// <summary>Multiplies one state by a factor, in its row and in its column.</summary>
    public void Scale(int state, double factor)
    {
        for (int other = 0; other < size; other++)
        {
            this[state, other] *= factor;
            this[other, state] *= factor;
        }
    }

    /// <summary>Sets a vector to P Hᵀ, and returns the variance of the innovation, H P Hᵀ + R.</summary>
    public double Project(MeasurementRow row, Span<double> cross)
    {
        cross.Clear();
        foreach ((int state, double coefficient) in row.Terms)
        {
            Lanes.AddScaled(cross, coefficient, Row(state));
        }

        return Math.Max(row.Times(cross), 0) + row.NoiseVariance;
    }

    /// <summary>Takes a measurement in, and gives the Kalman gain K = P Hᵀ / (H P Hᵀ + R) for the caller's states.</summary>
    public void Update(MeasurementRow row, Span<double> gain)
    {
        // Subtracting the outer product of P Hᵀ / √(H P Hᵀ + R) with itself keeps the matrix exactly symmetric.
        double inverseSigma = 1 / Math.Sqrt(Project(row, gain));
        Multiply(gain, inverseSigma);
        SubtractOuter(gain);
        Multiply(gain, inverseSigma);
    }

    private static void Multiply(Span<double> vector, double factor)
    {
        foreach (ref Vector256<double> lanes in Lanes.Of(vector))
        {
            lanes *= factor;
        }
    }

    private void SubtractOuter(Span<double> vector)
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
