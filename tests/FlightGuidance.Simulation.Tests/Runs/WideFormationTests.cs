using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class WideFormationTests
{
    [TestCase(96_000, 2)]
    [TestCase(1_000_000, 12)]
    public void AFarChangeCostsWhatGaussGivesButForTheTurnOfTheAxes(int behindM, double percent)
    {
        Scenario scenario = Pairs.With(
            $$"""{ "roeM": [0, -{{behindM}}, 0, 0, 0, 0] }""",
            [.. Pairs.To($$"""{ "roeM": [0, -{{behindM}}, 0, 750, 0, 750] }""", 30000), "guidance.stepS=100"]);

        RunSummary plan = PlanRun.Run(scenario);

        Assert.That(plan.DeltaVMps, Is.EqualTo(Pairs.RateRadps(Pairs.LowAxisM) * ((750 / 2.0) + 750)).Within(percent).Percent);
        Assert.That(plan.Plan!.OpenLoop.PositionErrorM, Is.LessThan(0.02));
    }

    [Test]
    public void ARendezvousFromFarBehindPassesOutsideTheKeepOut()
    {
        Scenario scenario = Pairs.With(
            """{ "roeM": [0, -1e6, 0, 0, 0, 0] }""",
            [
                .. Pairs.To("""{ "roeM": [0, 3000, 0, 0, 0, 0] }""", 17500),
                "guidance.stepS=50", "guidance.keepOutM=2900", "satellites.B.maxThrustN=50",
            ]);

        RunSummary plan = PlanRun.Run(scenario);

        // A drift of 3 Δv along track is begun and ended.
        Assert.That(plan.DeltaVMps, Is.EqualTo(2 * 1.003e6 / (3 * 17500)).Within(12).Percent);
        Assert.That(plan.Plan!.OpenLoop.PositionErrorM, Is.LessThan(0.05));
        Assert.That(plan.Plan.OpenLoop.MinDistanceM, Is.GreaterThan(0.999 * 2900));
    }

    [Test]
    public void ACentreFarFromTheReferenceJudgesOnlyTheShape()
    {
        RunSummary run = ClosedLoop.Run(Pairs.With(
            """{ "roeM": [0, -400e3, 0, 0, 0, 0] }""",
            [
                .. Pairs.To("""{ "roeM": [0, -398e3, 0, 0, 0, 100] }""", 6000),
                "satellites.A.maxThrustN=1", "anchor.kind=centre", "durationS=6500",
            ])).Summary;

        Assert.That((run.Verdict, run.FalseAlarms), Is.EqualTo((Verdict.Pass, 0)));
        Assert.That(run.HoldErrorM, Is.LessThan(0.05));
    }
}
