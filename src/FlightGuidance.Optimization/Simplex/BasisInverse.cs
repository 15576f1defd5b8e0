using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlightGuidance.Optimization;

/// <summary>An entry of a row of the inverse.</summary>
internal record struct RowEntry(int Slot, double Value);

/// <summary>
/// The dense inverse of the basis, one column per working row and one entry in it per basic variable. Stored by columns,
/// so that the exact zeros of satellites that do not interact are skipped whole.
/// </summary>
internal sealed class BasisInverse(int capacity)
{
    private const int Dense = -1;

    // Entries below this share of the largest are left over from cancellation. Dropping them restores the exact zeros between
    // satellites that no plane links any more.
    private const double DropTolerance = 1e-14;

    private readonly int _capacity = capacity;
    private readonly double[] _entries = new double[capacity * capacity];
    private readonly double[] _squaredNorms = new double[capacity];

    // The column of a row whose slack is basic is minus a unit vector. This is the position of its entry, or Dense for any other
    // column.
    private readonly int[] _slackPositions = new int[capacity];
    private readonly RowEntry[] _gathered = new RowEntry[capacity + 4];
    private readonly RowEntry[] _pivotRow = new RowEntry[capacity];
    private readonly int[] _touched = new int[(capacity / Lanes.Width) + 1];

    // The products with slack columns, indexed by position plus one. Dense columns write to entry 0, which saves a branch.
    private readonly double[] _ofSlacks = new double[capacity + 1];
    private int _pivotRowCount;
    private int _size;

    private int Padded => Lanes.RoundUp(_size);

    /// <summary>The steepest-edge weight of each basic variable: the squared length of its row.</summary>
    public Span<double> SquaredNorms => _squaredNorms.AsSpan(0, Padded);

    /// <summary>Resets to the basis of slacks alone, which is minus the identity.</summary>
    public void Reset(int size)
    {
        for (int slot = 0; slot < _size; slot++)
        {
            Column(slot).Clear();
        }

        _size = size;
        for (int slot = 0; slot < size; slot++)
        {
            _entries[(slot * _capacity) + slot] = -1;
            _squaredNorms[slot] = 1;
            _slackPositions[slot] = slot;
        }
    }

    /// <summary>
    /// Writes the entries of a row that are not zero, in a given order of slots, and returns their number and the largest.
    /// <see cref="Replace"/> then takes that row as its pivot row.
    /// </summary>
    public (int Count, double Largest) GatherRow(int position, ReadOnlySpan<int> slots, Span<RowEntry> entries)
    {
        // Counted without a branch, since the zeros follow no pattern.
        double[] inverse = _entries;
        int stride = _capacity;
        int count = 0;
        foreach (int slot in slots)
        {
            double value = inverse[(slot * stride) + position];
            entries[count] = new(slot, value);
            count += value != 0 ? 1 : 0;
        }

        double largest = 0;
        foreach (RowEntry entry in entries[..count])
        {
            largest = double.MaxNative(largest, Math.Abs(entry.Value));
        }

        _pivotRowCount = 0;
        foreach (RowEntry entry in entries[..count])
        {
            if (Math.Abs(entry.Value) > DropTolerance * largest)
            {
                _pivotRow[_pivotRowCount] = entries[_pivotRowCount] = entry;
                _pivotRowCount++;
            }
            else
            {
                inverse[(entry.Slot * stride) + position] = 0;
            }
        }

        return (_pivotRowCount, largest);
    }

    /// <summary>result += factor · inverse · vector, where the vector is padded with zeros.</summary>
    public void AddProduct(Span<double> result, double factor, Span<double> vector)
    {
        Span<Vector256<double>> sums = Lanes.Of(result[..Padded]);
        Span<Vector256<double>> blocks = Lanes.Of(vector[..Padded]);
        Span<RowEntry> gathered = _gathered;
        int count = 0;
        for (int block = 0; block < blocks.Length; block++)
        {
            for (uint lanes = Lanes.Bits(~Vector256.IsZero(blocks[block])); lanes != 0; lanes &= lanes - 1)
            {
                int slot = (block * Lanes.Width) + (int)uint.TrailingZeroCount(lanes);
                int slackPosition = _slackPositions[slot];
                gathered[count] = new(slot, factor * vector[slot]);
                count += slackPosition == Dense ? 1 : 0;
                _ofSlacks[slackPosition + 1] = factor * vector[slot];
            }
        }

        // Four columns at a time spare most of the traffic on the sums.
        gathered.Slice(count, 3).Clear();
        for (int index = 0; index < count; index += 4)
        {
            Span<RowEntry> four = gathered.Slice(index, 4);
            Span<Vector256<double>> first = Blocks(four[0].Slot, sums.Length), second = Blocks(four[1].Slot, sums.Length);
            Span<Vector256<double>> third = Blocks(four[2].Slot, sums.Length), fourth = Blocks(four[3].Slot, sums.Length);
            Vector256<double> byFirst = Vector256.Create(four[0].Value), bySecond = Vector256.Create(four[1].Value);
            Vector256<double> byThird = Vector256.Create(four[2].Value), byFourth = Vector256.Create(four[3].Value);
            for (int block = 0; block < sums.Length; block++)
            {
                sums[block] +=
                    ((first[block] * byFirst) + (second[block] * bySecond))
                        + ((third[block] * byThird) + (fourth[block] * byFourth));
            }
        }

        Span<Vector256<double>> ofSlacks = Lanes.Of(_ofSlacks, 1, Padded)[..sums.Length];
        for (int block = 0; block < sums.Length; block++)
        {
            sums[block] -= ofSlacks[block];
            ofSlacks[block] = default;
        }
    }

