using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

/// <summary>Keeps all that a run gives.</summary>
internal sealed class Recording : IRunObserver
{
    public List<OutputSample> Samples { get; } = [];

    public List<RunEvent> Events { get; } = [];

    public static (RunSummary Summary, Recording Recording) Fly(Scenario scenario)
    {
        Recording recording = new();
        return (ClosedLoop.Run(scenario, new() { Observer = recording }).Summary, recording);
    }

    public SatelliteSample[] Of(int satellite) => [.. Samples.Select(sample => sample.Satellites.Span[satellite])];

    public void OnSample(in OutputSample sample) => Samples.Add(sample with { Satellites = sample.Satellites.ToArray() });

    public void OnEvent(RunEvent runEvent) => Events.Add(runEvent);
}
