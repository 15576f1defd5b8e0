using System.Runtime.Intrinsics;

namespace FlightGuidance.Optimization.Simplex;

/// <summary>An entry of a row of the inverse.</summary>
internal record struct RowEntry(int Slot, double Value);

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
    private readonly RowEntry[] _gathered = new RowEntry[capacity + 1];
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

    /// <summary>Writes the entries of a row that are not zero, in a given order of slots, and returns their number.</summary>
    public int GatherRow(int position, ReadOnlySpan<int> slots, Span<RowEntry> entries)
    {
        // Counted without a branch, since the zeros follow no pattern.
        int count = 0;
        foreach (int slot in slots)
        {
            double value = _entries[(slot * capacity) + position];
            entries[count] = new(slot, value);
            count += value != 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>result += factor · inverse · vector.</summary>
    public void AddProduct(Span<double> result, double factor, ReadOnlySpan<double> vector)
    {
        Span<Vector256<double>> sums = Lanes.Of(result[..Padded]);
        int count = 0;
        for (int slot = 0; slot < _size; slot++)
        {
            int slackPosition = _slackPositions[slot];
            _gathered[count] = new(slot, factor * vector[slot]);
            count += (slackPosition == Dense) & (vector[slot] != 0) ? 1 : 0;
            result[Math.Max(slackPosition, 0)] -= slackPosition == Dense ? 0 : factor * vector[slot];
        }

        // Two columns at a time halve the traffic on the sums.
        _gathered[count] = default;
        for (int index = 0; index < count; index += 2)
        {
            Span<Vector256<double>> first = Lanes.Of(Column(_gathered[index].Slot))[..sums.Length];
            Span<Vector256<double>> second = Lanes.Of(Column(_gathered[index + 1].Slot))[..sums.Length];
            Vector256<double> firstFactor = Vector256.Create(_gathered[index].Value);
            Vector256<double> secondFactor = Vector256.Create(_gathered[index + 1].Value);
            for (int block = 0; block < sums.Length; block++)
            {
                sums[block] += (first[block] * firstFactor) + (second[block] * secondFactor);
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
        int count = 0;
        for (int slot = 0; slot < _size; slot++)
        {
            double value = _entries[(slot * capacity) + position];
            _gathered[count] = new(slot, value * scale);
            count += value != 0 ? 1 : 0;
        }

        foreach ((int slot, double factor) in _gathered.AsSpan(0, count))
        {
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

    private Span<double> Column(int slot) => _entries.AsSpan(slot * capacity, Padded);
}
