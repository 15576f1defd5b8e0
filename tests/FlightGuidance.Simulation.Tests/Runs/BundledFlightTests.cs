using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Tests.Runs;

/// <summary>Every scenario at the top of config/ flies and meets its own requirements.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class BundledFlightTests
{
    /// <summary>
    /// Long enough for every bundled manoeuvre and recovery; only the holds and drifts of a day or more are cut.
    /// </summary>
    private const double LongestS = 40_000;

    private static IEnumerable<string> Files() => Directory.GetFiles(Path.Combine(Checkout.Root, "config"), "*.json")
        .Select(path => Path.GetFileName(path))
        .Where(name => !name.EndsWith(".schema.json", StringComparison.Ordinal))
        .Order(StringComparer.Ordinal);

    [TestCaseSource(nameof(Files))]
    public void Flies(string file)
    {
        Scenario scenario = ShortestDurations.Resolve(Load(file));

        (RunSummary summary, var timing) = ClosedLoop.Run(
            scenario with { DurationS = Math.Min(scenario.DurationS!.Value, LongestS) }, new() { MeasureTiming = true });

        Assert.Multiple(() =>
        {
            Assert.That(summary.Reasons, Is.Empty);
            Assert.That(summary.FalseAlarms, Is.Zero);
            Assert.That(summary.Faults.Select(fault => fault.DetectedAtS), Has.None.Null);
            Assert.That(summary.Manoeuvres.Select(manoeuvre => manoeuvre.Outcome), Has.None.EqualTo(ManoeuvreOutcome.Unfinished));
            Assert.That(timing!.AllocatedBytes, Is.Zero);
            Assert.That(timing.TickWorkPivots.Max, Is.InRange(1, timing.TickWorkPivots.Bound));
        });
    }

    [TestCaseSource(nameof(Files))]
    public void Plans(string file)
    {
        RunSummary summary = PlanRun.Run(Load(file));

        Assert.That(
            summary.Reasons.Concat(summary.Warnings.Where(warning => warning.Contains("open loop", StringComparison.Ordinal))),
            Is.Empty);
    }

    private static Scenario Load(string file) => ScenarioLoader.Load(Path.Combine(Checkout.Root, "config", file));
}
