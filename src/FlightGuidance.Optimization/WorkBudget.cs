namespace FlightGuidance.Optimization;

/// <summary>A stock of work, which stands in for time so that results do not depend on the processor.</summary>
internal sealed class WorkBudget(long units = long.MaxValue)
{
    // A pivot sweeps the steps, and also has a cost that does not shrink with the horizon.
    private const int PivotOverhead = 120;

    private long _remaining = units;

    /// <summary>Work that is kept back for later in the cycle.</summary>
    public long ReservedUnits { get; set; }

    /// <summary>Lets a user on the ground cancel the work. It is null in flight.</summary>
    public Func<bool>? IsCancelled { get; set; }

    public bool IsSpent => _remaining <= ReservedUnits || IsCancelled?.Invoke() == true;

    /// <summary>The pivots made since construction.</summary>
    public long Pivots { get; private set; }

    public static long UnitsPerPivot(int steps) => steps + PivotOverhead;

    public void Refill(long units) => _remaining = units;

    public void Spend(long units) => _remaining -= units;

    public void SpendPivot(int steps)
    {
        Pivots++;
        Spend(UnitsPerPivot(steps));
    }
}
