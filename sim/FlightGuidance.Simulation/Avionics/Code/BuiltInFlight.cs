using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Avionics.Code;

/// <summary>Our own flight code, flown as the formation's only computer.</summary>
internal sealed class BuiltInFlight(IFlightCode computer) : IFlownCode
{
    public bool ReportsEstimates => true;

    public IChainOfCommand ChainOfCommand => UnbrokenChain.Instance;

    public StepReport Step(in SensorFrame sensors, ref CommandFrame commands) => computer.Step(sensors, ref commands);

    public SatelliteTelemetry Telemetry(int satellite) => computer.Telemetry(satellite);

    public bool TryTakeEvent(out FlightEvent flightEvent) => computer.TryTakeEvent(out flightEvent);

    public string? TakeDescription(FlightEvent taken) => null;

    public string? End() => null;
}
