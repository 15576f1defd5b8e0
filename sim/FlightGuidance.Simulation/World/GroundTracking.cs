using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World;

/// <summary>
/// Makes the uplinks of a scenario's orbit orders: it measures the true state with noise, and delivers it later.
/// </summary>
internal sealed class GroundTracking(Scenario scenario)
{
    private readonly Queue<(int Index, OrderSpec Order)> _toMeasure = new(scenario.Orders.Index()
        .Where(entry => entry.Item.Kind == OrderKind.Orbit)
        .OrderBy(entry => Math.Ceiling(entry.Item.AtS) - entry.Item.AgeS));

    private readonly PriorityQueue<(long MeasuredTick, Uplink Track), (double AtS, int Index)> _toDeliver = new();

    /// <summary>
    /// Call at every tick. Writes the tracks that are due, as many as the span holds, and returns their number.
    /// </summary>
    public int TakeDue(long tick, FormationTruth truth, Span<Uplink> uplinks)
    {
        while (_toMeasure.TryPeek(out (int Index, OrderSpec Order) next) && next.Order.AtS - next.Order.AgeS <= tick)
        {
            _toMeasure.Dequeue();
            _toDeliver.Enqueue((tick, Measure(next.Index, next.Order, truth)), (next.Order.AtS, next.Index));
        }

        int count = 0;
        while (count < uplinks.Length && _toDeliver.TryPeek(out _, out (double AtS, int) due) && due.AtS <= tick)
        {
            (long measuredTick, Uplink track) = _toDeliver.Dequeue();
            uplinks[count++] = track with { AgeS = tick - measuredTick };
        }

        return count;
    }

    private Uplink Measure(int index, OrderSpec order, FormationTruth truth)
    {
        int satellite = scenario.SatelliteIndex(order.Satellite!);
        InertialState state = truth.Inertial(satellite);
        NoiseStream noise = new(scenario.Seed, NoiseSource.GroundTrack, index);
        return new(ScenarioUplinks.IdOfOrder(scenario, index), UplinkKind.Orbit)
        {
            Satellite = satellite,
            InertialPositionM = state.PositionM + noise.NextVector(order.SigmaM),
            InertialVelocityMps = state.VelocityMps + noise.NextVector(order.SigmaM * Math.Tau / scenario.OrbitPeriodS()),
            SigmaM = order.SigmaM,
        };
    }
}
