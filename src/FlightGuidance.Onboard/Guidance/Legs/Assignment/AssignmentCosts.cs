using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// What each slot would cost each satellite if there were no keep-out, and the orders that follow from that, cheapest first. Rows
/// are the satellites that may take any slot, and columns the slots that are open. Costs are in the solver's metres.
/// </summary>
internal sealed class AssignmentCosts(int capacity, double largestFuelPrice)
{
    private readonly Entry[] _entries = new Entry[capacity * capacity];
    private readonly double[] _matrix = new double[capacity * capacity];
    private readonly int[] _trial = new int[capacity];
    private readonly int[] _freeColumns = new int[capacity];
    private readonly LinearAssignment _solver = new(capacity);

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>The number of orders, or <see cref="int.MaxValue"/> if there are too many to rank.</summary>
    public int Orders { get; private set; }

    public ref Entry this[int row, int column] => ref _entries[(row * Columns) + column];

    public void Begin(int rows, int columns)
    {
        (Rows, Columns, Orders) = (rows, columns, 1);
        for (int row = 0; row < rows && Orders != int.MaxValue; row++)
        {
            Orders *= columns - row;
            Orders = Orders > AssignmentTuning.MostRankedOrders ? int.MaxValue : Orders;
        }
    }

    /// <summary>Σ (fuel + penalties) + price × max (fuel + depletion). A keep-out can only add to it.</summary>
    public double LowerBoundM(ReadOnlySpan<int> order)
    {
        double sumM = 0;
        for (int row = 0; row < Rows; row++)
        {
            sumM += this[row, order[row]].TotalM;
        }

        return sumM + (largestFuelPrice * LargestLoadM(order));
    }

    /// <summary>The greatest depletion of any satellite in an order.</summary>
    public double LargestDepletionM(ReadOnlySpan<int> order)
    {
        double largestM = double.NegativeInfinity;
        for (int row = 0; row < Rows; row++)
        {
            largestM = Math.Max(largestM, this[row, order[row]].DepletionM);
        }

        return largestM;
    }

    /// <summary>Writes the order with the least bound after a given one, ties going by number. Null if none is left.</summary>
    public (double BoundM, int Number)? NextRanked((double BoundM, int Number) last, Span<int> order)
    {
        (double BoundM, int Number)? next = null;
        for (int number = 0; number < Orders; number++)
        {
            Decode(number, _trial);
            double boundM = LowerBoundM(_trial);
            bool isLater = boundM > last.BoundM || (boundM == last.BoundM && number > last.Number);
            next = isLater && !(boundM >= next?.BoundM) ? (boundM, number) : next;
        }

        if (next is var (_, chosen))
        {
            Decode(chosen, order);
        }

        return next;
    }

    /// <summary>
    /// Writes the order with the least bound, however many there are; false if none is finite. The largest load is no sum, so it
    /// is lowered step by step, by forbidding every entry that is as large, for at most as many steps as there are entries in two
    /// rows.
    /// </summary>
    public bool TryFindLeast(Span<int> order)
    {
        (double leastM, double limitM) = (double.PositiveInfinity, double.PositiveInfinity);
        for (int pass = 0; pass < (largestFuelPrice > 0 ? 2 * Columns : 1); pass++)
        {
            for (int index = 0; index < Rows * Columns; index++)
            {
                _matrix[index] = _entries[index].LoadM < limitM ? _entries[index].TotalM : double.PositiveInfinity;
            }

            Span<int> trial = _trial.AsSpan(0, Rows);
            if (!_solver.TrySolve(_matrix, Columns, trial))
            {
                break;
            }

            limitM = LargestLoadM(trial);
            if (LowerBoundM(trial) < leastM)
            {
                leastM = LowerBoundM(trial);
                trial.CopyTo(order);
            }
        }

        return double.IsFinite(leastM);
    }

    private double LargestLoadM(ReadOnlySpan<int> order)
    {
        double largestM = double.NegativeInfinity;
        for (int row = 0; row < Rows; row++)
        {
            largestM = Math.Max(largestM, this[row, order[row]].LoadM);
        }

        return largestM;
    }

    // An order's number has one digit for each row, which picks among the columns that earlier rows have left.
    private void Decode(int number, Span<int> order)
    {
        for (int column = 0; column < Columns; column++)
        {
            _freeColumns[column] = column;
        }

        for (int row = 0, free = Columns; row < Rows; row++, free--)
        {
            (number, int digit) = Math.DivRem(number, free);
            order[row] = _freeColumns[digit];
            Array.Copy(_freeColumns, digit + 1, _freeColumns, digit, free - digit - 1);
        }
    }

    /// <summary>One satellite in one slot.</summary>
    /// <param name="FuelM">The weighted fuel of getting there.</param>
    /// <param name="MissPenaltyM">The penalty on what it misses the slot by.</param>
    /// <param name="UnfitPenaltyM">A penalty if it lacks the thrust to hold the slot, or the propellant to reach it.</param>
    /// <param name="DepletionM">The fuel of the hold that follows, less what is left in the tank.</param>
    internal readonly record struct Entry(double FuelM, double MissPenaltyM, double UnfitPenaltyM, double DepletionM)
    {
        public double TotalM => FuelM + MissPenaltyM + UnfitPenaltyM;

        public double LoadM => FuelM + DepletionM;
    }
}
