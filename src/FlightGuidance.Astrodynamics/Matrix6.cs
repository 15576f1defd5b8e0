using System.Runtime.CompilerServices;

namespace FlightGuidance.Astrodynamics;

/// <summary>A 6 × 6 matrix held by value. The indexer gives a row.</summary>
[InlineArray(Vector6.Size)]
internal struct Matrix6
{
    private Vector6 _row;

    public static Matrix6 Identity
    {
        get
        {
            Matrix6 identity = default;
            for (int row = 0; row < Vector6.Size; row++)
            {
                identity[row] = Vector6.Unit(row);
            }

            return identity;
        }
    }

    public static Vector6 operator *(in Matrix6 matrix, in Vector6 vector) =>
        new(matrix.PositionOf(vector), new(matrix[3].Dot(vector), matrix[4].Dot(vector), matrix[5].Dot(vector)));

    public static Matrix6 operator *(in Matrix6 left, in Matrix6 right)
    {
        Matrix6 product = default;
        for (int row = 0; row < Vector6.Size; row++)
        {
            product[row] = right.TransposeTimes(left[row]);
        }

        return product;
    }

    public static Matrix6 operator *(double factor, in Matrix6 matrix) => default(Matrix6).Plus(factor, matrix);

    /// <summary>This matrix plus a multiple of another.</summary>
    public readonly Matrix6 Plus(double factor, in Matrix6 other)
    {
        Matrix6 sum = default;
        for (int row = 0; row < Vector6.Size; row++)
        {
            sum[row] = this[row] + (factor * other[row]);
        }

        return sum;
    }

    /// <summary>The first three components of the product with a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector3D PositionOf(in Vector6 vector) => new(this[0].Dot(vector), this[1].Dot(vector), this[2].Dot(vector));

    public readonly Vector6 TransposeTimes(in Vector6 vector) =>
        CombineRows(0, vector.Position) + CombineRows(3, vector.Velocity);

    /// <summary>The weighted sum of three consecutive rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector6 CombineRows(int firstRow, Vector3D weights) =>
        (weights.X * this[firstRow]) + (weights.Y * this[firstRow + 1]) + (weights.Z * this[firstRow + 2]);

    public readonly Vector6 Column(int column) =>
        new(new(this[0][column], this[1][column], this[2][column]), new(this[3][column], this[4][column], this[5][column]));

    public readonly Matrix6 Transposed()
    {
        Matrix6 transposed = default;
        for (int row = 0; row < Vector6.Size; row++)
        {
            transposed[row] = Column(row);
        }

        return transposed;
    }

    /// <summary>The inverse, by Gauss-Jordan elimination with row pivoting. Not finite if there is none.</summary>
    public readonly Matrix6 Inverse()
    {
        Matrix6 remaining = this;
        Matrix6 inverse = Identity;
        for (int column = 0; column < Vector6.Size; column++)
        {
            int pivot = column;
            for (int row = column + 1; row < Vector6.Size; row++)
            {
                pivot = Math.Abs(remaining[row][column]) > Math.Abs(remaining[pivot][column]) ? row : pivot;
            }

            double scale = 1 / remaining[pivot][column];
            Vector6 pivotRow = scale * remaining[pivot];
            Vector6 inverseRow = scale * inverse[pivot];
            remaining[pivot] = remaining[column];
            inverse[pivot] = inverse[column];
            for (int row = 0; row < Vector6.Size; row++)
            {
                double factor = remaining[row][column];
                remaining[row] = row == column ? pivotRow : remaining[row] - (factor * pivotRow);
                inverse[row] = row == column ? inverseRow : inverse[row] - (factor * inverseRow);
            }
        }

        return inverse;
    }
}
