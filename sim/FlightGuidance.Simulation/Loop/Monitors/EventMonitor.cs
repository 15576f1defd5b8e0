using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Puts the events of a run into words for its observer, and keeps those that the summary must mention.</summary>
internal sealed class EventMonitor(RunState run, DetectionLog detections, IRunObserver? observer) : IRunMonitor
{
    private readonly SortedDictionary<(FlightEventKind Kind, int? Command), string> _warnings = [];

    /// <summary>The first time that flight code retired a satellite for an empty tank.</summary>
    public FlightEvent? TankSpent { get; private set; }

    /// <summary>The first false alarm, and the first event of each kind in which flight code cannot do what is asked.</summary>
    /// <param name="hasArrived">Whether the command of that index arrived, which makes a forecast of its miss obsolete.</param>
    public IEnumerable<string> Warnings(Func<int, bool> hasArrived) => _warnings
        .Where(each => each.Key.Command is not { } command || !hasArrived(command))
        .DistinctBy(each => each.Key.Kind)
        .Select(each => each.Value);

    public void OnFaultEdge(FaultEdge edge) => observer?.OnEvent(RunEventWording.Of(edge, run.Mode));

    public void OnEvent(in FlightEvent flightEvent)
    {
        bool isFalseAlarm = detections.LatestEventWasFalseAlarm;
        RunEvent worded =
            RunEventWording.Of(flightEvent, run.Scenario, isFalseAlarm, run.FlightCode.TakeDescription(flightEvent));
        if (isFalseAlarm || flightEvent.Kind is FlightEventKind.KeepOutUnreachable or FlightEventKind.TargetUnreachable
            or FlightEventKind.CommandRefused or FlightEventKind.StandbyLost or FlightEventKind.WindowUnreachable
            or FlightEventKind.PropellantLow or FlightEventKind.PropellantSpent or FlightEventKind.ErrorsNotAsDeclared)
        {
            int? command = flightEvent.Kind == FlightEventKind.TargetUnreachable ? CommandAt(flightEvent.Tick) : null;
            _warnings.TryAdd(
                (flightEvent.Kind, command), $"Flight code, at {Figures.Seconds(worded.TimeS)}: {worded.Description}");
        }

        TankSpent ??= flightEvent.Kind == FlightEventKind.PropellantSpent ? flightEvent : null;
        observer?.OnEvent(worded);
    }

    private int? CommandAt(long tick) => run.Configuration.Commands.Index()
        .Where(each => tick >= Math.Floor(each.Item.AtS) && tick < each.Item.AtS + each.Item.DurationS)
        .Select(each => (int?)each.Index)
        .FirstOrDefault();
}
