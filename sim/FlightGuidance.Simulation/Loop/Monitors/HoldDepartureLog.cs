using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>A time at which flight code stopped holding a formation, or never began, with no command or order to do so.</summary>
/// <param name="AtS">When.</param>
/// <param name="From">The mode of the formation: hold, safe or backup.</param>
/// <param name="Why">The cause, in words that can follow "since".</param>
/// <param name="EscapeAtS">For a safe or backup formation, the start of the escape that led to it.</param>
internal sealed record HoldDeparture(double AtS, FlightMode From, string Why, double? EscapeAtS)
{
    public string Subject => From switch
    {
        FlightMode.Safe => "safe formation",
        FlightMode.Backup => "backup formation",
        _ => "hold",
    };
}

/// <summary>
/// Notes each time that a formation is given up: one that was commanded, or a safe or backup formation that flight code took up
/// itself. The escape from a real fault is no such departure.
/// </summary>
internal sealed class HoldDepartureLog(RunState run, WindowMonitor windows, DetectionLog detections) : IRunMonitor
{
    // Only the first departure that no fault explains is reported, so a long run need not keep them all.
    private const int MostKept = 100;

    private readonly List<HoldDeparture> _departures = [];
    private FlightMode _mode = FlightMode.Drift;
    private long _arrivalTick;
    private long _escapeTick;

    public IReadOnlyList<HoldDeparture> Departures => _departures;

    public void OnEvent(in FlightEvent flightEvent)
    {
        if (flightEvent is { Kind: FlightEventKind.CommandCompleted }
            or { Kind: FlightEventKind.ModeChanged, Reason: FlightReason.Start })
        {
            _arrivalTick = flightEvent.Tick;
            if (flightEvent.Mode == FlightMode.Drift && IsLeftToDriftForLackOfThrust(flightEvent.Tick))
            {
                Add(new(flightEvent.Tick, FlightMode.Hold, "the thrusters cannot hold the slots", null));
            }
        }

        if (flightEvent.Kind != FlightEventKind.ModeChanged)
        {
            return;
        }

        if (_mode is FlightMode.Hold or FlightMode.Safe or FlightMode.Backup
            && !windows.IsKeeping && CauseOf(flightEvent) is { } why)
        {
            Add(new(flightEvent.Tick, _mode, why, _mode == FlightMode.Hold ? null : _escapeTick));
        }

        _mode = flightEvent.Mode;
        _escapeTick = _mode == FlightMode.Escape ? flightEvent.Tick : _escapeTick;
    }

    private void Add(HoldDeparture departure)
    {
        if (_departures.Count < MostKept)
        {
            _departures.Add(departure);
        }
    }

    private bool IsLeftToDriftForLackOfThrust(long tick) =>
        windows.Present is { } formation
        && run.Configuration.Formations[formation].AfterArrival == AfterArrival.HoldIfPossible
        && tick < run.EndS
        && !run.Configuration.Commands.Any(command => Math.Abs(command.AtS - tick) < 1)
        && !HoldDemand.Of(run.Configuration.Anchored(), formation).CanHold;

    /// <summary>Null if the change of mode was asked for, or answers a real fault or an empty tank.</summary>
    private string? CauseOf(in FlightEvent change) => change switch
    {
        // A transfer that takes the satellites to their slots is part of settling.
        { Reason: FlightReason.OffStation } when _mode == FlightMode.Hold
            && change.Tick < _arrivalTick + run.Scenario.Requirements.SettleS => null,
        { Reason: FlightReason.OffStation } => "a satellite was too far from its slot, and a transfer had to bring it back",
        { Reason: FlightReason.PathClosing } when _mode == FlightMode.Hold =>
            "a coming no-thrust window or the satellites' own motion would have brought them too close",
        { Reason: FlightReason.PathClosing or FlightReason.Perigee } => EventWording.Why(change.Reason),
        { Reason: FlightReason.AbortOrdered or FlightReason.Withdrawn or FlightReason.OutOfPropellant } => null,
        { Mode: FlightMode.Escape } when detections.LatestDetectionWasFalseAlarm => "a false alarm began an escape",
        { Mode: FlightMode.Drift } when _mode == FlightMode.Hold => EventWording.Why(change.Reason),
        _ => null,
    };
}
