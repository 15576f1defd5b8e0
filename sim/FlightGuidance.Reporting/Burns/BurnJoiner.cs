using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Reporting.Burns;

/// <summary>One unbroken firing of a satellite.</summary>
internal readonly record struct Burn(int Satellite, Firing Firing);

/// <summary>Joins the firings of successive steps into burns, and passes them on in the order of their starts.</summary>
internal sealed class BurnJoiner(Action<Burn> take)
{
    /// <summary>
    /// Firings with a shorter gap between them are one burn. It is below any valve's shortest pause, and above the time by which
    /// a one-second pulse shortens as the mass falls.
    /// </summary>
    private const double LongestGapS = 2e-3;

    /// <summary>
    /// Ended burns wait until every burn that started earlier has ended too. To bound memory, no more than this many wait, and
    /// the long burn is then written out of order.
    /// </summary>
    private const int MostWaiting = 100_000;

    private readonly Dictionary<(int Satellite, int Axis), Firing> _open = [];
    private readonly PriorityQueue<Burn, (double StartS, int Satellite, int Axis)> _ended = new();
    private double _nextEmitS;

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
        if (firing.StartS >= _nextEmitS)
        {
            _nextEmitS = firing.StartS + ReleaseEveryS;
            EmitEndedBefore(Math.Floor(firing.StartS) - 1);
        }
    }

    public void Finish() => EmitEndedBefore(double.PositiveInfinity);

    private void EmitEndedBefore(double beforeS)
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
