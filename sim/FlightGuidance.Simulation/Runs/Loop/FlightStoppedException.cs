namespace FlightGuidance.Simulation.Runs;

/// <summary>The flight cannot go on. The run ends there, and keeps what it has flown.</summary>
internal sealed class FlightStoppedException(FlightStop stop, Exception? cause = null) : Exception(stop.Description, cause)
{
    public FlightStop Stop => stop;
}
