using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Follows the distances between the satellites, over the whole run and over the parts that are judged apart.</summary>
internal sealed class SeparationMonitor(RunState run, double lastArrivalS) : IRunMonitor
{
    public SeparationTracker WholeRun { get; } = new(0, run.World.Truth.Relative);

    /// <summary>Null unless a requirement needs it.</summary>
    public SeparationTracker? SinceLastArrival { get; private set; }

    /// <summary>Null until a fault begins.</summary>
    public SeparationTracker? SinceFirstFault { get; private set; }

    public void AfterStep(double lengthS)
    {
        SimulatedWorld world = run.World;
        WholeRun.Add(world.TimeS, world.Truth.Relative);
        SinceLastArrival?.Add(world.TimeS, world.Truth.Relative);
        SinceFirstFault?.Add(world.TimeS, world.Truth.Relative);
    }

    public void OnFaultEdge(FaultEdge edge) => SinceFirstFault ??= new(run.World.TimeS, run.World.Truth.Relative);

    public void AtInstant()
    {
        if (run.Scenario.Requirements.MinRadialNormalDistanceM is not null && run.World.TimeS >= lastArrivalS)
        {
            SinceLastArrival ??= new(run.World.TimeS, run.World.Truth.Relative);
        }
    }
}
