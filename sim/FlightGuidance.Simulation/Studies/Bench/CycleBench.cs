using System.Diagnostics;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Bench;

/// <summary>The cost of flying one scenario with the code already compiled.</summary>
/// <param name="Timing">The flight code's figures.</param>
/// <param name="Verdict">The verdict of the run that was timed.</param>
/// <param name="SimulatedSecondsPerSecond">The pace of the whole closed loop, set-up and first guidance cycle aside.</param>
internal sealed record CycleBench(RunTiming Timing, Verdict Verdict, double SimulatedSecondsPerSecond)
{
    /// <summary>The runtime recompiles hot code in the background, in stages, which takes a second or two to settle.</summary>
    public const int DefaultWarmUpS = 3;

    /// <summary>Flies the scenario over and over for the warm-up, at least once, and then once more for the figures.</summary>
    public static CycleBench Measure(Scenario scenario, TimeSpan warmUp, CancellationToken cancel)
    {
        scenario = ShortestDurations.Resolve(scenario, cancel: cancel) with { PassiveSafety = new() { DurationS = 0 } };
        long began = Stopwatch.GetTimestamp();
        do
        {
            Fly(scenario, cancel);
        }
        while (Stopwatch.GetElapsedTime(began) < warmUp);

        GC.Collect();
        return Fly(scenario, cancel);
    }

    private static CycleBench Fly(Scenario scenario, CancellationToken cancel)
    {
        LoopStopwatch loop = new();
        (RunSummary summary, RunTiming? timing) =
            ClosedLoop.Run(scenario, new() { MeasureTiming = true, Progress = loop }, cancel);
        cancel.ThrowIfCancellationRequested();
        return new(timing!, summary.Verdict, Math.Floor(summary.EndS) / loop.ElapsedS);
    }

    /// <summary>Times from the first report of progress, which follows tick 0, to the last.</summary>
    private sealed class LoopStopwatch : IProgress<double>
    {
        private long? _first;

        public double ElapsedS { get; private set; }

        public void Report(double value) => ElapsedS = Stopwatch.GetElapsedTime(_first ??= Stopwatch.GetTimestamp()).TotalSeconds;
    }
}
