using FlightGuidance.Astrodynamics;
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
/// </summary>
internal sealed class ModeMachine
{
    private const double EscapeOrbits = 0.5;
    private const double ForecastEveryOrbits = 1.0 / 16;
    private const int CommandLeadCycles = 32;
    private const double CommandLeadOrbits = 0.15;
    private const int TransferLeadCycles = 3;

    // A transfer is tried over one orbit, then each time over half as long again; after that many tries it rests an orbit.
    private const double TransferGrowth = 1.5;
    private const int TransferTries = 6;

    // A satellite returns to service with this much more thrust than its hold needs, and at least the second fraction.
    private const double HoldHeadroom = 1.25;
    private const double LeastEffectiveness = 0.3;

    private readonly FlightConfiguration _configuration;
    private readonly Fleet _fleet;
    private readonly Pilot _pilot;
    private readonly EventLog _events;
    private readonly Itinerary _itinerary;
    private readonly ClearanceForecast _forecast;
    private readonly bool[] _wasInService;
    private readonly double[] _holdUtilisations;

    private Goal _wanted;
    private Goal _requested;
    private Goal _flown;
    private FlightReason _wantedBecause;
    private int _tries;
    private double _nextTryS;
    private double _leastEndS;
    private double _backupOffsetM;
    private double _nextForecastS;
    private long _failedAtTick;
    private int _nextCommand;
    private int _formation;
    private int _home;

    public ModeMachine(FlightConfiguration configuration, Fleet fleet, Pilot pilot, EventLog events)
    {
        (_configuration, _fleet, _pilot, _events) = (configuration, fleet, pilot, events);
        _itinerary = new(configuration, fleet, pilot);
        _forecast = new(configuration, fleet, pilot.Keeper);
        _wasInService = new bool[fleet.Count];
        Array.Fill(_wasInService, true);
        _holdUtilisations = new double[configuration.Formations.Length];
        for (int formation = 0; formation < _holdUtilisations.Length; formation++)
        {
            _holdUtilisations[formation] = _itinerary.IsHeld(formation) ? HoldDemand.Of(configuration, formation).Utilisation : 0;
        }

        _formation = _home = configuration.InitialFormation;
    }

    /// <summary>What a leg is for.</summary>
    private enum Goal
    {
        None,
        Guard,
        Command,
        Slots,
        SafeFormation,
        Backup,
    }

    public FlightMode Mode => _events.Mode;

    private bool InContingency => Mode is FlightMode.Escape or FlightMode.Safe or FlightMode.Backup;

    private ManoeuvreCommand? NextCommand =>
        _nextCommand < _configuration.Commands.Length ? _configuration.Commands[_nextCommand] : null;

    /// <summary>Whether something cannot wait for the next periodic cycle.</summary>
    public bool NeedsCycle(long tick)
    {
        bool needed = tick == _pilot.Flown?.EndS || (NextCommand is { } command && tick == Itinerary.TicksOf(command).Start);
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            needed |= _wasInService[satellite] && !_fleet[satellite].IsInService;
        }

