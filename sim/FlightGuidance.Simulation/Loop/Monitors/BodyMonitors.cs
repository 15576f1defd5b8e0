using System.Collections.Immutable;
using FlightGuidance.Simulation.World.Bodies;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>The monitors of a run in which some satellite has a body.</summary>
internal sealed class BodyMonitors
{
    public BodyMonitors(RunState run, FormationBodies bodies, WindowMonitor formations)
    {
        int[] withBody =
            [.. Enumerable.Range(0, run.Scenario.Satellites.Length).Where(satellite => bodies[satellite] is not null)];
        Clearance = new(run, bodies);
        Plumes = run.Scenario.HasPlumes ? new(run, bodies) : null;
        Each = [.. withBody.Select(satellite => new BodyMonitor(run, bodies, satellite, bodies[satellite]!))];
        Cones =
        [
            .. withBody.SelectMany(satellite => run.Scenario.Satellites[satellite].Body!.Pointing.Select(
                (_, cone) => new PointingMonitor(run, bodies, formations, satellite, cone))),
        ];
    }

    public ClearanceMonitor Clearance { get; }

    /// <summary>Null if no body has plumes.</summary>
    public PlumeMonitor? Plumes { get; }

    public ImmutableArray<BodyMonitor> Each { get; }

    public ImmutableArray<PointingMonitor> Cones { get; }

    public IEnumerable<IRunMonitor> All => [Clearance, .. Each, .. Cones, .. Plumes is null ? [] : new[] { Plumes }];
}
