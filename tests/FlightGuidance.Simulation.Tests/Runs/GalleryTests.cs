using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

/// <summary>Each bundled mission flies as it is, for the delta-v of its yardstick. docs/start/gallery.md gives their origins.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class GalleryTests
{
    private static readonly Dictionary<string, (double LeastMps, double MostMps)> Yardsticks = new()
    {
        ["atv-rendezvous"] = Near(11.090, 0.05),
        ["avanti-approach"] = Near(0.2930, 0.03),
        ["prisma-approach"] = Near(0.1148, 0.05),
        ["corridor"] = Near(0.308, 0.1),
        ["far-slot"] = Near(1.228, 0.03),
        ["koenig-eccentric"] = Near(0.0810, 0.03),
        ["visors-transfer"] = Near(0.2935, 0.05),
        ["proba-3-apogee"] = Near(0.01035, 0.01),

        // Both slots are on one natural orbit, so there is nothing to pay for.
        ["grace-pair"] = (0, 0.001),

        // Three days at 10.1 mm/s a day. The window's 10 m of the vector's turn, worth 5.5 mm/s, may be free.
        ["tandem-x-helix"] = (0.0303 - 0.0055, 1.15 * 0.0303),
    };

    // A life of years is budgeted, and not flown.
    private static IEnumerable<string> Missions =>
        BundledScenarios.Names.Where(name => BundledScenarios.Group(name) is not (null or "life"));

    [TestCaseSource(nameof(Missions))]
    public void ItFliesForTheDeltaVOfItsYardstick(string name)
    {
        (RunSummary run, var timing) = ClosedLoop.Run(ScenarioLoader.Load(name), new() { MeasureTiming = true });

        Assert.Multiple(() =>
        {
            Assert.That(run.Reasons, Is.Empty);
            Assert.That(run.FalseAlarms, Is.Zero);
            Assert.That(run.DeltaVMps, Is.InRange(Yardsticks[name].LeastMps, Yardsticks[name].MostMps));
            Assert.That(timing!.AllocatedBytes, Is.Zero);
        });
    }

    // A flight can undercut an optimum only by the difference of their models, which is within a hundredth.
    private static (double LeastMps, double MostMps) Near(double yardstickMps, double excessShare) =>
        (0.99 * yardstickMps, (1 + excessShare) * yardstickMps);
}
