using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Health;
using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// The executive layer. It turns what happens into triggers for the <see cref="ModeTable"/>, and answers with the leg, if any,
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
    private bool _needsCycle;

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

    /// <summary>The share of its nominal thrust that a satellite needs to return to service.</summary>
    public double NeededEffectiveness => _home.NeededEffectiveness;

    /// <summary>
    /// Begins in the initial formation. If the first command is due sooner than the usual lead time, the cycles of search that it
    /// lacks are asked for now: setting off the wrong way costs more than finding the right way later saves.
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
        FlightReason? refusal = _check.Refusal(uplink, now);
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
                _needsCycle |= uplink.AtS <= now.Tick;
                return true;
            case UplinkKind.Abort:
                _commands.BeginAbort(uplink.Id, now.Events.In(Mode));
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

        _needsCycle = true;
        return true;
    }

    /// <summary>Whether a command or an order cannot wait for the next periodic cycle.</summary>
    public bool NeedsCycle(long tick) => _needsCycle || tick == _commands.Next?.Manoeuvre.StartTick;

    /// <summary>Whether a satellite has lost something that the last cycle counted on.</summary>
    public bool HasLostCapability(int satellite, in Capability capability)
    {
        Capability last = _lastCapabilities[satellite];
        return (last.IsInService && !capability.IsInService) || (last.SteeringAxes & ~capability.SteeringAxes) != BodyAxes.None;
    }

    /// <summary>
    /// Whether a satellite has left or returned to service since the last cycle, or has lost more while out of service. A
    /// satellite that stays in service with fewer thrusters carries on, since the rest are enough.
    /// </summary>
    public bool HasChangedService(int satellite, in Capability capability) => capability.IsInService
        ? !_lastCapabilities[satellite].IsInService
        : HasLostCapability(satellite, capability);

    /// <summary>Test firings wait until the escape has opened some distance.</summary>
    public bool AllowsTests(long tick) => !IsEarlyInEscape(tick);

    /// <summary>Turns the findings of a cycle into triggers.</summary>
    public void Decide(in Assessment assessment, in Situation now)
    {
        _needsCycle = false;
        if (assessment.HasArrived)
        {
            OnArrival(now);
        }

        OnChangesOfService(now);
        if (assessment.BeginsLastResort)
        {
            _modes.Fire(Trigger.Failure, FlightReason.LastResort, now);
        }

        AdvanceContingency(now);
    }

    /// <inheritdoc cref="LegScheduler.HoldCheck"/>
    public HoldCheck? HoldCheck(in Situation now) => _scheduler.HoldCheck(now);

    /// <inheritdoc cref="LegScheduler.OnHoldViolation"/>
    public void OnHoldViolation(in HoldViolation violation, in Situation now) => _scheduler.OnHoldViolation(violation, now);

    /// <inheritdoc cref="LegScheduler.NextLeg"/>
    public LegRequest? NextLeg(in Situation now) =>
        _scheduler.NextLeg(now, isLearningLastResort: now.Fleet.UsesLastResort && IsEarlyInEscape(now.Tick));

    /// <inheritdoc cref="LegScheduler.OnOutcome"/>
    public void OnOutcome(LegOutcome outcome, in Situation now) => _scheduler.OnOutcome(outcome, now);

    /// <summary>Gives up the command under way, while there is still propellant to stop safely.</summary>
    public void OnShortOfPropellant(int satellite, in Situation now)
    {
        if (_commands.UnderWay is { } command)
        {
            _commands.Abandon(command.Id, FlightReason.PropellantShort, now.Events, satellite);
            _modes.Fire(Trigger.Cancel, FlightReason.PropellantShort, now);
            _needsCycle = true;
        }
    }

    private void OnArrival(in Situation now)
    {
        _modes.Fire(now.Guidance.IsHolding ? Trigger.SlotsReached : Trigger.DriftReached, FlightReason.Arrived, now);
        if (_legs.Flown is Goal.Command or Goal.Slots)
        {
            _home.OnArrival(_commands.UnderWay?.Manoeuvre.Formation ?? _home.Present);
            _commands.Complete(now.Events.In(Mode));
        }

        _legs.Arrive();
    }

    private void OnChangesOfService(in Situation now)
    {
        (bool anyChanged, int failed) = (false, -1);
        for (int satellite = 0; satellite < now.Fleet.Count; satellite++)
        {
            Capability capability = now.Fleet[satellite].Capability;
            if (HasChangedService(satellite, capability))
            {
                (anyChanged, failed) = (true, capability.IsInService ? failed : satellite);
            }

            _lastCapabilities[satellite] = capability;
        }

        if (!anyChanged)
        {
            return;
        }

        if (_commands.UnderWay is { } command)
        {
            _scheduler.Abandon(command, FlightReason.SatelliteOutOfService, now.Events, failed);
        }

        if (now.Fleet.OutOfServiceCount > 0)
        {
            FlightReason? failure = failed < 0 ? null : now.Fleet[failed].Capability.Failure;
            _modes.Fire(Trigger.Failure, failure ?? FlightReason.SatelliteOutOfService, now, failed);
        }
        else
        {
            _home.ReturnHome();
            Trigger recovery = _home.IsWorthReturningTo(_home.Index) ? Trigger.Recovery : Trigger.RecoveryWithNoHome;
            _modes.Fire(recovery, FlightReason.Recovered, now);
        }
    }

    // Moves on from an escape: to safety once clear, and to the backup formation once the wait for a recovery is over.
    private void AdvanceContingency(in Situation now)
    {
        bool anyFailed = now.Fleet.OutOfServiceCount > 0;
        if (now.Guidance.IsClear && !_legs.AwaitsGuard && !(anyFailed && IsEarlyInEscape(now.Tick)))
        {
            _modes.Fire(anyFailed ? Trigger.Clear : Trigger.ClearInService, FlightReason.Clear, now);
        }

        if (Mode != FlightMode.Escape)
        {
            _commands.FinishAbort(Mode == FlightMode.Safe ? FlightReason.Clear : FlightReason.Commanded, now.Events.In(Mode));
        }

        bool hasTimedOut = anyFailed && now.Tick >= _modes.FailureTick + _configuration.FaultManagement.RecoveryWaitS;
        if (hasTimedOut && !_legs.HasDestination && _legs.Wanted.Goal != Goal.Backup)
        {
            _modes.Fire(Trigger.RecoveryTimedOut, FlightReason.NoRecovery, now);
            if (_legs.Wanted.Goal != Goal.Backup)
            {
                _modes.Fire(Trigger.BackupImpossible, FlightReason.NoRecovery, now);
            }
        }
    }

    private bool IsEarlyInEscape(long tick) => tick < _modes.FailureTick + (EscapeOrbits * _timing.PeriodS);

    private void Cancel(long id, in Situation now)
    {
        bool wasUnderWay = _commands.UnderWay?.Id == id;
        _commands.Abandon(id, FlightReason.Cancelled, now.Events);
        if (wasUnderWay)
        {
            _modes.Fire(Trigger.Cancel, FlightReason.Cancelled, now);
        }
    }
}
