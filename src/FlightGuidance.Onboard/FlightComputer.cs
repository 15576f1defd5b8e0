using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.FaultManagement;
using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard;

/// <summary>
/// Navigation, fault management and guidance behind one step, called once a second. The same configuration and readings
/// always give the same commands. An instance is not safe for use by several threads at once.
/// </summary>
public sealed class FlightComputer
{
    private readonly GuidanceSettings _guidance;
    private readonly EventLog _events;
    private readonly Fleet _fleet;
    private readonly Pilot _pilot;
    private readonly ModeMachine _modes;
    private IFlightProbe? _probe;
    private long _nextTick;
    private long _nextCycleTick;

    /// <summary>
    /// Checks the configuration and allocates all the memory that the flight needs. If a command is due in the first
    /// minutes, its search is made now.
    /// </summary>
    /// <exception cref="ArgumentException">The configuration is not valid; the message names the setting.</exception>
    public FlightComputer(FlightConfiguration configuration)
    {
        ConfigurationCheck.ThrowIfInvalid(configuration);
        _guidance = configuration.Guidance;
        _events = new(64 + (8 * configuration.Satellites.Length)) { Mode = FlightMode.Drift };
        _fleet = new(configuration, _events);
        _pilot = new(configuration, _fleet, _events);
        _pilot.Coast(configuration.Formations[configuration.InitialFormation].Attitude);
        _modes = new(configuration, _fleet, _pilot, _events);
        if (_guidance.Enabled)
        {
            _modes.Initialise();
        }
    }

    internal IFlightProbe? Probe
    {
        get => _probe;
        set => _pilot.Probe = _probe = value;
    }

    /// <summary>Takes one second's readings and gives the commands for the next second. Allocates nothing.</summary>
    /// <exception cref="ArgumentException">The tick is not the next one, or a frame has the wrong length.</exception>
    public StepReport Step(in SensorFrame sensors, ref CommandFrame commands)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(sensors.Tick, _nextTick);
        ArgumentOutOfRangeException.ThrowIfNotEqual(sensors.Satellites.Length, _fleet.Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(commands.Thrusters.Length, _fleet.Count);
        long tick = _events.Tick = _nextTick++;

        _probe?.Enter(FlightPart.Navigation);
        if (tick > 0)
        {
            OrbitArc second = _fleet.Predict();
            _pilot.Keeper.Advance(second);
        }

        ReadOnlySpan<SatelliteReading> readings = sensors.Satellites.Span;
        for (int satellite = 0; satellite < readings.Length; satellite++)
        {
            _fleet[satellite].Observe(readings[satellite]);
        }

        _probe?.Enter(FlightPart.SetUp);
        long pivotsBefore = _pilot.Pivots;
        bool cycle = _guidance.Enabled && (tick >= _nextCycleTick || _modes.NeedsCycle(tick));
        if (cycle)
        {
            _modes.Cycle(tick);

            // Cycles keep step with the leg being flown.
            long phase = _pilot.Flown is { } leg ? (tick - (long)leg.StartS) % _guidance.StepS : 0;
            _nextCycleTick = tick + _guidance.StepS - phase;
        }

        Span<ThrustCommand> thrusters = commands.Thrusters.Span;
        for (int satellite = 0; satellite < thrusters.Length; satellite++)
        {
            thrusters[satellite] = _fleet[satellite].Command(tick, _pilot);
        }

        commands.Attitude = _pilot.Slew.AttitudeAt(tick);
        return new(_modes.Mode, cycle, (int)Math.Min(_pilot.Pivots - pivotsBefore, int.MaxValue));
    }

    /// <summary>What flight code believes of a satellite.</summary>
    public SatelliteTelemetry Telemetry(int satellite)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(satellite);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(satellite, _fleet.Count);
        Satellite craft = _fleet[satellite];
        Vector3D? plannedM = _pilot.PlannedPositionM(satellite, _events.Tick);
        return new(
            craft.Filter.Estimate, craft.Filter.PositionSigmaM, craft.Filter.VelocitySigmaMps, plannedM, craft.IsInService);
    }

    /// <summary>
    /// Takes the oldest event not yet taken. Take them after every step: the store is small, and the oldest give way.
    /// </summary>
    public bool TryTakeEvent(out FlightEvent flightEvent) => _events.TryTake(out flightEvent);
}
