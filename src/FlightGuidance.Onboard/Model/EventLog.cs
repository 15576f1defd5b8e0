namespace FlightGuidance.Onboard.Model;

/// <summary>A ring of events. If nobody takes them, the oldest give way.</summary>
internal sealed class EventLog(int capacity)
{
    private readonly FlightEvent[] _events = new FlightEvent[capacity];
    private int _oldest;
    private int _count;

    public void Add(in FlightEvent flightEvent)
    {
        if (_count == _events.Length)
        {
            TryTake(out _);
        }

        _events[(_oldest + _count++) % _events.Length] = flightEvent;
    }

    public bool TryTake(out FlightEvent flightEvent)
    {
        if (_count == 0)
        {
            flightEvent = default;
            return false;
        }

        flightEvent = _events[_oldest];
        _oldest = (_oldest + 1) % _events.Length;
        _count--;
        return true;
    }
}
