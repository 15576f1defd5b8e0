namespace FlightGuidance.Onboard.Executive;

/// <summary>What a leg is for.</summary>
internal enum Goal
{
    None,

    /// <summary>Only to keep apart.</summary>
    Guard,
    Command,

    /// <summary>Back to the slots of the present formation.</summary>
    Slots,
    SafeFormation,
    Backup,
}

/// <summary>A leg is first wanted, then requested of guidance, then flown. There is at most one at each stage.</summary>
internal sealed class LegLifeCycle
{
    public WantedTransfer Wanted { get; private set; }

    public Goal Requested { get; private set; }

    public Goal Flown { get; private set; }

    public bool IsIdle => Wanted.Goal == Goal.None && Requested == Goal.None;

    public bool HasDestination => Flown is not (Goal.None or Goal.Guard);

    public void Want(in WantedTransfer transfer) => Wanted = transfer;

    /// <summary>A command takes the place of whatever flight code wanted of its own accord.</summary>
    public void Request(Goal goal) => (Requested, Wanted) = (goal, goal == Goal.Command ? default : Wanted);

    /// <summary>The requested leg has begun. A guard leg is only a stopgap, so what was wanted still is.</summary>
    public void Begin() => (Flown, Requested, Wanted) = (Requested, Goal.None, Requested == Goal.Guard ? Wanted : default);

    /// <summary>The requested leg cannot be flown. A transfer is tried again, with more time.</summary>
    public void Reject(long tick, double periodS) =>
        (Requested, Wanted) = (Goal.None, Requested is Goal.Command or Goal.Guard ? Wanted : Wanted.AfterFailure(tick, periodS));

    public void Arrive() => Flown = Goal.None;

    public void GiveUpAll() => (Wanted, Requested, Flown) = (default, Goal.None, Goal.None);
}
