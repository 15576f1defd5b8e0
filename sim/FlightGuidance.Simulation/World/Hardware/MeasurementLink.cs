using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>Carries one satellite's measurements to flight code: one in each period, late, and with dropouts.</summary>
internal sealed class MeasurementLink<T>(NavigationErrorSpec errors, long seed, int satellite)
    where T : struct
{
    private readonly NoiseStream _dropouts = new(seed, NoiseSource.Dropout, satellite);

    // The fraction of the latency has passed before the tick at which a measurement enters the link.
    private readonly T?[] _inTransit = new T?[(int)errors.LatencyS + 1];

    /// <summary>Takes this tick's measurement, if there is one, and gives the one that arrives now, if any.</summary>
    public T? Transmit(long tick, T? measured)
    {
        bool isDropped = _dropouts.NextUniform() < errors.DropoutProbability;
        _inTransit[tick % _inTransit.Length] = isDropped || tick % errors.PeriodS != 0 ? null : measured;
        return _inTransit[(tick + 1) % _inTransit.Length];
    }
}
