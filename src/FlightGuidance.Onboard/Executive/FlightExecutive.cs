using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Health;
using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// The executive room. It turns what happens into triggers for the <see cref="ModeTable"/>, and answers with the leg, if any,
/// that guidance is to search for.
/// </summary>
internal sealed class FlightExecutive
{
    private readonly FlightConfiguration _configuration;
    private readonly LegTiming _timing;
    private readonly HomeFormation _home;
    private readonly LegLifeCycle _legs = new();
    private readonly CommandQueue _commands;
    private readonly UplinkCheck _check;
    private readonly ModeMachine _modes;
    private readonly LegScheduler _scheduler;
    private readonly Capability[] _lastCapabilities;
    private long _failedAtTick;
    private bool _isBackupSkipped;

    // An abort keeps the satellites safe, through failures and recoveries, until a later command has arrived.
    private bool _isStoodDown;
    private long? _unfinishedAbortId;
    private bool _hasOrders;

    public FlightExecutive(FlightConfiguration configuration)
    {
        (_configuration, _timing, _home) = (configuration, new(configuration), new(configuration));
        _commands = new(configuration.Commands.AsSpan());
        _check = new(configuration, _commands);
        _modes = new(_legs, _home, configuration.FaultManagement.SafeFormation is not null);
        _scheduler = new(configuration, _legs, _home, _commands, _modes);
        _lastCapabilities = new Capability[configuration.Satellites.Length];
    }

    public FlightMode Mode => _modes.Mode;

    public bool StartsHeld => _home.IsHeld(_configuration.InitialFormation);

    public bool HasDestination => _legs.HasDestination;

    public bool IsLegRequested => _legs.Requested != Goal.None;

    /// <summary>The share of its thrust with which a satellite may return to service.</summary>
    public double NeededEffectiveness => _home.NeededEffectiveness;

    /// <summary>
    /// Begins in the initial formation. A command that is due sooner than the usual lead is given the cycles of search that it
    /// lacks, since setting off the wrong way costs more than finding the right one later saves.
    /// </summary>
    public (LegRequest? Request, int SearchCycles) Start(in Situation now)
    {
        bool held = now.Guidance.IsHolding;
        _modes.Fire(held ? Trigger.SlotsReached : Trigger.DriftReached, FlightReason.Start, now);
        double leadS = _timing.CommandLeadS;
        return _commands.Next is { Manoeuvre.AtS: var atS } command && atS < leadS && (held || atS == 0)
            ? (_scheduler.RequestCommand(command, 0), (int)Math.Ceiling((leadS - atS) / _configuration.Guidance.StepS))
            : (null, 0);
    }

    /// <summary>Answers an uplink, and carries out the executive's part of it. False if it is refused.</summary>
    public bool Receive(in Uplink uplink, in Situation now)
    {
        FlightReason? refusal = uplink.Id == _unfinishedAbortId ? FlightReason.DuplicateId : _check.Refusal(uplink, now);
        FlightEventKind answer = refusal is null ? FlightEventKind.CommandAccepted : FlightEventKind.CommandRefused;
        now.Events.RaiseForCommand(uplink.Id, answer, refusal ?? FlightReason.Ordered);
        if (refusal is not null)
        {
            return false;
        }

        switch (uplink.Kind)
        {
            case UplinkKind.Formation:
                _commands.Add(uplink.Id, UplinkCheck.ManoeuvreOf(uplink));
                _hasOrders |= uplink.AtS <= now.Tick;
                return true;
            case UplinkKind.Abort:
                _commands.AbandonAll(FlightReason.AbortOrdered, now.Events);
                FinishAbort(FlightReason.AbortOrdered, now);
                (_isStoodDown, _unfinishedAbortId, _isBackupSkipped) = (true, uplink.Id, false);
                _modes.Fire(Trigger.Abort, FlightReason.AbortOrdered, now);
                break;
            case UplinkKind.Cancel:
                Cancel(uplink.Command, now);
                now.Events.In(Mode).RaiseForCommand(uplink.Id, FlightEventKind.CommandDone, FlightReason.Ordered);
                break;
            default:
                now.Events.RaiseForCommand(uplink.Id, FlightEventKind.CommandDone, FlightReason.Ordered, uplink.Satellite);
                break;
        }

        return _hasOrders = true;
    }

    /// <summary>Whether a command or an order cannot wait for the next periodic cycle.</summary>
    public bool NeedsCycle(long tick) => _hasOrders || tick == _commands.Next?.Manoeuvre.StartTick;

    /// <summary>Whether a satellite has lost something that the last cycle counted on.</summary>
    public bool HasLostCapability(int satellite, in Capability capability) => (_lastCapabilities[satellite].IsInService && !capability.IsInService)
        || (_lastCapabilities[satellite].SteeringAxes & ~capability.SteeringAxes) != BodyAxes.None;

    public bool HasJustFailed(long tick) => tick == _failedAtTick;

    /// <summary>Test firings wait until the escape has made room.</summary>
    public bool AllowsTests(long tick) => !IsEarlyInEscape(tick);

