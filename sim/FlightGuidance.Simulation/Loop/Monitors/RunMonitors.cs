using System.Collections.Immutable;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>The monitors of one run. The loop calls <see cref="All"/>, and the assessment reads each by name.</summary>
internal sealed class RunMonitors
{
    public RunMonitors(RunState run, IRunObserver? observer)
    {
        Detections = new(run.Scenario);
        Commands = new(run.Scenario);
        SlotAssignmentMonitor slots = new(run);
        Windows = new(run.Scenario, run.Configuration, run.World, Detections, slots);
        Manoeuvres = new(run, Detections, slots);
        Outages = new(run, Manoeuvres, Detections);
        Separations = new(run, Manoeuvres.LastArrivalS);
        ThrustStops = new(run);
        Bodies = run.World.Bodies is { } bodies ? new(run, bodies, Windows) : null;
        Corridors = run.Scenario.Commands.Any(command => command.Corridor is not null) ? new(run, Manoeuvres) : null;
        Events = new(run, Detections, observer);
        BeliefComparison? beliefs = run.FlightCode.ReportsEstimates ? new(run.Configuration, run.World, run.FlightCode) : null;
        Hold = new(run, Windows, beliefs is null ? new SlotComparison(run, Windows) : beliefs);
        HoldDepartures = new(run, Windows, Detections);

        // A monitor stands after those whose findings it reads.
        All =
        [
            new OutputSampler(run, beliefs, observer), Detections, Commands, slots, Windows, Manoeuvres, Outages, Separations,
            ThrustStops, Hold, HoldDepartures, Events,
            .. Bodies?.All ?? [], .. Corridors is null ? [] : new[] { Corridors },
        ];
    }

    public ImmutableArray<IRunMonitor> All { get; }

    public DetectionLog Detections { get; }

    public CommandMonitor Commands { get; }

    public WindowMonitor Windows { get; }

    public ManoeuvreLog Manoeuvres { get; }

    public OutageMonitor Outages { get; }

    public SeparationMonitor Separations { get; }

    public ThrustStopMonitor ThrustStops { get; }

    /// <summary>Null if every satellite is a point.</summary>
    public BodyMonitors? Bodies { get; }

    /// <summary>Null if no command has a corridor.</summary>
    public CorridorMonitor? Corridors { get; }

    public HoldMonitor Hold { get; }

    public HoldDepartureLog HoldDepartures { get; }

    public EventMonitor Events { get; }
}
