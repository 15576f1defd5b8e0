using FlightGuidance.Onboard.Health;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Actuation;

/// <summary>The actuation layer: turns demands into commands, and says what thrust the commands will give.</summary>
internal sealed class Actuators
{
    private readonly SatelliteActuator[] _satellites;
    private readonly ExpectedThrust[] _expected;

    public Actuators(FlightConfiguration configuration)
    {
        _satellites = new SatelliteActuator[configuration.Satellites.Length];
        _expected = new ExpectedThrust[_satellites.Length];
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            SatelliteConfiguration craft = configuration.Satellites[satellite];
            double mostN = UsableThrust.OfN(configuration, satellite);
            IPropulsion propulsion = craft.HasOneThruster && !craft.IsPassive
                ? new SteeredPropulsion(configuration.Thrusters, craft, mostN)
                : new AxisPropulsion(configuration.Thrusters, craft.ThrustAxes, mostN);
            _satellites[satellite] = new(satellite, configuration, propulsion);
            _expected[satellite] = _satellites[satellite].Expected;
        }
    }

    /// <summary>The thrust that the last commands give if nothing has failed.</summary>
    public ReadOnlySpan<ExpectedThrust> Expected => _expected;

    /// <summary>How far ahead a satellite's demand must be known.</summary>
    public double LookAheadS(int satellite) => _satellites[satellite].LookAheadS;

    /// <inheritdoc cref="SatelliteActuator.PropellantLeftKg"/>
    public double? PropellantLeftKg(int satellite) => _satellites[satellite].PropellantLeftKg;

    public ActuatorStatus Status(int satellite, in Capability capability, in SatelliteEstimate estimate) =>
        _satellites[satellite].Status(capability, estimate.Thrusters.Effectiveness);

    /// <inheritdoc cref="SatelliteActuator.RaiseThrustCap"/>
    public void RaiseThrustCap(double durationS)
    {
        foreach (SatelliteActuator satellite in _satellites)
        {
            satellite.RaiseThrustCap(durationS);
        }
    }

    public ThrustCommand Command(
        int satellite, long tick, in ThrustDemand demand, in AttitudeTurn turn, in Capability capability,
        in SatelliteEstimate estimate)
    {
        ThrustCommand command = _satellites[satellite].Command(tick, demand, turn, capability, estimate.Thrusters.Effectiveness);
        _expected[satellite] = _satellites[satellite].Expected;
        return command;
    }
}