    /// <summary>Call when guidance has ended the leg to a destination.</summary>
    public void OnArrival(in Situation now)
    {
        _modes.Fire(now.Guidance.IsHolding ? Trigger.SlotsReached : Trigger.DriftReached, FlightReason.Arrived, now);
        if (_legs.Flown is Goal.Command or Goal.Slots)
        {
            _home.OnArrival(_commands.UnderWay?.Manoeuvre.Formation ?? _home.Present);
            _commands.Complete(now.Events.In(Mode));
            _isStoodDown = false;
        }

        _legs.Arrive();
    }

    public void WatchService(in Situation now)
    {
        int failed = -1;
        bool changed = _hasOrders = false;
        for (int satellite = 0; satellite < now.Fleet.Count; satellite++)
        {
            // One that stays in service with fewer thrusters carries on, since the rest are enough.
            Capability capability = now.Fleet[satellite].Capability;
            bool fails = !capability.IsInService && HasLostCapability(satellite, capability);
            failed = fails ? satellite : failed;
            changed |= fails || capability.IsInService != _lastCapabilities[satellite].IsInService;
            _lastCapabilities[satellite] = capability;
        }

        if (changed && _commands.UnderWay is { } command)
        {
            _scheduler.Abandon(command, FlightReason.SatelliteOutOfService, now.Events, failed);
        }

        if (changed && (now.Fleet.OutOfServiceCount > 0 || _isStoodDown))
        {
            FlightReason otherwise = now.Fleet.OutOfServiceCount > 0 ? FlightReason.SatelliteOutOfService : FlightReason.AbortOrdered;
            OnFailure((failed < 0 ? null : now.Fleet[failed].Capability.Failure) ?? otherwise, now, failed);
        }
        else if (changed)
        {
            _home.ReturnHome();
            Trigger recovery = _home.IsWorthReturningTo(_home.Index) ? Trigger.Recovery : Trigger.RecoveryWithNoHome;
            _modes.Fire(recovery, FlightReason.Recovered, now);
        }
    }

    public void OnFailure(FlightReason reason, in Situation now, int satellite = -1)
    {
        (_failedAtTick, _isBackupSkipped) = (now.Tick, false);
        _modes.Fire(Trigger.Failure, reason, now, satellite);
    }

    /// <summary>Gives up the command under way, while there is still propellant to stop safely.</summary>
    public void OnShortOfPropellant(int satellite, in Situation now)
    {
        if (_commands.UnderWay is { } command)
        {
            _commands.Abandon(command.Id, FlightReason.PropellantShort, now.Events, satellite);
            _modes.Fire(_isStoodDown ? Trigger.Abort : Trigger.Cancel, FlightReason.PropellantShort, now);
            _hasOrders = true;
        }
    }

    /// <summary>Moves on from an escape, to safety and then to the backup formation.</summary>
    public void WatchContingency(in Situation now)
    {
        bool anyFailed = now.Fleet.OutOfServiceCount > 0;
        if ((anyFailed ? !IsEarlyInEscape(now.Tick) : _isStoodDown) && !_legs.AwaitsGuard
            && now.Guidance.IsClear)
        {
            _modes.Fire(Trigger.Clear, FlightReason.Clear, now);
        }

        if (Mode != FlightMode.Escape)
        {
            FinishAbort(Mode == FlightMode.Safe ? FlightReason.Clear : FlightReason.Commanded, now);
        }

        if (anyFailed && now.Tick >= _failedAtTick + _configuration.FaultManagement.RecoveryWaitS && !_legs.HasDestination
            && Mode == FlightMode.Safe && _legs.Wanted.Goal != Goal.Backup && !_isBackupSkipped)
        {
            _modes.Fire(Trigger.RecoveryTimedOut, FlightReason.NoRecovery, now);
            _isBackupSkipped = _legs.Wanted.Goal != Goal.Backup;
        }
    }

    /// <inheritdoc cref="LegScheduler.HoldCheck"/>
    public HoldCheck? HoldCheck(in Situation now) => _scheduler.HoldCheck(now);

    /// <inheritdoc cref="LegScheduler.OnHoldViolation"/>
    public void OnHoldViolation(in HoldViolation violation, in Situation now) => _scheduler.OnHoldViolation(violation, now);

    /// <inheritdoc cref="LegScheduler.NextLeg"/>
    public LegRequest? NextLeg(in Situation now) =>
        _scheduler.NextLeg(now, isLearning: now.Fleet.UsesLastResort && IsEarlyInEscape(now.Tick));

    /// <inheritdoc cref="LegScheduler.OnOutcome"/>
    public void OnOutcome(LegOutcome outcome, in Situation now) => _scheduler.OnOutcome(outcome, now);

    private bool IsEarlyInEscape(long tick) => tick < _failedAtTick + (EscapeOrbits * _timing.PeriodS);

    private void Cancel(long id, in Situation now)
    {
        bool wasUnderWay = _commands.UnderWay?.Id == id;
        _commands.Abandon(id, FlightReason.Cancelled, now.Events);
        if (wasUnderWay)
        {
            _modes.Fire(_isStoodDown ? Trigger.Abort : Trigger.Cancel, FlightReason.Cancelled, now);
        }
    }

    private void FinishAbort(FlightReason reason, in Situation now)
    {
        if (_unfinishedAbortId is { } id)
        {
            now.Events.In(Mode).RaiseForCommand(id, FlightEventKind.CommandDone, reason);
        }

        _unfinishedAbortId = null;
    }
}
