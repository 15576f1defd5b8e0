using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.Executive;

/// <summary>Holds the mode, and carries out the <see cref="ModeTable"/>'s answer to each trigger.</summary>
internal sealed class ModeMachine(LegLifeCycle legs, HomeFormation home, bool hasSafeFormation)
{
    public FlightMode Mode { get; private set; } = FlightMode.Drift;

    public void Fire(Trigger trigger, FlightReason reason, in Situation now, int satellite = -1, double leastEndS = 0)
    {
        (FlightMode? enters, Intent intent) = ModeTable.Of(Mode, trigger);
        if (enters is { } mode)
        {
            Mode = mode;
            now.Events.In(mode).Raise(FlightEventKind.ModeChanged, reason, satellite);
        }

        if (intent.Guards)
        {
            legs.GiveUpAll();
        }

        if (intent.Wants != Goal.None && CanGoTo(intent.Wants, now.Fleet))
        {
            legs.Want(new(intent.Wants, reason, leastEndS));
        }
    }

    // Last-resort thrusters steer only on a guard leg, so no formation is taken up while any are in use.
    private bool CanGoTo(Goal goal, in FleetState fleet) => goal switch
    {
        Goal.Slots => home.IsWorthReturningTo(home.Present),
        _ when fleet.OutOfService == fleet.Count || fleet.UsesLastResort => false,
        Goal.SafeFormation => hasSafeFormation,
        _ => home.IsRigid,
    };
}
