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
    private CommandFrame _commands = new(new ThrustCommand[satelliteCount]);

    public long NextTick { get; private set; }

    public StepReport Run()
    {
        Array.Clear(_readings);
        sensors.Read(NextTick, _readings);
        StepReport report = computer.Step(new(NextTick, _readings), ref _commands);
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
