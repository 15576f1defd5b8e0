using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Onboard.Tests;

/// <summary>Collects the events of a room that is tested alone.</summary>
internal sealed class RaisedEvents
{
    private readonly EventLog _log = new(1000);
    private readonly List<FlightEvent> _taken = [];

    public IReadOnlyList<FlightEvent> All
    {
        get
        {
            while (_log.TryTake(out FlightEvent raised))
            {
                _taken.Add(raised);
            }

            return _taken;
        }
    }

    /// <summary>Each event's tick, kind and reason.</summary>
    public IEnumerable<string> Lines => All.Select(raised => $"{raised.Tick} {raised.Kind} {raised.Reason}");

    public EventWriter Writer(long tick, FlightMode mode = FlightMode.Hold)
    {
        _ = All;
        return new(_log, tick, mode);
    }
}
