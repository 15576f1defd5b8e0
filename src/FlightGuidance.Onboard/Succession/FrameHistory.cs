using static FlightGuidance.Onboard.Model.SuccessionTuning;

namespace FlightGuidance.Onboard.Succession;

/// <summary>The latest frames that a computer has stepped. Stepping them brings another one to the very same state.</summary>
internal sealed class FrameHistory(int satellites)
{
    private readonly (Place Readings, Place Baselines, Place Uplinks, Place Escapes)[] _seconds =
        new (Place, Place, Place, Place)[HistoryS];

    private readonly Ring<SatelliteReading> _readings = new(HistoryS * satellites);

    // One baseline to each other satellite says all there is. More of them shorten the history.
    private readonly Ring<Baseline> _baselines = new(HistoryS * Math.Max(1, satellites - 1));
    private readonly Ring<Uplink> _uplinks = new(HistoryUplinks);
    private readonly Ring<AgreedEscape> _escapes = new(HistoryS / 2);
    private long _nextTick;

    public void Add(in SensorFrame sensors)
    {
        _seconds[sensors.Tick % HistoryS] = (
            _readings.Add(sensors.Satellites.Span),
            _baselines.Add(sensors.Baselines.Span),
            _uplinks.Add(sensors.Uplinks.Span),
            _escapes.Add(sensors.Escapes.Span));
        _nextTick = sensors.Tick + 1;
    }

    public bool TryRecall(long tick, out SensorFrame sensors)
    {
        sensors = default;
        if (tick < Math.Max(0, _nextTick - HistoryS) || tick >= _nextTick)
        {
            return false;
        }

        (Place readings, Place baselines, Place uplinks, Place escapes) = _seconds[tick % HistoryS];
        sensors = new(tick, _readings[readings])
        {
            Baselines = _baselines[baselines],
            Uplinks = _uplinks[uplinks],
            Escapes = _escapes[escapes],
        };
        return _baselines.Holds(baselines) && _uplinks.Holds(uplinks) && _escapes.Holds(escapes);
    }

    /// <summary>Where a list lies in a ring, counted from the first item that was ever added.</summary>
    private readonly record struct Place(long Start, int Count);

    /// <summary>Lists, each in one piece. The oldest give way.</summary>
    private sealed class Ring<T>(int capacity)
    {
        private readonly T[] _items = new T[capacity];
        private long _end;

        public ReadOnlyMemory<T> this[Place place] => _items.AsMemory((int)(place.Start % _items.Length), place.Count);

        public bool Holds(Place place) => place.Count == 0 || _end - place.Start <= _items.Length;

        public Place Add(ReadOnlySpan<T> list)
        {
            int left = _items.Length - (int)(_end % _items.Length);
            Place place = new(_end + (list.Length > left ? left : 0), list.Length);
            list.CopyTo(_items.AsSpan((int)(place.Start % _items.Length)));
            _end = place.Start + place.Count;
            return place;
        }
    }
}
