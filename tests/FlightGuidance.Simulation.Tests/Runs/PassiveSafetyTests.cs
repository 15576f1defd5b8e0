using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class PassiveSafetyTests
{
    private const string TenMinutes = "guidance.passiveSafeS=600";
    private const string Required = "requirements.minPassiveDistanceM=10";
    private const string Uplinked = """commands=[{ "atS": 200, "formation": "cspm", "durationS": 4500, "uplinkAtS": 50 }]""";

    [Test]
    public void ThePlannedSwapSurvivesAStopAtEveryStep()
    {
        Recording recording = new();

        RunSummary summary = PlanRun.Run(
            ScenarioLoader.Load("epm-to-cspm-10m", [TenMinutes, Required, "passiveSafety.durationS=0"]), observer: recording);

        // Hill's equations, which share nothing with the planes or the truth, differ from J2 by a centimetre or two.
        double leastM = double.PositiveInfinity;
        for (int coastS = 0; coastS <= 600; coastS += 20)
        {
            Matrix6 coast = StepMatrices.Hcw(Math.Tau / 6014.5, coastS).Transition;
            foreach ((int first, int second) in new[] { (0, 1), (0, 2), (1, 2) })
            {
                leastM = Math.Min(leastM, recording.Of(first).Zip(recording.Of(second))
                    .Min(pair => coast.PositionOf(pair.First.Relative.Components - pair.Second.Relative.Components).Length));
            }
        }

        Assert.Multiple(() =>
        {
            Assert.That(summary.Reasons, Is.Empty);
            Assert.That(summary.DeltaVMps, Is.AtMost(0.082));
            Assert.That(leastM, Is.EqualTo(10).Within(0.03));
            Assert.That(summary.MinPassiveDistanceM, Is.EqualTo(10).Within(0.01));
        });
    }

    [Test]
    public void ASwapPlannedWithoutItFailsTheRequirement()
    {
        RunSummary summary = PlanRun.Run(Trio.With(Trio.Swap(), Required));

        Assert.That(summary.MinPassiveDistanceM, Is.LessThan(9));
        Assert.That(summary.Reasons, Has.One.StartsWith("If all thrust stopped at"));
    }

    [Test]
    public void AnUplinkedSwapIsFlownPassivelySafe([Values("freeFall", "centre")] string anchor)
    {
        RunSummary summary = Trio.Fly(Trio.Nominal, Uplinked, TenMinutes, Required, "durationS=4700", $"anchor.kind={anchor}");

        Assert.That(summary.Reasons, Is.Empty);
        Assert.That(summary.Warnings, Is.Empty);
        Assert.That(summary.MinPassiveDistanceM, Is.InRange(10, 10.6));
    }

    [Test]
    public void ATimeThatTheEndsCannotGiveIsRefusedWithTheLongestThatTheyCan()
    {
        // The triangle's height of 11.2 m shrinks as cos(n t), while its 6.5 m along track stay.
        double longestS = Math.Acos(Math.Sqrt(100 - (6.5 * 6.5)) / 11.2) * 6014.5 / Math.Tau;
        Scenario scenario = Trio.With(Trio.Swap(), "guidance.passiveSafeS=900");

        PlanDiagnosis diagnosis = new ManoeuvrePlanner(PlanRun.Configuration(scenario), 0).Plan().Diagnosis;

        Assert.That(diagnosis.LongestPassiveS, Is.EqualTo(longestS).Within(4));
        Assert.That(
            () => ClosedLoop.Run(scenario),
            Throws.TypeOf<InfeasibleRequestException>().With.Message.Match("can give is 7[89]. s"));
    }

    [Test]
    public void AnUplinkThatCannotKeepTheTimeSaysSoAndStillArrives()
    {
        RunSummary summary = Trio.Fly(Uplinked, "guidance.passiveSafeS=900", "durationS=4700");

        Assert.That(summary.Warnings, Has.One.Match("passively safe for only 7[89]. s"));
        Assert.That(summary.Reasons, Is.Empty);
    }

    [Test]
    public void ThePapersMethodIsRefused() => Assert.That(
        () => PlanRun.Run(Trio.With(Trio.Swap(), TenMinutes), PlanMethod.Paper),
        Throws.TypeOf<BadInputException>().With.Message.Contains("passiveSafeS"));
}
