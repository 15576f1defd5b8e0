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

    /// <summary>To the safe formation, or with none to where the backup formation would be.</summary>
    Safety,
    Backup,
}

/// <summary>A leg is first wanted, then requested of guidance, then flown. There is at most one at each stage.</summary>
internal sealed class LegLifeCycle
{
    public WantedTransfer Wanted { get; private set; }

    public Goal Requested { get; private set; }

    public Goal Flown { get; private set; }

    /// <summary>True from when everything is given up until a guard leg has begun in its place.</summary>
    public bool AwaitsGuard { get; private set; }

    public bool HasDestination => Flown is not (Goal.None or Goal.Guard);

    /// <summary>Wants a transfer in place of any other, and gives up the search for that other.</summary>
    public void Want(in WantedTransfer transfer) =>
        (Wanted, Requested) = (transfer, Requested is Goal.Guard or Goal.Command ? Requested : Goal.None);

    /// <summary>Notes the leg that guidance searches for. The wanted transfer is kept, in case this leg never begins.</summary>
    public void Request(Goal goal) => Requested = goal;

    /// <summary>The requested leg has begun. A guard leg is only a stopgap, so the wanted transfer is kept through it.</summary>
    public void Begin() =>
        (Flown, Requested, Wanted, AwaitsGuard) = (Requested, Goal.None, Requested == Goal.Guard ? Wanted : default, false);

    /// <summary>The requested leg cannot be flown. A transfer is tried again, with more time.</summary>
    public void Reject(long tick, double periodS) =>
        (Requested, Wanted) = (Goal.None, Requested is Goal.Command or Goal.Guard ? Wanted : Wanted.AfterFailure(tick, periodS));

    /// <summary>The requested leg is no longer the one to fly.</summary>
    public void Withdraw() => Requested = Goal.None;

    public void Arrive() => Flown = Goal.None;

    public void GiveUpAll() => (Wanted, Requested, Flown, AwaitsGuard) = (default, Goal.None, Goal.None, true);
}
