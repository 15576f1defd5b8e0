using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Reporting.Runs;

/// <summary>A file that grows with each sample, and is complete once it has been disposed of.</summary>
internal interface ISampleSink : IDisposable
{
    void Add(in OutputSample sample);
}
