using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>
/// Decides what the formation does, once a guidance cycle:
/// <code>
/// Hold, Drift → Manoeuvre → Hold, Drift     on a command, or to regain the slots
/// any         → Escape                      when a satellite goes out of service
/// Escape      → Safe                        once clear
/// Safe        → Backup                      when the wait for a recovery is over
/// Escape, Safe, Backup → Manoeuvre          when all work again
/// </code>
/// A leg is first wanted, then requested of the pilot, then flown. Whenever nothing is held and no other leg is flown, a
/// guard leg keeps the satellites apart.
/// </summary>
internal sealed class ModeMachine
{
    private const double EscapeOrbits = 0.5;
    private const double ForecastEveryOrbits = 1.0 / 16;
    private const int CommandLeadCycles = 32;
    private const double CommandLeadOrbits = 0.15;

    // A guard leg looks an orbit ahead. It is renewed sooner while the filter is still learning what drafted thrusters give.
    private const double GuardRenewalOrbits = 0.25;
    private const double DraftedGuardRenewalOrbits = 0.015;

    private readonly FlightConfiguration _configuration;
    private readonly Fleet _fleet;
    private readonly Pilot _pilot;
    private readonly EventLog _events;
    private readonly HomeFormation _home;
    private readonly Itinerary _itinerary;
    private readonly ClearanceForecast _forecast;
    private readonly bool[] _wasInService;

    private WantedTransfer _wanted;
    private Goal _requested;
    private Goal _flown;
    private double _nextForecastS;
    private long _failedAtTick;
    private int _nextCommand;
    private int _formation;

    public ModeMachine(FlightConfiguration configuration, Fleet fleet, Pilot pilot, EventLog events)
    {
        (_configuration, _fleet, _pilot, _events) = (configuration, fleet, pilot, events);
        _home = new(configuration);
        _itinerary = new(configuration, fleet, pilot, _home);
        _forecast = new(configuration, fleet, pilot.Keeper);
        _wasInService = new bool[fleet.Count];
        Array.Fill(_wasInService, true);
        _formation = configuration.InitialFormation;
    }

    public FlightMode Mode => _events.Mode;

    private bool IsIdle => _wanted.Goal == Goal.None && _requested == Goal.None;

    private bool HasDestination => _flown is not (Goal.None or Goal.Guard);

    private ManoeuvreCommand? NextCommand =>
        _nextCommand < _configuration.Commands.Length ? _configuration.Commands[_nextCommand] : null;

    private double CommandLeadS =>
        Math.Min(CommandLeadCycles * _configuration.Guidance.StepS, CommandLeadOrbits * _fleet.PeriodS);

    /// <summary>
    /// Takes up the initial formation before tick 0. A command that is due sooner than the usual lead is given the cycles
    /// of search that it lacks, since setting off the wrong way costs more than finding the right one later saves.
    /// </summary>
    public void Initialise()
    {
        bool held = _itinerary.Start();
        Enter(held ? FlightMode.Hold : FlightMode.Drift, FlightReason.Start);
        if (NextCommand is { } command && command.AtS < CommandLeadS && (held || command.AtS == 0))
        {
            _itinerary.RequestCommand(0, command);
            _requested = Goal.Command;
            _pilot.SearchAhead((int)Math.Ceiling((CommandLeadS - command.AtS) / _configuration.Guidance.StepS));
        }
    }

    /// <summary>Whether something cannot wait for the next periodic cycle.</summary>
    public bool NeedsCycle(long tick)
    {
        bool needed = _pilot.HasEnded(tick) || (NextCommand is { } command && tick == Itinerary.TicksOf(command).Start);
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            needed |= _wasInService[satellite] && !_fleet[satellite].IsInService;
        }

