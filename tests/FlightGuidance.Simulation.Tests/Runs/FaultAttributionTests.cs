using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;

namespace FlightGuidance.Simulation.Tests.Runs;

/// <summary>A fault excuses only what it caused.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class FaultAttributionTests
{
    private const string Anyway = "happens without them too";
    private const string Glitch = """faults=[{"kind":"navigationNaN","satellite":"B","atS":10,"durationS":1}]""";

    // The least thrust is above the greatest.
    private const string CannotFire = "errors.thrusters.minThrustN=0.03";

    private static readonly string[] Apart =
    [
        Trio.Nominal, "guidance.searchStarts=1", "passiveSafety.durationS=0",
        """formations.epm.slots={"A":{"positionM":[0,0,0]},"B":{"positionM":[0,30,0]},"C":{"positionM":[0,-30,0]}}""",
        """formations.cspm.slots={"A":{"positionM":[0,0,0]},"B":{"positionM":[0,30,2]},"C":{"positionM":[0,-30,0]}}""",
    ];

    [TestCase(Glitch, Anyway)]
    [TestCase("""faults=[{"kind":"navigationOutage","satellite":"B","atS":10,"durationS":30}]""", Anyway)]
    [TestCase("faults=[]", "no fault had been injected")]
    public void AnAbortThatNoFaultCausedFails(string faults, string reason) =>
        Assert.That(Fly(Trio.Swap("1000"), CannotFire, faults).Reasons, Has.One.Contains("was aborted").And.Contains(reason));

    [Test]
    public void AnAbortThatAFaultCausedIsExcused([Values("true", "false")] string announced)
    {
        RunSummary summary =
            Fly(Trio.Swap("1000"), $$"""faults=[{"kind":"thrustLoss","satellite":"B","announced":{{announced}}}]""");

        Assert.That((summary.Manoeuvres[0].Outcome, summary.Verdict), Is.EqualTo((ManoeuvreOutcome.Aborted, Verdict.Pass)));
    }

    // B has the thrust to move 2 m in 1000 s, but not in 200 s.
    [TestCase("1000", 0)]
    [TestCase("200", 1)]
    public void AFaultySatellitesMissIsExcusedOnlyIfItWouldHaveArrived(string durationS, int failures)
    {
        RunSummary summary = Fly(
            Trio.Swap(durationS), "faultManagement.enabled=false", """faults=[{"kind":"thrustLoss","satellite":"B"}]""");

        Assert.Multiple(() =>
        {
            Assert.That(summary.Manoeuvres[0].LeftOut, Is.EqualTo(new[] { "B" }));
            Assert.That(summary.Reasons, Has.Length.EqualTo(failures).And.All.Contains(Anyway));
        });
    }

    [Test]
    public void AHoldThatAWindowEndsIsNotExcusedByAGlitch() => Assert.That(
        Trio.Fly(
            Trio.Nominal,
            "guidance.searchStarts=1",
            "durationS=3000",
            "requirements.holdPositionM=5",
            """noThrustWindows=[{"startS":6500,"endS":9500}]""",
            Glitch).Reasons,
        Has.One.Contains("hold was given up").And.Contains(Anyway));

    private static RunSummary Fly(params string[] overrides) => Trio.Fly([.. Apart, "durationS=1000", .. overrides]);
}
