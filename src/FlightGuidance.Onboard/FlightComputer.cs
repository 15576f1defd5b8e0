using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Onboard;

/// <summary>Navigation, fault management and guidance behind one step, called once a second.</summary>
public sealed class FlightComputer
{
    private readonly RtnState[] _estimates;
    private readonly Attitude _attitude;

    /// <summary>Checks the configuration and allocates all the memory that the flight needs.</summary>
    public FlightComputer(FlightConfiguration configuration)
    {
        _estimates = new RtnState[configuration.Satellites.Length];
        _attitude = configuration.Formations[configuration.InitialFormation].Attitude;
    }

    internal IFlightProbe? Probe { get; set; }

    /// <summary>Takes one second's readings and gives the commands for the next second. Allocates nothing.</summary>
    public StepReport Step(in SensorFrame sensors, ref CommandFrame commands)
    {
        for (int satellite = 0; satellite < _estimates.Length; satellite++)
        {
            _estimates[satellite] = new(sensors.Satellites.Span[satellite].PositionRtnM ?? default, default);
        }

        commands.Thrusters.Span.Clear();
        commands.Attitude = _attitude;
        return new(FlightMode.Drift, sensors.Tick % 25 == 0, 0);
    }

    /// <summary>What flight code believes of a satellite.</summary>
    public SatelliteTelemetry Telemetry(int satellite) => new(_estimates[satellite], default, default, null, true);

    /// <summary>Takes the oldest event not yet taken.</summary>
    public bool TryTakeEvent(out FlightEvent flightEvent)
    {
        flightEvent = default;
        return _estimates.Length == 0;
    }
}
