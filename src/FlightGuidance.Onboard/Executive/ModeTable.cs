namespace FlightGuidance.Onboard.Executive;

/// <summary>What can change the mode, or what is flown in it.</summary>
internal enum Trigger
{
    /// <summary>A formation was reached, and is held.</summary>
    SlotsReached,

    /// <summary>A formation was reached, and is left to drift.</summary>
    DriftReached,

    /// <summary>A leg to a formation's slots began.</summary>
    ManoeuvreBegun,

    /// <summary>A leg to the backup formation began.</summary>
    BackupBegun,

    /// <summary>Which satellites can thrust has changed, and not all are in service.</summary>
    Failure,

    /// <summary>Every satellite is in service again.</summary>
    Recovery,

    /// <summary>Every satellite is in service again, but no formation is worth returning to.</summary>
    RecoveryWithNoHome,

    /// <summary>The escape from a failure has lasted long enough, and its plan keeps the keep-out.</summary>
    Clear,

    /// <summary>Every satellite is in service, and the plan keeps the keep-out.</summary>
    ClearInService,

    /// <summary>The wait for a recovery is over.</summary>
    RecoveryTimedOut,

    /// <summary>The backup formation was due, but cannot be flown with the satellites and thrusters that are left.</summary>
    BackupImpossible,

    /// <summary>The hold cannot go on as it is, but a planned leg can regain its stations.</summary>
    HoldDisturbed,

    /// <summary>A coming thrust blackout would bring a held pair too close. A planned leg can prepare for it.</summary>
    BlackoutAhead,

    /// <summary>The stations themselves will come too close to something.</summary>
    StationsUnsafe,

    /// <summary>The hold was left, and no way back has been found.</summary>
    NoReturnFound,

    /// <summary>The command under way was given up, by an uplink or for lack of propellant.</summary>
    Cancel,

    /// <summary>An uplink ordered an abort to safety.</summary>
    Abort,
}

/// <summary>What the mode logic remembers besides the mode. Only the <see cref="ModeTable"/> sets and clears these.</summary>
[Flags]
internal enum Latches
{
    None = 0,

    /// <summary>An abort keeps the satellites safe, through failures and recoveries, until a later command has arrived.</summary>
    Aborted = 1,

    /// <summary>The backup formation is not tried again until the next failure or abort.</summary>
    BackupRuledOut = 2,

    /// <summary>A blackout has endangered a hold, so no transfer may arrive just before or within a blackout.</summary>
    AvoidsBlackouts = 4,
}

/// <summary>What is to be flown.</summary>
/// <param name="StartsGuardLeg">Gives up whatever is flown, requested or wanted, for a leg that only keeps apart.</param>
/// <param name="Wants">The transfer to look for, if any.</param>
internal readonly record struct Intent(bool StartsGuardLeg = false, Goal Wants = Goal.None);

/// <summary>A cell of the mode table. The default ignores the trigger.</summary>
/// <param name="Enters">The mode that is entered or begun anew, with an event; null stays.</param>
/// <param name="Intent">What is to be flown.</param>
internal readonly record struct Transition(FlightMode? Enters = null, Intent Intent = default)
{
    public Latches Sets { get; init; }

    public Latches Clears { get; init; }

    /// <summary>True if the least length of an escape and the wait for a recovery count from now.</summary>
    public bool RestartsFailureTimer { get; init; }

    /// <summary>The reason that is reported in place of the trigger's own, if any.</summary>
    public FlightReason? Reason { get; init; }
}

/// <summary>The whole logic of the modes and their latches. The first row that matches applies.</summary>
internal static class ModeTable
{
    // The leg or hold under way counts on the wrong thrusters, or is no longer wanted. The way to safety is wanted at once, so
    // that the escape starts no drift only to undo it.
    private static Transition Escape => new(FlightMode.Escape, Guard(Goal.Safety)) { Clears = Latches.BackupRuledOut };

    public static Transition Of(FlightMode mode, Latches latches, Trigger trigger) => (mode, trigger) switch
    {
        (FlightMode.Drift or FlightMode.Manoeuvre, Trigger.SlotsReached) => new(FlightMode.Hold) { Clears = Latches.Aborted },
        (FlightMode.Drift or FlightMode.Manoeuvre, Trigger.DriftReached) => new(FlightMode.Drift) { Clears = Latches.Aborted },
        (_, Trigger.ManoeuvreBegun) => new(FlightMode.Manoeuvre),
        (FlightMode.Safe or FlightMode.Backup, Trigger.BackupBegun) => new(FlightMode.Backup),

        (_, Trigger.Failure) => Escape with { RestartsFailureTimer = true },
        (_, Trigger.Abort) => Escape with { Sets = Latches.Aborted },

        // After an abort, whatever would lead back to the slots leads to safety instead.
        (_, Trigger.Recovery or Trigger.RecoveryWithNoHome) when latches.Has(Latches.Aborted) =>
            Escape with { RestartsFailureTimer = true, Reason = FlightReason.AbortOrdered },
        (_, Trigger.Cancel) when latches.Has(Latches.Aborted) => Escape,
        (FlightMode.Escape, Trigger.ClearInService) when latches.Has(Latches.Aborted) => new(FlightMode.Safe),

        (_, Trigger.Recovery) => new(null, Guard(Goal.Slots)),
        (_, Trigger.RecoveryWithNoHome) => new(FlightMode.Drift, Guard()),
        (FlightMode.Manoeuvre, Trigger.Cancel) => new(FlightMode.Drift, Guard(Goal.Slots)),
        (FlightMode.Escape, Trigger.Clear) => new(FlightMode.Safe),
        (FlightMode.Safe, Trigger.RecoveryTimedOut) when !latches.Has(Latches.BackupRuledOut) =>
            new(null, new(Wants: Goal.Backup)),
        (FlightMode.Safe, Trigger.BackupImpossible) => new() { Sets = Latches.BackupRuledOut },

        // The hold's feedback knows nothing of the keep-out, so a hold that cannot go on is left on a guard leg.
        (_, Trigger.HoldDisturbed) => new(null, Guard(HeldGoal(mode))),
        (_, Trigger.BlackoutAhead) => new(null, Guard(HeldGoal(mode))) { Sets = Latches.AvoidsBlackouts },

        // The backup formation can move out of the way. Other slots cannot, and are given up.
        (FlightMode.Backup, Trigger.StationsUnsafe) => new(FlightMode.Backup, Guard(Goal.Backup)),
        (FlightMode.Hold, Trigger.StationsUnsafe) => new(FlightMode.Drift, Guard()),
        (_, Trigger.StationsUnsafe) => new(mode, Guard()),
        (FlightMode.Hold, Trigger.NoReturnFound) => new(FlightMode.Drift),
        _ => default,
    };

    // Enum.HasFlag would allocate until the method is optimised.
    public static bool Has(this Latches latches, Latches latch) => (latches & latch) != 0;

    private static Intent Guard(Goal then = Goal.None) => new(StartsGuardLeg: true, then);

    private static Goal HeldGoal(FlightMode mode) => mode switch
    {
        FlightMode.Escape or FlightMode.Safe => Goal.Safety,
        FlightMode.Backup => Goal.Backup,
        _ => Goal.Slots,
    };
}
