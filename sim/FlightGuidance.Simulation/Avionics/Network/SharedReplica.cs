using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Succession;
using FlightGuidance.Protocol.Frames;

namespace FlightGuidance.Simulation.Avionics.Network;

/// <summary>
/// Lets one instance of the flight code stand for every satellite's. They all step the same frames, so whoever comes first makes
/// the step, and for the others it is only checked that the frame is the same. A node asks nothing of a state that is behind.
/// </summary>
internal sealed class SharedReplica(IReplica computer) : IReplica
{
    // Taken at construction, since the first use of the description allocates it, and a flight step must not allocate.
    private readonly RecordFields<SensorFrame> _fields = FrameFields.Sensors;
    private long _nextTick;

    public StepReport Step(in SensorFrame sensors, ref CommandFrame commands)
    {
        if (sensors.Tick == _nextTick)
        {
            _nextTick++;
            return computer.Step(sensors, ref commands);
        }

        return computer.TryRecall(sensors.Tick, out SensorFrame first) && AreSame(first, sensors)
            ? default
            : throw new InvalidOperationException(
                FormattableString.Invariant($"Two computers stepped different frames for tick {sensors.Tick}."));
    }

    public SatelliteTelemetry Telemetry(int satellite) => computer.Telemetry(satellite);

    public bool TryTakeEvent(out FlightEvent flightEvent) => computer.TryTakeEvent(out flightEvent);

    public bool TryRecall(long tick, out SensorFrame sensors) => computer.TryRecall(tick, out sensors);

    public (AgreedEscape First, AgreedEscape Second) AgreeEscapes(int first, int second, long startTick) =>
        computer.AgreeEscapes(first, second, startTick);

    public ThrustCommand FlyAlone(long tick, in AgreedEscape escape) => computer.FlyAlone(tick, escape);

    // The escapes pass only between computers, so the description of the wire's frame does not have them.
    private bool AreSame(in SensorFrame first, in SensorFrame second) =>
        _fields.FirstDifference(first, second) is null && first.Escapes.Span.SequenceEqual(second.Escapes.Span);
}