        return needed;
    }

    public void Cycle(long tick)
    {
        _pilot.BeginCycle();
        if (tick == 0)
        {
            Enter(_itinerary.Start() ? FlightMode.Hold : FlightMode.Drift, FlightReason.Start);
        }

        if (_flown is not (Goal.None or Goal.Guard) && !(tick < _pilot.Flown?.EndS))
        {
            Arrive();
        }

        WatchService(tick);
        WatchCommands(tick);
        WatchContingency(tick);
        WatchHold(tick);
        RequestWhatIsWanted(tick);
        LegOutcome outcome = _pilot.Fly(tick);
        if (outcome == LegOutcome.Started)
        {
            Start();
        }
        else if (outcome == LegOutcome.Rejected)
        {
            Reject(tick);
        }
    }

    private void Enter(FlightMode mode, FlightReason reason, int satellite = -1)
    {
        _events.Mode = mode;
        _events.Raise(FlightEventKind.ModeChanged, reason, satellite);
    }

    private void Want(Goal goal, FlightReason reason, double leastEndS = 0) =>
        (_wanted, _wantedBecause, _leastEndS, _tries, _nextTryS) = (goal, reason, leastEndS, 0, 0);

    private void Withdraw()
    {
        _pilot.Withdraw();
        (_wanted, _requested) = (Goal.None, Goal.None);
    }

    private void Guard(long tick)
    {
        _itinerary.RequestGuard(tick);
        _requested = Goal.Guard;
    }

    private void Arrive()
    {
        bool held = _itinerary.Arrive();
        if (_flown is Goal.Command or Goal.Slots)
        {
            Enter(held ? FlightMode.Hold : FlightMode.Drift, FlightReason.Arrived);
            _home = IsFitForHome(_formation) || !IsFitForHome(_home) ? _formation : _home;
        }

        if (_flown == Goal.Command)
        {
            _events.Raise(FlightEventKind.CommandCompleted, FlightReason.Arrived, -1, _nextCommand - 1);
        }

        (_flown, _nextForecastS) = (Goal.None, 0);
    }

    private bool IsFitForHome(int formation) =>
        _itinerary.IsHeld(formation) && _configuration.Formations[formation].Attitude == Attitude.EarthPointing;

    private void WatchService(long tick)
    {
        int failed = -1;
        bool recovered = false;
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            bool inService = _fleet[satellite].IsInService;
            failed = _wasInService[satellite] && !inService ? satellite : failed;
            recovered |= !_wasInService[satellite] && inService;
            _wasInService[satellite] = inService;
        }

        if (failed < 0 && !recovered)
        {
            return;
        }

        if (_flown == Goal.Command)
        {
            _events.Raise(FlightEventKind.CommandAborted, FlightReason.SatelliteOutOfService, failed, _nextCommand - 1);
            _home = IsFitForHome(_home) ? _home : _formation;
        }

        // The leg or hold under way counts on the wrong thrusters.
        Withdraw();
        Guard(tick);
        _flown = Goal.None;
        if (_fleet.OutOfService > 0)
        {
            _failedAtTick = tick;
            Enter(
                FlightMode.Escape,
                failed < 0 ? FlightReason.SatelliteOutOfService : _fleet[failed].Health.Failure.GetValueOrDefault(),
                failed);
        }
        else
        {
            _formation = _home;
            Want(Goal.Slots, FlightReason.Recovered);
        }
    }

    private void WatchCommands(long tick)
    {
        if (NextCommand is not { } command || _requested == Goal.Command)
        {
            return;
        }

        long startsInS = Itinerary.TicksOf(command).Start - tick;
        double leadS = Math.Min(CommandLeadCycles * _configuration.Guidance.StepS, CommandLeadOrbits * _fleet.PeriodS);
        if (_fleet.OutOfService > 0 || tick >= Itinerary.TicksOf(command).End)
        {
            if (startsInS <= 0)
            {
                _events.Raise(FlightEventKind.CommandAborted, FlightReason.SatelliteOutOfService, -1, _nextCommand++);
            }
        }
        else if (startsInS <= 0 || (startsInS <= leadS && _requested == Goal.None && _wanted == Goal.None && !NeedsGuard(tick)))
        {
            Withdraw();
            _itinerary.RequestCommand(tick, command);
            _requested = Goal.Command;
        }
    }

    private void WatchContingency(long tick)
    {
        if (_fleet.OutOfService == 0)
        {
            return;
        }

        FaultSettings settings = _configuration.FaultManagement;
        if (Mode == FlightMode.Escape)
        {
            if (tick >= _failedAtTick + (EscapeOrbits * _fleet.PeriodS) && _pilot.IsClear)
            {
                Enter(FlightMode.Safe, FlightReason.Clear);
                Want(
                    settings.SafeFormation is null || _fleet.OutOfService == _fleet.Count ? Goal.None : Goal.SafeFormation,
                    FlightReason.Clear);
            }

            return;
        }

        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            if (!_fleet[satellite].IsInService)
            {
                _fleet[satellite].Health.NeededEffectiveness =
                    Math.Clamp(HoldHeadroom * _holdUtilisations[_home], LeastEffectiveness, 0.9);
                _fleet[satellite].Health.TestIfDue(_fleet.NearestNeighbourM(satellite));
            }
        }

        if (Mode == FlightMode.Safe && tick >= _failedAtTick + settings.RecoveryWaitS && _flown != Goal.SafeFormation
            && _wanted != Goal.Backup && _requested == Goal.None && HasBackup())
        {
            Want(Goal.Backup, FlightReason.NoRecovery);
        }
    }

    private bool HasBackup()
    {
        bool fixedSlots = _itinerary.IsHeld(_home) && _fleet.OutOfService < _fleet.Count;
        foreach (Slot slot in _configuration.Formations[_home].Slots)
        {
            fixedSlots &= slot.IsAtRest();
        }

        return fixedSlots;
    }

    private void WatchHold(long tick)
    {
        if (!_pilot.IsHolding || _wanted != Goal.None || _requested != Goal.None)
        {
            return;
        }

        Goal again = Mode == FlightMode.Backup ? Goal.Backup : Mode == FlightMode.Safe ? Goal.SafeFormation : Goal.Slots;
        if (_pilot.Keeper.IsOffStation)
        {
            Want(again, FlightReason.OffStation);
            return;
        }

        if (tick < _nextForecastS)
        {
            return;
        }

        _nextForecastS = tick + (ForecastEveryOrbits * _fleet.PeriodS);
        double keepOutM = _configuration.Guidance.KeepOutM;
        double clearanceM = Mode == FlightMode.Backup
            ? BackupPlacement.LeastClearance * keepOutM
            : keepOutM + _configuration.Guidance.KeepOutMarginM;
        NoThrustWindow? window = new ThrustWindows(_configuration.NoThrustWindows).FirstWithin(tick, tick + (_fleet.PeriodS / 2));
        if (_forecast.ClosesIn(tick, clearanceM, null, _pilot.Slew.To))
        {
            Guard(tick);
            Want(again == Goal.Backup ? again : Goal.None, FlightReason.PathClosing);
            Enter(InContingency ? Mode : FlightMode.Drift, FlightReason.PathClosing);
        }
        else if (window is { } closed && _forecast.ClosesIn(tick, clearanceM, closed, _pilot.Slew.To))
        {
            // A leg from the stations back to them can prepare for the window.
            Want(again, FlightReason.PathClosing, closed.EndS + (0.75 * _fleet.PeriodS));
        }
    }

    private bool NeedsGuard(long tick) => _flown is Goal.None or Goal.Guard && _itinerary.NeedsGuard(tick);

    private void RequestWhatIsWanted(long tick)
    {
        if (_requested != Goal.None)
        {
            return;
        }

        if (NeedsGuard(tick))
        {
            Guard(tick);
        }
        else if (_wanted != Goal.None && tick >= _nextTryS)
        {
            long startS = tick + (TransferLeadCycles * _configuration.Guidance.StepS);
            double longestS = Math.Pow(TransferGrowth, TransferTries) * _fleet.PeriodS;
            double durationS = Math.Clamp(_leastEndS - startS, Math.Pow(TransferGrowth, _tries) * _fleet.PeriodS, longestS);
            _requested = _wanted;
            if (_wanted == Goal.Backup)
            {
                _backupOffsetM = _itinerary.RequestBackup(tick, startS, durationS, _home);
            }
            else
            {
                _itinerary.RequestTransfer(
                    tick,
                    startS,
                    durationS,
                    _wanted == Goal.Slots ? _formation : _configuration.FaultManagement.SafeFormation.GetValueOrDefault());
            }
        }
    }

    private void Start()
    {
        _itinerary.Started();
        (_flown, _requested) = (_requested, Goal.None);
        _wanted = _flown == Goal.Guard ? _wanted : Goal.None;
        if (_flown == Goal.Command)
        {
            _formation = _configuration.Commands[_nextCommand].Formation;
            Enter(FlightMode.Manoeuvre, FlightReason.Commanded);
            _events.Raise(FlightEventKind.CommandStarted, FlightReason.Commanded, -1, _nextCommand++);
        }
        else if (_flown == Goal.Slots)
        {
            Enter(FlightMode.Manoeuvre, _wantedBecause);
        }
        else if (_flown == Goal.Backup)
        {
            Enter(FlightMode.Backup, _wantedBecause);
            _events.Raise(FlightEventKind.BackupPlaced, _wantedBecause, -1, _backupOffsetM);
        }
    }

    private void Reject(long tick)
    {
        if (_requested == Goal.Command)
        {
            _events.Raise(FlightEventKind.CommandAborted, FlightReason.BudgetSpent, -1, _nextCommand++);
        }
        else if (_requested != Goal.Guard && ++_tries == TransferTries)
        {
            (_tries, _nextTryS) = (0, tick + _fleet.PeriodS);
        }

        // Feedback that has lost its stations knows nothing of the keep-out.
        bool adrift = _requested is not (Goal.Command or Goal.Guard) && _pilot.IsHolding && _tries != 1;
        _requested = Goal.None;
        if (adrift)
        {
            Guard(tick);
            Enter(InContingency ? Mode : FlightMode.Drift, _wantedBecause);
        }
    }
}