    /// <summary>One entry of the transposed inverse times a vector.</summary>
    public double ColumnDot(int slot, Span<double> vector) =>
        _slackPositions[slot] == Dense ? Lanes.Dot(Column(slot), vector) : -vector[_slackPositions[slot]];

    /// <summary>Replaces the variable whose row was gathered last, given the inverse times the entering one's column.</summary>
    public void Replace(int position, Span<double> entering)
    {
        Span<Vector256<double>> eliminated = Lanes.Of(entering[..Padded]);
        Span<Vector256<double>> norms = Lanes.Of(_squaredNorms, 0, Padded)[..eliminated.Length];
        double scale = 1 / entering[position];
        Vector256<double> residue = Vector256.Create(DropTolerance * Math.Abs(entering[position]));
        int touchedCount = 0;
        for (int block = 0; block < eliminated.Length; block++)
        {
            Vector256<double> isKept = Vector256.GreaterThan(Vector256.Abs(eliminated[block]), residue);
            eliminated[block] &= isKept;
            _touched[touchedCount] = block;
            touchedCount += Lanes.Bits(isKept) != 0 ? 1 : 0;
        }

        ReadOnlySpan<int> touched = _touched.AsSpan(0, touchedCount);
        double pivotNorm = 0;
        foreach ((int slot, double value) in _pivotRow.AsSpan(0, _pivotRowCount))
        {
            double factor = value * scale;
            Vector256<double> factors = Vector256.Create(factor);
            Span<Vector256<double>> column = Blocks(slot, eliminated.Length);
            foreach (int block in touched)
            {
                Vector256<double> before = column[block];
                Vector256<double> after = before - (eliminated[block] * factors);
                column[block] = after;
                norms[block] += (after - before) * (after + before);
            }

            _entries[(slot * _capacity) + position] = factor;
            _slackPositions[slot] = Dense;
            pivotNorm += factor * factor;
        }

        _squaredNorms[position] = pivotNorm;
    }

    /// <summary>Clears the round-off from the column of a row whose slack has become basic.</summary>
    public void MakeSlackColumn(int slot, int position)
    {
        Column(slot).Clear();
        _entries[(slot * _capacity) + position] = -1;
        _slackPositions[slot] = position;
    }

    /// <summary>Adds a row whose slack is basic, given its coefficients by position where they are not zero.</summary>
    public void AddRow(ReadOnlySpan<RowEntry> coefficients)
    {
        double squaredNorm = 1;
        for (int slot = 0; slot < _size; slot++)
        {
            ReadOnlySpan<double> column = _entries.AsSpan(slot * _capacity, _size);
            double entry = 0;
            foreach ((int position, double coefficient) in _slackPositions[slot] == Dense ? coefficients : [])
            {
                entry += coefficient * column[position];
            }

            _entries[(slot * _capacity) + _size] = entry;
            squaredNorm += entry * entry;
        }

        _squaredNorms[_size] = squaredNorm;
        _entries[(_size * _capacity) + _size] = -1;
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

            _entries[(other * _capacity) + position] = _entries[(other * _capacity) + last];
            _entries[(other * _capacity) + last] = 0;
        }

        _squaredNorms[position] = _squaredNorms[last];
        _size = last;
    }

    private Span<double> Column(int slot) => _entries.AsSpan(slot * _capacity, Padded);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector256<double>> Blocks(int slot, int count) =>
        Lanes.Of(_entries, slot * _capacity, count * Lanes.Width)[..count];
}
