using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>Carries one satellite's measurements to flight code, late and with dropouts.</summary>
internal sealed class MeasurementLink<T>(NavigationErrorSpec errors, long seed, int satellite)
    where T : struct
{
    private readonly NoiseStream _dropouts = new(seed, NoiseSource.Dropout, satellite);
    private readonly T?[] _inTransit = new T?[errors.LatencyS + 1];

    public int LatencyS => errors.LatencyS;

    /// <summary>Takes this tick's measurement, and gives the one that arrives now, if any.</summary>
    public T? Transmit(long tick, T measured)
    {
        _inTransit[tick % _inTransit.Length] = _dropouts.NextUniform() < errors.DropoutProbability ? null : measured;
        return _inTransit[(tick + 1) % _inTransit.Length];
    }
}
