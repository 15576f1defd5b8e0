using FlightGuidance.Onboard;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Measures one aspect of a run as it unfolds, and changes nothing in it. A monitor implements only the calls that it needs.
/// </summary>
internal interface IRunMonitor
{
    /// <summary>The next time at which the monitor must see the truth. A step of the truth ends there.</summary>
    double NextStopS => double.PositiveInfinity;

    /// <summary>The truth is about to make a step, with the latest commands in force.</summary>
    void BeforeStep()
    {
    }

    /// <summary>The truth has made a step.</summary>
    void AfterStep(double lengthS)
    {
    }

    /// <summary>An injected fault has begun or ended.</summary>
    void OnFaultEdge(FaultEdge edge)
    {
    }

    /// <summary>The truth stands between two steps, and the faults of that instant have taken effect.</summary>
    void AtInstant()
    {
    }

    /// <summary>Flight code has answered a tick, and the hardware has the commands.</summary>
    void OnCommands(long tick, in CommandFrame commands)
    {
    }

    void OnEvent(in FlightEvent flightEvent)
    {
    }

    /// <summary>The run is over, whether or not it reached its end.</summary>
    void OnEnd()
    {
    }
}
