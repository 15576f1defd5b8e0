using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Simulation.Loop;

/// <summary>Whose flight code a closed-loop run flies, and what it gives besides its summary: by default, nothing.</summary>
internal sealed record RunOptions
{
    /// <summary>Null for ours. Nothing else here changes the flight.</summary>
    public IOutsideCode? FlightCode { get; init; }

    public IRunObserver? Observer { get; init; }

    /// <summary>Told the fraction of the run that is done, a few hundred times in all.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Told each warning that is known before the flight starts. The summary repeats them.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Receives the flight code's inputs and commands. It is flushed, and left open.</summary>
    public Stream? ReplayLog { get; init; }

    public bool MeasureTiming { get; init; }

    /// <summary>Simulated seconds per second of the clock, or null to run as fast as possible.</summary>
    public double? RealtimeFactor { get; init; }
}
