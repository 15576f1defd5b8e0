using FlightGuidance.Onboard.Guidance;
using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// The executive room. It turns what happens into triggers, looks them up in the <see cref="ModeTable"/>, and answers with
/// the leg, if any, that guidance is to search for. Whenever nothing is held and no other leg is flown, that is a guard leg.
/// </summary>
internal sealed class FlightExecutive(FlightConfiguration configuration)
{
    private readonly LegTiming _timing = new(configuration);
    private readonly HomeFormation _home = new(configuration);
    private readonly LegLifeCycle _legs = new();
    private readonly bool[] _wasOutOfService = new bool[configuration.Satellites.Length];
    private int _nextCommand;
    private int _formation = configuration.InitialFormation;
    private long _failedAtTick;
    private bool _windowsEndangerHolds;

    public FlightMode Mode { get; private set; } = FlightMode.Drift;

    public bool StartsHeld => _home.IsHeld(configuration.InitialFormation);

    public bool HasDestination => _legs.HasDestination;

    public bool IsLegRequested => _legs.Requested != Goal.None;

    /// <summary>The share of its thrust with which a satellite may return to service.</summary>
    public double NeededEffectiveness => _home.NeededEffectiveness;

    private Manoeuvre? NextCommand =>
        _nextCommand < configuration.Commands.Length ? Manoeuvre.Of(configuration.Commands[_nextCommand]) : null;

    /// <summary>
    /// Begins in the initial formation. A command that is due sooner than the usual lead is given the cycles of search that it
    /// lacks, since setting off the wrong way costs more than finding the right one later saves.
    /// </summary>
    public (LegRequest? Request, int SearchCycles) Start(in Situation now)
    {
        bool held = now.Guidance.IsHolding;
        Fire(held ? Trigger.SlotsReached : Trigger.DriftReached, FlightReason.Start, now);
        return NextCommand is { } command && command.AtS < _timing.CommandLeadS && (held || command.AtS == 0)
            ? (RequestCommand(command), (int)Math.Ceiling((_timing.CommandLeadS - command.AtS) / configuration.Guidance.StepS))
            : (null, 0);
    }

    /// <summary>Whether a command cannot wait for the next periodic cycle.</summary>
    public bool IsCommandDue(long tick) => tick == NextCommand?.StartTick;

    /// <summary>Whether a satellite's going out of service would be news.</summary>
    public bool CountsOn(int satellite) => !_wasOutOfService[satellite];

    /// <summary>Test firings wait until the escape has made room.</summary>
    public bool AllowsTests(long tick) => !IsEarlyInEscape(tick);

    public bool WatchesHold(in GuidanceStatus guidance) => guidance.IsHolding && _legs.IsIdle;

    /// <summary>Call when guidance has ended the leg to a destination.</summary>
    public void OnArrival(in Situation now)
    {
        Fire(now.Guidance.IsHolding ? Trigger.SlotsReached : Trigger.DriftReached, FlightReason.Arrived, now);
        if (_legs.Flown is Goal.Command or Goal.Slots)
        {
            _home.Reached(_formation);
        }

        if (_legs.Flown == Goal.Command)
        {
            now.Events.In(Mode).Raise(FlightEventKind.CommandCompleted, FlightReason.Arrived, -1, _nextCommand - 1);
        }

        _legs.Arrive();
    }

    public LegRequest? WatchService(in Situation now)
    {
        int failed = -1;
        bool changed = false;
        for (int satellite = 0; satellite < now.Fleet.Count; satellite++)
        {
            bool isOut = !now.Fleet[satellite].IsInService;
            failed = isOut && !_wasOutOfService[satellite] ? satellite : failed;
            changed |= isOut != _wasOutOfService[satellite];
            _wasOutOfService[satellite] = isOut;
        }

        if (!changed)
        {
            return null;
        }

        if (_legs.Flown == Goal.Command)
        {
            Abort(_nextCommand - 1, FlightReason.SatelliteOutOfService, now.Events, failed);
        }

        if (now.Fleet.OutOfService > 0)
        {
            FlightReason? failure = failed < 0 ? null : now.Fleet[failed].Capability.Failure;
            return OnFailure(failure ?? FlightReason.SatelliteOutOfService, now, failed);
        }

        _formation = _home.IsWorthReturningTo ? _home.Index : _formation;
        return Fire(_home.IsWorthReturningTo ? Trigger.Recovery : Trigger.RecoveryWithNoHome, FlightReason.Recovered, now);
    }

