using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Reporting.Burns;

/// <summary>One unbroken firing of a satellite.</summary>
internal readonly record struct Burn(int Satellite, Firing Firing);

/// <summary>Joins the firings of successive steps into burns, and passes them on in the order of their starts.</summary>
internal sealed class BurnJoiner(Action<Burn> take)
{
    /// <summary>Below any valve's shortest pause, and above what pulses of a whole second lose as the mass falls.</summary>
    private const double LongestGapS = 2e-3;

    /// <summary>Burns wait for an earlier one that goes on. Beyond this many, that one will come late, to bound memory.</summary>
    private const int MostWaiting = 100_000;

    private readonly Dictionary<(int Satellite, int Axis), Firing> _open = [];
    private readonly PriorityQueue<Burn, (double StartS, int Satellite, int Axis)> _ended = new();
    private double _nextReleaseS;

    public void Add(int satellite, in Firing firing)
    {
        if (_open.TryGetValue((satellite, firing.Axis), out Firing earlier))
        {
            if (earlier.IsContinuedBy(firing, LongestGapS))
            {
                _open[(satellite, firing.Axis)] = earlier.JoinedWith(firing);
                return;
            }

            End(satellite, earlier);
        }

        _open[(satellite, firing.Axis)] = firing;

        // No step crosses a tick, so every firing still to come starts in this second or later.
        const double ReleaseEveryS = 60;
        if (firing.StartS >= _nextReleaseS)
        {
            _nextReleaseS = firing.StartS + ReleaseEveryS;
            Release(Math.Floor(firing.StartS) - 1);
        }
    }

    public void Finish() => Release(double.PositiveInfinity);

    private void Release(double beforeS)
    {
        foreach (((int satellite, int axis), Firing firing) in _open.Where(open => open.Value.EndS < beforeS).ToArray())
        {
            _open.Remove((satellite, axis));
            End(satellite, firing);
        }

        double settledS = _open.Values.Select(firing => firing.StartS).Append(beforeS).Min();
        while (_ended.TryPeek(out Burn burn, out _) && (burn.Firing.StartS < settledS || _ended.Count > MostWaiting))
        {
            take(_ended.Dequeue());
        }
    }

    private void End(int satellite, in Firing firing) =>
        _ended.Enqueue(new(satellite, firing), (firing.StartS, satellite, firing.Axis));
}
