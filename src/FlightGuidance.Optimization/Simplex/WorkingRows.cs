using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// The few rows that are in the basis, in numbered slots. Every other row has its multiplier at a bound, and is priced only when
/// the working rows are satisfied.
/// </summary>
internal sealed class WorkingRows(FuelProblem problem, int capacity, int catalogueSize)
{
    // With this few blocks, a mispredicted branch to skip a block costs more than computing the block.
    private const int FewBlocks = 16;

    private readonly Row[] _rows = new Row[capacity];
    private readonly int[] _slotsByStep = new int[capacity];
    private readonly bool[] _isWorking = new bool[catalogueSize];

    // A copy of the rows in plain arrays, which AddColumn reads a vector at a time.
    private readonly Vector6Lanes[] _costates = new Vector6Lanes[capacity / Lanes.Width];
    private readonly Vector6Lanes[] _minusCostates = new Vector6Lanes[capacity / Lanes.Width];
    private readonly double[] _steps = new double[capacity];
    private readonly double[] _plus = new double[capacity];
    private readonly double[] _minus = new double[capacity];
    private readonly double[] _fuelWeights = new double[capacity];

    public int Count { get; private set; }

    public int PaddedCount => Lanes.RoundUp(Count);

    public int FreeSlots => _rows.Length - Count;

    /// <summary>The slots, latest step first.</summary>
    public ReadOnlySpan<int> SlotsByStep => _slotsByStep.AsSpan(0, Count);

    public ref readonly Row this[int slot] => ref _rows[slot];

    public bool Contains(int id) => _isWorking[id];

    public void Add(in Row row)
    {
        int place = Count;
        for (; place > 0 && _rows[_slotsByStep[place - 1]].Step < row.Step; place--)
        {
            _slotsByStep[place] = _slotsByStep[place - 1];
        }

        _slotsByStep[place] = Count;
        _isWorking[row.Id] = true;
        Store(Count++, row);
    }

    /// <summary>Removes a row; the last one takes its slot.</summary>
    public void Remove(int slot)
    {
        int last = Count - 1;
        for (int from = 0, to = 0; from < Count; from++)
        {
            int entry = _slotsByStep[from];
            if (entry != slot)
            {
                _slotsByStep[to++] = entry == last ? slot : entry;
            }
        }

        _isWorking[_rows[slot].Id] = false;
        Store(slot, _rows[last]);
        _steps[last] = 0;
        Count = last;
    }

    public void Clear()
    {
        for (int slot = 0; slot < Count; slot++)
        {
            _isWorking[_rows[slot].Id] = false;
            _steps[slot] = 0;
        }

        Count = 0;
    }

    /// <summary>
    /// Adds to each row's slack the effect of one control, given its effect on the origin state and on the fuel.
    /// </summary>
    public void AddColumn(Span<double> slacks, int satellite, int step, in Vector6 originChange, double fuelChange)
    {
        int count = PaddedCount;
        Span<Vector256<double>> sums = Lanes.Of(slacks[..count]);
        Span<Vector256<double>> steps = Lanes.Of(_steps, 0, count)[..sums.Length];
        Span<Vector256<double>> plus = Lanes.Of(_plus, 0, count)[..sums.Length];
        Span<Vector256<double>> minus = Lanes.Of(_minus, 0, count)[..sums.Length];
        Span<Vector256<double>> fuelWeights = Lanes.Of(_fuelWeights, 0, count)[..sums.Length];
        Vector256<double> owner = Vector256.Create((double)satellite);
        Vector256<double> when = Vector256.Create((double)step);
        bool maySkip = sums.Length > FewBlocks;
        bool costatesDiffer = problem.UsesPerSatelliteDynamics;
        for (int block = 0; block < sums.Length; block++)
        {
            Vector256<double> isLater = Vector256.GreaterThan(steps[block], when);
            Vector256<double> isPlus = Vector256.Equals(plus[block], owner) & isLater;
            Vector256<double> isMinus = Vector256.Equals(minus[block], owner) & isLater;
            if (maySkip && Lanes.Bits(isPlus | isMinus) == 0)
            {
                continue;
            }

            Vector256<double> change = _costates[block].Dot(originChange) - (fuelWeights[block] * fuelChange);
            Vector256<double> other = costatesDiffer ? _minusCostates[block].Dot(originChange) : change;
            sums[block] += (change & isPlus) - (other & isMinus);
        }
    }

    private void Store(int slot, in Row row)
    {
        _rows[slot] = row;
        _steps[slot] = row.Step;
        _plus[slot] = row.Plus;
        _minus[slot] = row.Minus;
        _fuelWeights[slot] = row.FuelWeight;
        Vector6Lanes.Store(_costates, slot, row.Costate);
        if (problem.UsesPerSatelliteDynamics)
        {
            Vector6Lanes.Store(_minusCostates, slot, row.MinusCostate);
        }
    }
}
