namespace FlightGuidance.Optimization;

/// <summary>
/// A stock of work, which stands in for time so that results do not depend on the processor. The stock is an allowance for one
/// guidance cycle. In flight it is handed out in slices, one for each tick. A unit is what a pivot spends on one step.
/// </summary>
internal sealed class WorkBudget(long units = long.MaxValue)
{
    // A pivot sweeps the steps, and also has a cost that does not shrink with the horizon.
    private const int PivotOverhead = 120;

    private long _remaining = units;
    private long _sliceEndUnits = long.MaxValue;

    /// <summary>The part of the allowance that is kept back for later in the cycle.</summary>
    public long ReservedUnits { get; set; }

    /// <summary>The part of <see cref="ReservedUnits"/> that earlier work has left.</summary>
    public long ReserveLeftUnits => Math.Min(_remaining, ReservedUnits);

    /// <summary>Lets a user on the ground cancel the work. It is null in flight.</summary>
    public Func<bool>? IsCancelled { get; set; }

    /// <summary>True if work must stop, whether until the next tick or until the next cycle.</summary>
    public bool IsSpent => Units >= _sliceEndUnits || IsExhausted;

    /// <summary>True if the cycle's allowance is used up.</summary>
    public bool IsExhausted => _remaining <= ReservedUnits || IsCancelled?.Invoke() == true;

    /// <summary>True if only this tick's slice is used up, so that the work can go on in the next tick.</summary>
    public bool IsPaused => Units >= _sliceEndUnits && !IsExhausted;

    /// <summary>The pivots made since construction.</summary>
    public long Pivots { get; private set; }

    /// <summary>All the work that has been counted since construction.</summary>
    public long Units { get; private set; }

    public static long UnitsPerPivot(int steps) => steps + PivotOverhead;

    public void Refill(long units) => _remaining = units;

    /// <summary>
    /// Hands the reserve on to the work that it was kept for. Work that cannot be split may have overdrawn a small allowance, and
    /// the next work would then never run, so the allowance is made up to what was left of the reserve before.
    /// </summary>
    public void ReleaseReserve(long leftUnits) =>
        (_remaining, ReservedUnits) = (leftUnits > 0 ? Math.Max(_remaining, leftUnits) : _remaining, 0);

    public void BeginSlice(long units) => _sliceEndUnits = Units + units;

    /// <summary>Takes work from the allowance and from the slice.</summary>
    public void Spend(long units) => (_remaining, Units) = (_remaining - units, Units + units);

    /// <summary>
    /// Takes work from the slice alone. That is for overhead, which must not leave a small allowance with no pivots.
    /// </summary>
    public void Count(long units) => Units += units;

    public void SpendPivot(int steps)
    {
        Pivots++;
        Spend(UnitsPerPivot(steps));
    }
}
