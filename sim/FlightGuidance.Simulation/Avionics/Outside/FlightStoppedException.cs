namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>The flight cannot go on. The run ends there, and keeps what it has flown.</summary>
internal sealed class FlightStoppedException(FlightStop stop) : Exception(stop.Description, stop.Thrown)
{
    public FlightStop Stop => stop;
}
