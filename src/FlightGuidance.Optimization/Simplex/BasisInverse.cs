using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlightGuidance.Optimization.Simplex;

/// <summary>
/// The dense inverse of the basis, one column per working row and one entry in it per basic variable. Stored by columns,
/// so that the exact zeros of satellites that do not interact are skipped whole.
/// </summary>
internal sealed class BasisInverse(int capacity)
{
    private const int Dense = -1;

    private readonly double[] _entries = new double[capacity * capacity];
    private readonly double[] _squaredNorms = new double[capacity];

    // The column of a row whose slack is basic is minus a unit vector. This is where, or Dense.
    private readonly int[] _slackPositions = new int[capacity];
    private int _size;

    private int Padded => Lanes.RoundUp(_size);

    /// <summary>The steepest-edge weight of a basic variable: the squared length of its row.</summary>
    public double SquaredNorm(int position) => _squaredNorms[position];

    /// <summary>The basis of slacks alone, which is minus the identity.</summary>
    public void Reset(int size)
    {
        for (int slot = 0; slot < _size; slot++)
        {
            Column(slot).Clear();
        }

        _size = size;
        for (int slot = 0; slot < size; slot++)
        {
            _entries[(slot * capacity) + slot] = -1;
            _squaredNorms[slot] = 1;
            _slackPositions[slot] = slot;
        }
    }

    public void CopyRow(int position, Span<double> row)
    {
        for (int slot = 0; slot < _size; slot++)
        {
            row[slot] = Entry(slot, position);
        }
    }

    /// <summary>result += factor · inverse · vector.</summary>
    public void AddProduct(Span<double> result, double factor, ReadOnlySpan<double> vector)
    {
        Span<double> padded = result[..Padded];
        for (int slot = 0; slot < _size; slot++)
        {
            if (_slackPositions[slot] != Dense)
            {
                padded[_slackPositions[slot]] -= factor * vector[slot];
            }
            else if (vector[slot] != 0)
            {
                Lanes.AddScaled(padded, factor * vector[slot], Column(slot));
            }
        }
    }

    /// <summary>One entry of the transposed inverse times a vector.</summary>
    public double ColumnDot(int slot, Span<double> vector) =>
        _slackPositions[slot] == Dense ? Lanes.Dot(Column(slot), vector) : -vector[_slackPositions[slot]];

    /// <summary>Replaces the variable at a position, given the inverse times the entering variable's column.</summary>
    public void Replace(int position, Span<double> entering)
    {
        Span<Vector256<double>> eliminated = Lanes.Of(entering[..Padded]);
        Span<Vector256<double>> norms = Lanes.Of(_squaredNorms, 0, Padded)[..eliminated.Length];
        double scale = 1 / entering[position];
        double pivotNorm = 0;
        for (int slot = 0; slot < _size; slot++)
        {
            double factor = Entry(slot, position) * scale;
            if (factor == 0)
            {
                continue;
            }

            Span<Vector256<double>> column = Lanes.Of(Column(slot))[..eliminated.Length];
            for (int block = 0; block < eliminated.Length; block++)
            {
                Vector256<double> before = column[block];
                Vector256<double> after = before - (eliminated[block] * factor);
                column[block] = after;
                norms[block] += (after - before) * (after + before);
            }

            _entries[(slot * capacity) + position] = factor;
            _slackPositions[slot] = Dense;
            pivotNorm += factor * factor;
        }

        _squaredNorms[position] = pivotNorm;
    }

    /// <summary>Clears the round-off from the column of a row whose slack has become basic.</summary>
    public void MakeSlackColumn(int slot, int position)
    {
        Column(slot).Clear();
        _entries[(slot * capacity) + position] = -1;
        _slackPositions[slot] = position;
    }

    /// <summary>Adds a row whose slack is basic, given its coefficient on each basic variable and zeros as padding.</summary>
    public void AddRow(Span<double> coefficients)
    {
        double squaredNorm = 1;
        for (int slot = 0; slot < _size; slot++)
        {
            double entry = ColumnDot(slot, coefficients);
            _entries[(slot * capacity) + _size] = entry;
            squaredNorm += entry * entry;
        }

        _squaredNorms[_size] = squaredNorm;
        _entries[(_size * capacity) + _size] = -1;
        _slackPositions[_size] = _size;
        _size++;
    }

    /// <summary>Removes a row and its basic slack; the last slot and the last position take their places.</summary>
    public void RemoveRow(int slot, int position)
    {
        int last = _size - 1;
        Column(last).CopyTo(Column(slot));
        Column(last).Clear();
        _slackPositions[slot] = _slackPositions[last];
        for (int other = 0; other < last; other++)
        {
            if (_slackPositions[other] == last)
            {
                _slackPositions[other] = position;
            }
            else if (_slackPositions[other] != Dense)
            {
                continue;
            }

            _entries[(other * capacity) + position] = _entries[(other * capacity) + last];
            _entries[(other * capacity) + last] = 0;
        }

        _squaredNorms[position] = _squaredNorms[last];
        _size = last;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Entry(int slot, int position) =>
        _slackPositions[slot] == Dense ? _entries[(slot * capacity) + position] : _slackPositions[slot] == position ? -1 : 0;

    private Span<double> Column(int slot) => _entries.AsSpan(slot * capacity, Padded);
}
