using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>What guidance is flying.</summary>
/// <param name="IsHolding">True while stations are held.</param>
/// <param name="Leg">The times of the leg being flown, if one is.</param>
/// <param name="IsClear">True in a hold, or if the leg's plan has converged and keeps the keep-out.</param>
/// <param name="Breach">The pair that the plan brings furthest inside the keep-out, if any.</param>
/// <param name="BackupOffsetM">Where along track the last backup formation was placed.</param>
internal readonly record struct GuidanceStatus(
    bool IsHolding, (double StartS, double EndS)? Leg, bool IsClear = false, Pair? Breach = null, double BackupOffsetM = 0)
{
    public bool HasEnded(long tick) => tick >= Leg?.EndS;
}

/// <summary>What became of a requested leg in a cycle.</summary>
internal enum LegOutcome
{
    None,
    Started,

    /// <summary>The leg cannot be flown, or its time ran out before a path was found.</summary>
    Rejected,

    /// <summary>The leg would end in the path of a satellite that is out of service.</summary>
    Unsafe,

    /// <summary>The wheels cannot make the leg's turn in the time that it has.</summary>
    BeyondWheels,

    /// <summary>No turn was found that keeps every pointing cone.</summary>
    OutsideCone,
}

/// <summary>How a hold is to be checked.</summary>
/// <param name="AheadS">For how long the hold is expected to last, up to an orbit.</param>
/// <param name="IsBackup">True for the backup formation, which keeps a larger margin from failed satellites.</param>
internal readonly record struct HoldCheck(double AheadS, bool IsBackup);

/// <summary>Why a hold cannot go on.</summary>
/// <param name="Reason">Off station, or a path that closes in.</param>
/// <param name="BlackoutsEndS">
/// If only thrust blackouts would bring a pair too close, the time at which the last of them ends.
/// </param>
internal readonly record struct HoldViolation(FlightReason Reason, double? BlackoutsEndS = null)
{
    /// <summary>If the slots are left for a perigee, when they are to be regained.</summary>
    public double? ReturnAtS { get; init; }
}
