using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loop;

namespace FlightGuidance.Simulation.Studies;

/// <param name="Summary">The figures, which depend on the scenario alone.</param>
/// <param name="Timing">Null unless <see cref="RunOptions.MeasureTiming"/> was set, and the flight code is ours.</param>
internal sealed record RunResult(RunSummary Summary, RunTiming? Timing);
