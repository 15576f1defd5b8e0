using FlightGuidance.Onboard.Guidance;
using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// Chooses the one leg that guidance searches for. Keeping apart comes first, so a guard leg is chosen whenever nothing is held
/// and no other leg is flown. A command comes second, and a transfer that flight code wants by itself comes last.
/// </summary>
internal sealed class LegScheduler(
    FlightConfiguration configuration, LegLifeCycle legs, HomeFormation home, CommandQueue commands, ModeMachine modes)
{
    private readonly LegTiming _timing = new(configuration);

    // The command that was last requested, and the first tick at which it could begin.
    private (QueuedCommand Command, long DueTick)? _requestedCommand;

    // The times of the last command's attitude turn. A turn that has begun runs its course, so no transfer may start meanwhile.
    private AttitudeTurn _commandedTurn;

    /// <summary>How the hold is to be checked; null if nothing is held, or if the hold is being left anyway.</summary>
    public HoldCheck? HoldCheck(in Situation now)
    {
        if (!now.Guidance.IsHolding || legs.AwaitsGuard || IsCommandReady(now.Tick))
        {
            return null;
        }

        double aheadS = legs.Requested == Goal.Command && _requestedCommand is var (_, dueTick)
            ? Math.Max(0, dueTick - now.Tick) + _timing.CommandLeadS
            : _timing.PeriodS;
        return new(aheadS, modes.Mode == FlightMode.Backup);
    }

    /// <summary>Leaves a hold that cannot go on.</summary>
    public void OnHoldViolation(in HoldViolation violation, in Situation now)
    {
        Trigger trigger = violation.BlackoutsEndS is not null ? Trigger.BlackoutAhead
            : violation.Reason is FlightReason.OffStation or FlightReason.Perigee or FlightReason.Repositioning
                ? Trigger.HoldDisturbed
            : modes.Mode == FlightMode.Hold && now.Fleet.OutOfServiceCount > 0 ? Trigger.Failure
            : Trigger.StationsUnsafe;
        double? afterBlackoutsS = violation.BlackoutsEndS + (ReturnAfterBlackoutsOrbits * _timing.PeriodS);
        modes.Fire(trigger, violation.Reason, now, leastEndS: violation.ReturnAtS ?? afterBlackoutsS ?? 0);
    }

    /// <summary>The leg to search for in place of any other, or null to carry on.</summary>
    public LegRequest? NextLeg(in Situation now, bool isLearningLastResort)
    {
        AbandonImpossibleCommands(now);
        if (legs.Requested == Goal.Command && _requestedCommand?.Command != commands.Next)
        {
            legs.Withdraw();
        }

        QueuedCommand? command = commands.Next is { } first && now.Fleet.CanFly(first.Manoeuvre) ? first : null;
        bool isDue = now.Tick >= command?.Manoeuvre.StartTick;
        if (LacksGuard(now, GuardExpiryOrbits) && !IsCommandReady(now.Tick))
        {
            return legs.Requested == Goal.Guard ? null : RequestGuard(now.Tick);
        }

        if (isDue && legs.Requested != Goal.Command)
        {
            return RequestCommand(command.GetValueOrDefault(), now.Tick);
        }

        if (legs.Requested != Goal.None)
        {
            return null;
        }

        double renewalOrbits = isLearningLastResort ? LastResortGuardRenewalOrbits : GuardRenewalOrbits;
        return LacksGuard(now, renewalOrbits) ? RequestGuard(now.Tick)
            : command is { } next && now.Tick + _timing.CommandLeadS >= next.Manoeuvre.StartTick ? RequestCommand(next, now.Tick)
            : legs.Wanted.Goal != Goal.None && now.Tick >= Math.Max(legs.Wanted.NextTryS, _commandedTurn.EndS)
                ? RequestTransfer(now)
            : null;
    }

    public LegRequest RequestCommand(in QueuedCommand command, long tick)
    {
        legs.Request(Goal.Command);
        _requestedCommand = (command, Math.Max(tick, command.Manoeuvre.StartTick));
        return new(LegKind.Command, command.Manoeuvre, home.IsHeld(command.Manoeuvre.Formation))
        {
            HoldAfterS = commands.StartAfterNextS - command.Manoeuvre.EndS ?? AssignmentTuning.OpenEndedHoldS,
        };
    }

    /// <summary>Call with what became of the requested leg.</summary>
    public void OnOutcome(LegOutcome outcome, in Situation now)
    {
        if (outcome == LegOutcome.Started)
        {
            OnStart(now);
        }
        else if (outcome != LegOutcome.None)
        {
            FlightReason reason = outcome switch
            {
                LegOutcome.Unsafe => FlightReason.PathClosing,
                LegOutcome.BeyondWheels => FlightReason.WheelLimit,
                LegOutcome.OutsideCone => FlightReason.PointingCone,
                _ => FlightReason.NoPathFound,
            };
            OnRejection(reason, now);
        }
    }

    /// <summary>Gives up a command that the ground still wants.</summary>
    public void Abandon(in QueuedCommand command, FlightReason reason, in EventWriter events, int satellite = -1)
    {
        commands.Abandon(command.Id, reason, events.In(modes.Mode), satellite);
        home.NoteAssignment(command.Manoeuvre);
        home.OnCommandAbandoned(command.Manoeuvre.Formation);
    }

    private void AbandonImpossibleCommands(in Situation now)
    {
        while (commands.Next is { } next)
        {
            bool canFly = now.Fleet.CanFly(next.Manoeuvre);
            if (now.Tick < (canFly ? next.Manoeuvre.EndTick : next.Manoeuvre.StartTick))
            {
                return;
            }

            Abandon(next, canFly ? FlightReason.BudgetSpent : FlightReason.SatelliteOutOfService, now.Events);
        }
    }

    // A command that was searched for ahead can begin at once, so it has one cycle before a guard leg takes its place.
    private bool IsCommandReady(long tick) => legs.Requested == Goal.Command && tick == _requestedCommand?.DueTick;

    private bool LacksGuard(in Situation now, double oldestOrbits)
    {
        bool guarded = legs.Flown == Goal.Guard && now.Tick < now.Guidance.Leg?.StartS + (oldestOrbits * _timing.PeriodS);
        return legs.AwaitsGuard || !(guarded || legs.HasDestination || now.Guidance.IsHolding);
    }

    private LegRequest RequestGuard(long tick)
    {
        legs.Request(Goal.Guard);
        _commandedTurn = tick < _commandedTurn.StartS ? default : _commandedTurn;
        return new(LegKind.Guard, _timing.Guard(tick));
    }

    private LegRequest? RequestTransfer(in Situation now)
    {
        Goal goal = legs.Wanted.Goal;
        int? placed = goal switch
        {
            Goal.Safety => configuration.FaultManagement.SafeFormation,
            Goal.Backup => null,
            _ => home.Present,
        };
        int formation = placed ?? home.Index;
        (Manoeuvre transfer, bool avoidsBlackouts) = _timing.Transfer(now.Tick, legs.Wanted, formation);
        transfer = transfer with { Assignment = home.AssignmentOf(goal == Goal.Slots ? home.Present : home.Index) };
        legs.Request(goal);
        if (!avoidsBlackouts && modes.Latches.Has(Latches.AvoidsBlackouts))
        {
            OnRejection(FlightReason.NoThrustWindows, now);
            return null;
        }

        return new(placed is null ? LegKind.Backup : LegKind.Transfer, transfer, home.IsHeld(formation));
    }

    private void OnStart(in Situation now)
    {
        FlightReason reason = legs.Requested == Goal.Command ? FlightReason.Commanded : legs.Wanted.Reason;
        legs.Begin();
        if (legs.Flown is Goal.Command or Goal.Slots)
        {
            modes.Fire(Trigger.ManoeuvreBegun, reason, now);
        }

        if (legs.Flown == Goal.Command && _requestedCommand is var (command, dueTick))
        {
            _commandedTurn = AttitudeTurn.Of(command.Manoeuvre, default, default, dueTick, configuration.Guidance.StepS);
            home.NoteAssignment(command.Manoeuvre);
            commands.BeginNext(now.Events.In(modes.Mode));
        }
        else if (legs.Flown == Goal.Backup)
        {
            modes.Fire(Trigger.BackupBegun, reason, now);
            now.Events.In(modes.Mode).Raise(FlightEventKind.BackupPlaced, reason, -1, now.Guidance.BackupOffsetM);
        }
    }

    private void OnRejection(FlightReason reason, in Situation now)
    {
        if (legs.Requested == Goal.Command && commands.Next is { } command)
        {
            bool namesALimit = reason is FlightReason.WheelLimit or FlightReason.PointingCone or FlightReason.PathClosing;
            Abandon(command, namesALimit ? reason : FlightReason.BudgetSpent, now.Events);
        }
        else if (legs.Requested != Goal.Guard && !now.Guidance.IsHolding)
        {
            modes.Fire(Trigger.NoReturnFound, legs.Wanted.Reason, now);
        }

        bool wasPaused = legs.Wanted.NextTryS > 0;
        legs.Reject(now.Tick, _timing.PeriodS);
        if (!wasPaused && legs.Wanted.NextTryS > 0)
        {
            modes.ReportSkipped(legs.Wanted.Goal, reason, now.Events);
        }
    }
}
