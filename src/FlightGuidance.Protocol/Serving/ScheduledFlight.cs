using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Definition;

namespace FlightGuidance.Protocol.Serving;

/// <summary>
/// A formation's only computer, which is given the uplinks of its definition as well as those of its host. A step allocates
/// nothing while the host sends at most <see cref="Uplink.MostPerTick"/> uplinks in a frame.
/// </summary>
internal sealed class ScheduledFlight(FlightDefinition definition)
{
    private readonly FlightComputer _computer = new(definition.Configuration);
    private readonly UplinkSchedule _schedule = new(definition.Uplinks);
    private readonly Queue<Uplink> _waitingUplinks = new(Uplink.MostPerTick + definition.Uplinks.Length);
    private readonly Uplink[] _uplinksOfTick = new Uplink[Uplink.MostPerTick];
    private CommandFrame _commands = new(new ThrustCommand[definition.SatelliteNames.Length])
    {
        Attitude = definition.Configuration.Formations[definition.Configuration.InitialFormation].Attitude,
        Reference = definition.Configuration.ReferenceOrbit,
    };

    public FlightDefinition Definition => definition;

    public long NextTick { get; private set; }

    /// <summary>The host's uplinks that did not fit into the frames so far.</summary>
    public int WaitingUplinks => _waitingUplinks.Count;

    /// <summary>What the latest step did.</summary>
    public StepReport Report { get; private set; }

    /// <summary>The commands of the latest step. Their buffer is reused.</summary>
    public CommandFrame Commands => _commands;

    /// <param name="sensors">A frame for <see cref="NextTick"/>, with a reading for each satellite.</param>
    public StepReport Step(in SensorFrame sensors)
    {
        Report = _computer.Step(sensors with { Uplinks = TakeUplinks(sensors) }, ref _commands);
        NextTick++;
        return Report;
    }

    public SatelliteTelemetry Telemetry(int satellite) => _computer.Telemetry(satellite);

    public bool TryTakeEvent(out FlightEvent flightEvent) => _computer.TryTakeEvent(out flightEvent);

    public Vector3D ThrustInertialN(int satellite) => InertialThrust.Of(
        _computer.ThrustAttitude(satellite).ToRtn(_commands.Thrusters.Span[satellite].ThrustBodyN),
        _commands.Reference,
        definition.Configuration.Gravity);

    // The definition's own uplinks go first, and those of the host wait their turn.
    private ReadOnlyMemory<Uplink> TakeUplinks(in SensorFrame sensors)
    {
        foreach (ref readonly Uplink uplink in sensors.Uplinks.Span)
        {
            // A simulator that flies the same scenario sends the scenario's uplinks too.
            if (!_schedule.Includes(uplink))
            {
                _waitingUplinks.Enqueue(uplink);
            }
        }

        int count = _schedule.TakeDue(sensors.Tick, _uplinksOfTick);
        while (count < _uplinksOfTick.Length && _waitingUplinks.TryDequeue(out Uplink next))
        {
            _uplinksOfTick[count++] = next;
        }

        return _uplinksOfTick.AsMemory(0, count);
    }
}