    public LegRequest? OnFailure(FlightReason reason, in Situation now, int satellite = -1)
    {
        _failedAtTick = now.Tick;
        return Fire(Trigger.Failure, reason, now, satellite);
    }

    public LegRequest? WatchCommands(in Situation now)
    {
        if (NextCommand is not { } command || _legs.Requested == Goal.Command)
        {
            return null;
        }

        bool allInService = now.Fleet.OutOfService == 0;
        bool possible = allInService && now.Tick < command.EndTick;
        bool due = now.Tick >= command.StartTick;
        if (!possible && due)
        {
            Abort(_nextCommand++, allInService ? FlightReason.BudgetSpent : FlightReason.SatelliteOutOfService, now.Events);
        }

        return possible && (due || (now.Tick + _timing.CommandLeadS >= command.StartTick && _legs.IsIdle && !NeedsGuard(now)))
            ? RequestCommand(command)
            : null;
    }

    /// <summary>Moves on from an escape, to safety and then to the backup formation.</summary>
    public void WatchContingency(in Situation now)
    {
        if (now.Fleet.OutOfService == 0)
        {
            return;
        }

        if (!IsEarlyInEscape(now.Tick) && now.Guidance.IsClear)
        {
            Fire(Trigger.Clear, FlightReason.Clear, now);
        }

        if (now.Tick >= _failedAtTick + configuration.FaultManagement.RecoveryWaitS && !_legs.HasDestination && !IsLegRequested
            && _legs.Wanted.Goal != Goal.Backup)
        {
            Fire(Trigger.WaitOver, FlightReason.NoRecovery, now);
        }
    }

    public LegRequest? OnHoldTrouble(in HoldTrouble trouble, in Situation now)
    {
        // A leg from the stations back to them can prepare for windows.
        _windowsEndangerHolds |= trouble.WindowsEndS is not null;
        bool regainable = trouble.Reason == FlightReason.OffStation || trouble.WindowsEndS is not null;
        double leastEndS = trouble.WindowsEndS + (ReturnAfterWindowsOrbits * _timing.PeriodS) ?? 0;
        return Fire(regainable ? Trigger.HoldUpset : Trigger.StationsUnsafe, trouble.Reason, now, leastEndS: leastEndS);
    }

    /// <summary>If no leg is requested: a guard leg if one is needed, else the transfer that is wanted.</summary>
    public LegRequest? NextLeg(in Situation now)
    {
        if (IsLegRequested)
        {
            return null;
        }

        if (NeedsGuard(now))
        {
            return RequestGuard(now.Tick);
        }

        return _legs.Wanted.Goal != Goal.None && now.Tick >= _legs.Wanted.NextTryS ? RequestTransfer(now) : null;
    }

    /// <summary>Call with what became of the requested leg.</summary>
    public void OnOutcome(LegOutcome outcome, in Situation now)
    {
        if (outcome == LegOutcome.Started)
        {
            OnStart(now);
        }
        else if (outcome == LegOutcome.Rejected)
        {
            OnRejection(now);
        }
    }

    private LegRequest? Fire(Trigger trigger, FlightReason reason, in Situation now, int satellite = -1, double leastEndS = 0)
    {
        (FlightMode? enters, Intent intent) = ModeTable.Of(Mode, trigger);
        if (enters is { } mode)
        {
            Mode = mode;
            now.Events.In(mode).Raise(FlightEventKind.ModeChanged, reason, satellite);
        }

        if (intent.Guards)
        {
            _legs.GiveUpAll();
        }

        if (intent.Wants != Goal.None && CanGoTo(intent.Wants, now.Fleet))
        {
            _legs.Want(new(intent.Wants, reason, leastEndS));
        }

        return intent.Guards ? RequestGuard(now.Tick) : null;
    }

