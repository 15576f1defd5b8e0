using FlightGuidance.Simulation.World;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Tries stops of all thrust along a run, if a requirement asks for passive safety.</summary>
internal sealed class ThrustStopMonitor(RunState run) : IRunMonitor
{
    private readonly ThrustStops? _stops = ThrustStops.For(run.Scenario);

    /// <inheritdoc cref="ThrustStops.Worst"/>
    public PassiveSafety? Worst => _stops?.Worst;

    public void AtInstant()
    {
        SimulatedWorld world = run.World;
        if (_stops?.IsDue(world.TimeS) == true)
        {
            _stops.Try(world.TimeS, world.Truth, [.. world.Propulsion.Select(satellite => satellite.MassKg)]);
        }
    }
}
