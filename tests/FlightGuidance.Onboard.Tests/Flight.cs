using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Onboard.Tests;

/// <summary>
/// A bundled scenario flown in closed loop, with all that it gave. Flight code that allocates, or passes its bound on the work of
/// a tick, fails the test.
/// </summary>
internal sealed class Flight : IRunObserver
{
    public const string Swap = "epm-to-cspm-10m";
    public const string Hold = "epm-hold";

    private Flight(Scenario scenario)
    {
        RunResult result = ClosedLoop.Run(scenario, new() { Observer = this, MeasureTiming = true });
        Summary = result.Summary;
        Assert.That(result.Timing!.AllocatedBytes, Is.Zero);
        Assert.That(
            result.Timing.TickWorkPivots.Max, Is.AtMost(result.Timing.TickWorkPivots.Bound), "the work of the busiest tick");
    }

    public RunSummary Summary { get; }

    public List<(double TimeS, SatelliteSample[] Satellites)> Samples { get; } = [];

    public List<RunEvent> Events { get; } = [];

    public IEnumerable<FlightMode> Modes => Events.Where(entry => entry.Kind == RunEvent.ModeChanged).Select(entry => entry.Mode);

    public SatelliteSample[] Last => Samples[^1].Satellites;

    public static Flight Of(string scenario, params string[] overrides) => new(Load(scenario, overrides));

    public static Flight Of(Scenario scenario) => new(scenario);

    /// <summary>The tests state their own requirements, and have no use for the day of passive drift.</summary>
    public static Scenario Load(string scenario, params string[] overrides) =>
        ScenarioLoader.Load(scenario, ["requirements={}", "passiveSafety.durationS=0", .. overrides]);

    public static string Fault(string kind, string satellite, double atS, string more = "") =>
        FormattableString.Invariant($$"""{"kind":"{{kind}}","satellite":"{{satellite}}","atS":{{atS}}{{more}}}""");

    public static string Faults(params string[] faults) => $"faults=[{string.Join(',', faults)}]";

    public IEnumerable<SatelliteSample> Between(int satellite, double fromS, double toS) =>
        Samples.Where(sample => sample.TimeS >= fromS && sample.TimeS < toS).Select(sample => sample.Satellites[satellite]);

    public void OnSample(in OutputSample sample) => Samples.Add((sample.TimeS, sample.Satellites.ToArray()));

    public void OnEvent(RunEvent runEvent) => Events.Add(runEvent);
}