    // Last-resort thrusters steer only on a guard leg, so no formation is taken up while any are in use.
    private bool CanGoTo(Goal goal, in FleetState fleet) => goal switch
    {
        Goal.Slots => true,
        _ when fleet.OutOfService == fleet.Count || fleet.UsesLastResort => false,
        Goal.SafeFormation => configuration.FaultManagement.SafeFormation is not null,
        _ => _home.IsRigid,
    };

    private bool IsEarlyInEscape(long tick) => tick < _failedAtTick + (EscapeOrbits * _timing.PeriodS);

    private bool NeedsGuard(in Situation now)
    {
        bool learning = now.Fleet.UsesLastResort && IsEarlyInEscape(now.Tick);
        double renewalS = (learning ? LastResortGuardRenewalOrbits : GuardRenewalOrbits) * _timing.PeriodS;
        bool guarded = _legs.Flown == Goal.Guard && now.Tick < now.Guidance.Leg?.StartS + renewalS;
        return !_legs.HasDestination && !guarded && (!now.Guidance.IsHolding || Mode == FlightMode.Escape);
    }

    private LegRequest RequestGuard(long tick)
    {
        _legs.Request(Goal.Guard);
        return new(LegKind.Guard, _timing.Guard(tick));
    }

    private LegRequest RequestCommand(in Manoeuvre command)
    {
        _legs.Request(Goal.Command);
        return new(LegKind.Command, command, _home.IsHeld(command.Formation));
    }

    private LegRequest? RequestTransfer(in Situation now)
    {
        Goal goal = _legs.Wanted.Goal;
        int formation = goal switch
        {
            Goal.SafeFormation => configuration.FaultManagement.SafeFormation.GetValueOrDefault(),
            Goal.Backup => _home.Index,
            _ => _formation,
        };
        (Manoeuvre transfer, bool open) = _timing.Transfer(now.Tick, _legs.Wanted, formation);
        _legs.Request(goal);
        if (!open && _windowsEndangerHolds)
        {
            OnRejection(now);
            return null;
        }

        return new(goal == Goal.Backup ? LegKind.Backup : LegKind.Transfer, transfer, _home.IsHeld(formation));
    }

    private void OnStart(in Situation now)
    {
        FlightReason reason = _legs.Requested == Goal.Command ? FlightReason.Commanded : _legs.Wanted.Reason;
        _legs.Begin();
        if (_legs.Flown is Goal.Command or Goal.Slots)
        {
            Fire(Trigger.ManoeuvreBegun, reason, now);
        }

        if (_legs.Flown == Goal.Command)
        {
            _formation = configuration.Commands[_nextCommand].Formation;
            now.Events.In(Mode).Raise(FlightEventKind.CommandStarted, reason, -1, _nextCommand++);
        }
        else if (_legs.Flown == Goal.Backup)
        {
            Fire(Trigger.BackupBegun, reason, now);
            now.Events.In(Mode).Raise(FlightEventKind.BackupPlaced, reason, -1, now.Guidance.BackupOffsetM);
        }
    }

    private void OnRejection(in Situation now)
    {
        if (_legs.Requested == Goal.Command)
        {
            Abort(_nextCommand++, FlightReason.BudgetSpent, now.Events);
        }
        else if (_legs.Requested != Goal.Guard && !now.Guidance.IsHolding)
        {
            Fire(Trigger.NoWayBack, _legs.Wanted.Reason, now);
        }

        _legs.Reject(now.Tick, _timing.PeriodS);
    }

    private void Abort(int command, FlightReason reason, in EventWriter events, int satellite = -1)
    {
        events.Raise(FlightEventKind.CommandAborted, reason, satellite, command);
        _home.Missed(configuration.Commands[command].Formation);
    }
}
