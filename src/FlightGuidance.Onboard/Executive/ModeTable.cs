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

    /// <summary>Likewise, but no formation is worth returning to.</summary>
    RecoveryWithNoHome,

    /// <summary>The escape has lasted long enough, and its plan keeps the keep-out.</summary>
    Clear,

    /// <summary>The wait for a recovery is over.</summary>
    RecoveryTimedOut,

    /// <summary>The hold cannot go on as it is, but a planned leg can regain its stations.</summary>
    HoldDisturbed,

    /// <summary>The stations themselves will come too close to something.</summary>
    StationsUnsafe,

    /// <summary>The hold was left, and no way back has been found.</summary>
    NoReturnFound,

    /// <summary>An uplink cancelled the command under way.</summary>
    Cancel,

    /// <summary>An uplink ordered an abort to safety.</summary>
    Abort,
}

/// <summary>What is to be flown.</summary>
/// <param name="StartsGuardLeg">Gives up whatever is flown, requested or wanted, for a leg that only keeps apart.</param>
/// <param name="Wants">The transfer to look for, if any.</param>
internal readonly record struct Intent(bool StartsGuardLeg = false, Goal Wants = Goal.None);

/// <summary>A cell of the mode table. The default ignores the trigger.</summary>
/// <param name="Enters">The mode that is entered or begun anew, with an event; null stays.</param>
/// <param name="Intent">What is to be flown.</param>
internal readonly record struct Transition(FlightMode? Enters = null, Intent Intent = default);

/// <summary>The whole logic of the modes. The first row that matches applies.</summary>
internal static class ModeTable
{
    public static Transition Of(FlightMode mode, Trigger trigger) => (mode, trigger) switch
    {
        (FlightMode.Drift or FlightMode.Manoeuvre, Trigger.SlotsReached) => new(FlightMode.Hold),
        (FlightMode.Drift or FlightMode.Manoeuvre, Trigger.DriftReached) => new(FlightMode.Drift),
        (_, Trigger.ManoeuvreBegun) => new(FlightMode.Manoeuvre),
        (FlightMode.Safe or FlightMode.Backup, Trigger.BackupBegun) => new(FlightMode.Backup),

        // The leg or hold under way counts on the wrong thrusters, or is no longer wanted. The way to safety is
        // wanted at once, so that the escape starts no drift only to undo it.
        (_, Trigger.Failure or Trigger.Abort) => new(FlightMode.Escape, new(StartsGuardLeg: true, Goal.Safety)),
        (_, Trigger.Recovery) => new(null, new(StartsGuardLeg: true, Goal.Slots)),
        (_, Trigger.RecoveryWithNoHome) => new(FlightMode.Drift, new(StartsGuardLeg: true)),
        (FlightMode.Escape, Trigger.Clear) => new(FlightMode.Safe),
        (FlightMode.Safe, Trigger.RecoveryTimedOut) => new(null, new(Wants: Goal.Backup)),

        // The hold's feedback knows nothing of the keep-out, so any trouble in it goes to a guard leg first.
        (FlightMode.Escape or FlightMode.Safe, Trigger.HoldDisturbed) => new(null, new(StartsGuardLeg: true, Goal.Safety)),
        (FlightMode.Backup, Trigger.HoldDisturbed) => new(null, new(StartsGuardLeg: true, Goal.Backup)),
        (_, Trigger.HoldDisturbed) => new(null, new(StartsGuardLeg: true, Goal.Slots)),

        // The backup can move out of the way. Other slots are where they are, and are given up.
        (FlightMode.Backup, Trigger.StationsUnsafe) => new(FlightMode.Backup, new(StartsGuardLeg: true, Goal.Backup)),
        (FlightMode.Hold, Trigger.StationsUnsafe) => new(FlightMode.Drift, new(StartsGuardLeg: true)),
        (_, Trigger.StationsUnsafe) => new(mode, new(StartsGuardLeg: true)),
        (FlightMode.Hold, Trigger.NoReturnFound) => new(FlightMode.Drift),
        (FlightMode.Manoeuvre, Trigger.Cancel) => new(FlightMode.Drift, new(StartsGuardLeg: true, Goal.Slots)),
        _ => default,
    };
}
