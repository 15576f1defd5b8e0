using FlightGuidance.Onboard;

namespace FlightGuidance.Hosting;

/// <summary>One tick's work, with no clock. Paced and batch runs share it, and so cannot differ.</summary>
internal sealed class FlightCycle(
    IFlightCode computer,
    int satelliteCount,
    ISensorSource sensors,
    ICommandSink sink,
    Action<FlightEvent>? onEvent = null)
{
    private readonly SatelliteReading[] _readings = new SatelliteReading[satelliteCount];
    private readonly Baseline[] _baselines = new Baseline[satelliteCount * (satelliteCount - 1)];
    private readonly Uplink[] _uplinks = new Uplink[Uplink.MostPerTick];
    private CommandFrame _commands = new(new ThrustCommand[satelliteCount]);

    public long NextTick { get; private set; }

    public StepReport Run()
    {
        Array.Clear(_readings);
        sensors.Read(NextTick, _readings);
        SensorFrame frame = new(NextTick, _readings)
        {
            Baselines = _baselines.AsMemory(0, sensors.ReadBaselines(NextTick, _baselines)),
            Uplinks = _uplinks.AsMemory(0, sensors.ReadUplinks(NextTick, _uplinks)),
        };
        StepReport report = computer.Step(frame, ref _commands);
        sink.Send(NextTick, _commands, report);
        while (computer.TryTakeEvent(out FlightEvent flightEvent))
        {
            sink.Notify(flightEvent);
            onEvent?.Invoke(flightEvent);
        }

        NextTick++;
        return report;
    }
}
