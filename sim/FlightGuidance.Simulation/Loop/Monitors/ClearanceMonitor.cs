using FlightGuidance.Simulation.World.Bodies;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Finds the least distance between the satellites' shapes, at the end of every step of the truth.</summary>
internal sealed class ClearanceMonitor(RunState run, FormationBodies bodies) : IRunMonitor
{
    private readonly FormationGeometry _geometry = new(run.Scenario);
    private (double DistanceM, int First, int Second)? _least;
    private double _leastAtS;

    /// <summary>Null for a lone satellite.</summary>
    public PairDistance? Least => _least is var (distanceM, first, second)
        ? new(distanceM, run.Scenario.Satellites[first].Name, run.Scenario.Satellites[second].Name, _leastAtS)
        : null;

    public void AtInstant()
    {
        if (_geometry.Closest(bodies.Poses, _least?.DistanceM ?? double.PositiveInfinity) is { } closer)
        {
            (_least, _leastAtS) = (closer, run.World.TimeS);
        }
    }
}
