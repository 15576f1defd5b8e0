using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.Executive;

/// <summary>Holds the mode and its latches, and carries out the <see cref="ModeTable"/>'s answer to each trigger.</summary>
internal sealed class ModeMachine(LegLifeCycle legs, HomeFormation home, bool hasSafeFormation)
{
    public FlightMode Mode { get; private set; } = FlightMode.Drift;

    public Latches Latches { get; private set; }

    /// <summary>When the failure timer was last restarted.</summary>
    public long FailureTick { get; private set; }

    public void Fire(Trigger trigger, FlightReason reason, in Situation now, int satellite = -1, double leastEndS = 0)
    {
        Transition transition = ModeTable.Of(Mode, Latches, trigger);
        Intent intent = transition.Intent;
        reason = transition.Reason ?? reason;
        Latches = (Latches & ~transition.Clears) | transition.Sets;
        FailureTick = transition.RestartsFailureTimer ? now.Tick : FailureTick;
        if (transition.Enters is { } mode)
        {
            Mode = mode;
            now.Events.In(mode).Raise(FlightEventKind.ModeChanged, reason, satellite);
        }

        if (intent.StartsGuardLeg)
        {
            legs.GiveUpAll();
        }

        if (intent.Wants == Goal.None || !IsConfigured(intent.Wants, now.Fleet))
        {
            return;
        }

        if (Obstacle(intent.Wants, now.Fleet) is { } obstacle)
        {
            ReportSkipped(intent.Wants, obstacle, now.Events);
        }
        else
        {
            legs.Want(new(intent.Wants, reason, leastEndS));
        }
    }

    /// <summary>Reports that a transfer is not flown, for now.</summary>
    public void ReportSkipped(Goal goal, FlightReason reason, in EventWriter events)
    {
        FlightMode purpose =
            goal == Goal.Backup ? FlightMode.Backup : goal == Goal.Safety ? FlightMode.Safe : FlightMode.Hold;
        events.In(Mode).Raise(FlightEventKind.TransferSkipped, reason, -1, (int)purpose);
    }

    // With no safe formation, the satellites that have escaped from a failure wait where the backup formation would be.
    private bool IsConfigured(Goal goal, in FleetState fleet) => goal switch
    {
        Goal.Slots => home.IsWorthReturningTo(home.Present),
        Goal.Safety => hasSafeFormation || (fleet.OutOfServiceCount > 0 && Obstacle(Goal.Backup, fleet) is null),
        _ => true,
    };

    // Last-resort thrusters steer only on a guard leg, so no formation is taken up while any are in use.
    private FlightReason? Obstacle(Goal goal, in FleetState fleet) => goal switch
    {
        Goal.Slots => null,
        _ when fleet.UsesLastResort => FlightReason.LastResort,
        _ when !fleet.AnyCommandable => FlightReason.SatelliteOutOfService,
        Goal.Backup when !home.HasBackup => FlightReason.NoFormation,
        _ => null,
    };
}
