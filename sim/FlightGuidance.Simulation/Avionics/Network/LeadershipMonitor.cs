using FlightGuidance.Simulation.Avionics.Code;

namespace FlightGuidance.Simulation.Avionics.Network;

/// <summary>
/// Checks that no satellite can obey two leaders, by the stronger rule that a tick has at most one anywhere. Nor may a satellite
/// thrust of its own accord while there is one, since the leader predicts that it drifts.
/// </summary>
internal sealed class LeadershipMonitor
{
    private (long Tick, int Leader) _latest = (-1, -1);

    /// <summary>The first one.</summary>
    public LeadershipBreach? Breach { get; private set; }

    public void WatchOrders(long tick, int leader)
    {
        Breach ??= _latest.Tick == tick ? new(tick, _latest.Leader, leader, OtherLed: true) : null;
        _latest = (tick, leader);
    }

    /// <summary>Call after the tick's orders.</summary>
    public void WatchUnorderedThrust(long tick, int satellite) =>
        Breach ??= _latest.Tick == tick ? new(tick, _latest.Leader, satellite, OtherLed: false) : null;
}
