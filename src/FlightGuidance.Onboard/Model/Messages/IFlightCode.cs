namespace FlightGuidance.Onboard;

/// <summary>Flight code as a loop or a simulator sees it.</summary>
internal interface IFlightCode
{
    /// <summary>Takes one second's readings and gives the commands for the next second.</summary>
    StepReport Step(in SensorFrame sensors, ref CommandFrame commands);

    /// <summary>What it believes of a satellite.</summary>
    SatelliteTelemetry Telemetry(int satellite);

    /// <summary>Takes the oldest event not yet taken.</summary>
    bool TryTakeEvent(out FlightEvent flightEvent);
}