        return needed;
    }

    public void Cycle(long tick)
    {
        _pilot.BeginCycle();
        if (HasDestination && _pilot.HasEnded(tick))
        {
            Arrive();
        }

        WatchService(tick);
        WatchCommands(tick);
        WatchFailedPairs(tick);
        WatchContingency(tick);
        WatchHold(tick);
        RequestNextLeg(tick);
        switch (_pilot.TakeUpRequest(tick))
        {
            case LegOutcome.Started:
                Start();
                break;
            case LegOutcome.Rejected:
                Reject(tick);
                break;
        }

        _pilot.Fly(tick);
    }

    private void Enter(FlightMode mode, FlightReason reason, int satellite = -1)
    {
        _events.Mode = mode;
        _events.Raise(FlightEventKind.ModeChanged, reason, satellite);
    }

    /// <summary>Gives up whatever is flown, requested or wanted, for a guard leg.</summary>
    private void FallBack(long tick)
    {
        _itinerary.RequestGuard(tick);
        (_wanted, _requested, _flown) = (default, Goal.Guard, Goal.None);
    }

    private void Abort(int command, FlightReason reason, int satellite = -1)
    {
        _events.Raise(FlightEventKind.CommandAborted, reason, satellite, command);
        _home.Missed(_configuration.Commands[command].Formation);
    }

    private void Arrive()
    {
        bool held = _itinerary.Arrive();
        if (_flown is Goal.Command or Goal.Slots)
        {
            Enter(held ? FlightMode.Hold : FlightMode.Drift, FlightReason.Arrived);
            _home.Reached(_formation);
        }

        if (_flown == Goal.Command)
        {
            _events.Raise(FlightEventKind.CommandCompleted, FlightReason.Arrived, -1, _nextCommand - 1);
        }

        (_flown, _nextForecastS) = (Goal.None, 0);
    }

    private void WatchService(long tick)
    {
        int failed = -1;
        bool changed = false;
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            bool inService = _fleet[satellite].IsInService;
            failed = _wasInService[satellite] && !inService ? satellite : failed;
            changed |= _wasInService[satellite] != inService;
            _wasInService[satellite] = inService;
        }

        if (!changed)
        {
            return;
        }

        if (_flown == Goal.Command)
        {
            Abort(_nextCommand - 1, FlightReason.SatelliteOutOfService, failed);
        }

        // The leg or hold under way counts on the wrong thrusters.
        FallBack(tick);
        if (_fleet.OutOfService > 0)
        {
            _failedAtTick = tick;
            FlightReason? failure = failed < 0 ? null : _fleet[failed].Health.Failure;
            Enter(FlightMode.Escape, failure ?? FlightReason.SatelliteOutOfService, failed);
        }
        else if (_home.IsMereStart)
        {
            Enter(FlightMode.Drift, FlightReason.Recovered);
        }
        else
        {
            (_formation, _wanted) = (_home.Index, new(Goal.Slots, FlightReason.Recovered));
        }
    }

    private void WatchCommands(long tick)
    {
        if (NextCommand is not { } command || _requested == Goal.Command)
        {
            return;
        }

        (long startTick, long endTick) = Itinerary.TicksOf(command);
        bool possible = _fleet.OutOfService == 0 && tick < endTick;
        if (possible && (tick >= startTick || (tick + CommandLeadS >= startTick && IsIdle && !NeedsGuard(tick))))
        {
            _itinerary.RequestCommand(tick, command);
            (_wanted, _requested) = (default, Goal.Command);
        }
        else if (!possible && tick >= startTick)
        {
            Abort(_nextCommand++, _fleet.OutOfService > 0 ? FlightReason.SatelliteOutOfService : FlightReason.BudgetSpent);
        }
    }

    // Nobody else can keep two failed satellites apart, so whatever thrust they may have left is worth trying.
    private void WatchFailedPairs(long tick)
    {
        if (_pilot.Breach is { } pair && !_fleet[pair.First].IsInService && !_fleet[pair.Second].IsInService
            && (_fleet[pair.First].Health.TryDraft() | _fleet[pair.Second].Health.TryDraft()))
        {
            FallBack(tick);
            _failedAtTick = tick;
            Enter(FlightMode.Escape, FlightReason.LastResort);
        }
    }

    private void WatchContingency(long tick)
    {
        if (_fleet.OutOfService == 0)
        {
            return;
        }

        // Drafted satellites steer only on a guard leg, so no formation is taken up while there are any.
        FaultSettings settings = _configuration.FaultManagement;
        bool mayForm = _fleet.OutOfService < _fleet.Count && !_fleet.AnyDrafted;
        if (Mode == FlightMode.Escape && !IsEarlyInEscape(tick) && _pilot.IsClear)
        {
            Enter(FlightMode.Safe, FlightReason.Clear);
            _wanted = mayForm && settings.SafeFormation is not null ? new(Goal.SafeFormation, FlightReason.Clear) : default;
        }

        if (Mode == FlightMode.Safe && tick >= _failedAtTick + settings.RecoveryWaitS && mayForm && _home.IsRigid
            && !HasDestination && _requested == Goal.None && _wanted.Goal != Goal.Backup)
        {
            _wanted = new(Goal.Backup, FlightReason.NoRecovery);
        }

        for (int satellite = 0; satellite < _fleet.Count && !IsEarlyInEscape(tick); satellite++)
        {
            SatelliteHealth health = _fleet[satellite].Health;
            if (health.Failure is not null && _pilot.DemandRtnMps2(satellite, tick, tick + health.Test.LongestS) == default)
            {
                health.TestIfDue(_fleet.NearestNeighbourM(satellite), _home.NeededEffectiveness);
            }
        }
    }

    // The hold's feedback knows nothing of the keep-out, so any trouble in it goes to a guard leg first.
    private void WatchHold(long tick)
    {
        if (!_pilot.IsHolding || !IsIdle)
        {
            return;
        }

        Goal again = Mode == FlightMode.Backup ? Goal.Backup : Mode == FlightMode.Safe ? Goal.SafeFormation : Goal.Slots;
        if (_pilot.Keeper.IsOffStation)
        {
            FallBack(tick);
            _wanted = new(again, FlightReason.OffStation);
            return;
        }

        if (tick < _nextForecastS)
        {
            return;
        }

        _nextForecastS = tick + (ForecastEveryOrbits * _fleet.PeriodS);
        GuidanceSettings guidance = _configuration.Guidance;
        double clearanceM = Mode == FlightMode.Backup
            ? BackupPlacement.LeastClearance * guidance.KeepOutM
            : guidance.KeepOutM + guidance.KeepOutMarginM;
        if (_forecast.PathsCloseIn(tick, clearanceM))
        {
            // The backup can move out of the way. Other slots are where they are, and are given up.
            FallBack(tick);
            _wanted = again == Goal.Backup ? new(again, FlightReason.PathClosing) : default;
            Enter(Mode == FlightMode.Hold ? FlightMode.Drift : Mode, FlightReason.PathClosing);
        }
        else if (_forecast.EndOfUnsafeWindowsS(tick, clearanceM) is { } endS)
        {
            // A leg from the stations back to them can prepare for the windows.
            FallBack(tick);
            _itinerary.WindowsEndangerHolds = true;
            _wanted = new(again, FlightReason.PathClosing, endS + (0.75 * _fleet.PeriodS));
        }
    }

    private bool IsEarlyInEscape(long tick) => tick < _failedAtTick + (EscapeOrbits * _fleet.PeriodS);

    private bool NeedsGuard(long tick)
    {
        bool learning = _fleet.AnyDrafted && IsEarlyInEscape(tick);
        double renewalS = (learning ? DraftedGuardRenewalOrbits : GuardRenewalOrbits) * _fleet.PeriodS;
        bool guarded = _flown == Goal.Guard && _pilot.Flown is { } guard && tick < guard.StartS + renewalS;
        return !HasDestination && !guarded && (!_pilot.IsHolding || Mode == FlightMode.Escape);
    }

    private void RequestNextLeg(long tick)
    {
        if (_requested != Goal.None)
        {
            return;
        }

        if (NeedsGuard(tick))
        {
            _itinerary.RequestGuard(tick);
            _requested = Goal.Guard;
        }
        else if (_wanted.Goal != Goal.None && tick >= _wanted.NextTryS)
        {
            int safeFormation = _configuration.FaultManagement.SafeFormation.GetValueOrDefault();
            _requested = _wanted.Goal;
            if (!_itinerary.TryRequestTransfer(tick, _wanted, _wanted.Goal == Goal.SafeFormation ? safeFormation : _formation))
            {
                Reject(tick);
            }
        }
    }

    private void Start()
    {
        _itinerary.Started();
        (_flown, _requested) = (_requested, Goal.None);
        switch (_flown)
        {
            case Goal.Guard:
                return;
            case Goal.Command:
                _formation = _configuration.Commands[_nextCommand].Formation;
                Enter(FlightMode.Manoeuvre, FlightReason.Commanded);
                _events.Raise(FlightEventKind.CommandStarted, FlightReason.Commanded, -1, _nextCommand++);
                break;
            case Goal.Slots:
                Enter(FlightMode.Manoeuvre, _wanted.Reason);
                break;
            case Goal.Backup:
                Enter(FlightMode.Backup, _wanted.Reason);
                _events.Raise(FlightEventKind.BackupPlaced, _wanted.Reason, -1, _itinerary.BackupOffsetM);
                break;
        }

        _wanted = default;
    }

    private void Reject(long tick)
    {
        if (_requested == Goal.Command)
        {
            Abort(_nextCommand++, FlightReason.BudgetSpent);
        }
        else if (_requested != Goal.Guard)
        {
            _wanted = _wanted.AfterFailure(tick, _fleet.PeriodS);
            if (Mode == FlightMode.Hold && !_pilot.IsHolding)
            {
                Enter(FlightMode.Drift, _wanted.Reason);
            }
        }

        _requested = Goal.None;
    }
}
