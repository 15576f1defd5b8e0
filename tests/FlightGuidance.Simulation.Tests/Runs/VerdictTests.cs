using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class VerdictTests
{
    private const string LossOfA = """faults=[{ "kind": "thrustLoss", "satellite": "A", "atS": 100 }]""";

    [TestCase("minDistanceM", "12", "13.5", "inside the required distance")]
    [TestCase("maxDistanceM", "14", "12.9", "apart")]
    [TestCase("holdPositionM", "0.1", "0.0001", "strayed")]
    [TestCase("maxDeltaVMps", "0.1", "0.005", "total delta-v")]
    [TestCase("maxSatelliteDeltaVMps", "0.005", "0.002", "delta-v of A")]
    [TestCase("minRadialNormalDistanceM", "0", "1", "radial-normal plane")]
    public void EachRequirementCanFailTheRun(string key, string met, string missed, string words) => Assert.Multiple(() =>
    {
        Assert.That(Trio.Fly(Trio.Nominal, "durationS=500", $"requirements.{key}={met}").Reasons, Is.Empty);
        Assert.That(Trio.Fly(Trio.Nominal, "durationS=500", $"requirements.{key}={missed}").Reasons, Has.Some.Contains(words));
    });

    [TestCase("faultManagement.enabled=true", "was detected after")]
    [TestCase("faultManagement.enabled=false", "was never detected")]
    public void ALateDetectionFailsTheRun(string detection, string words) => Assert.That(
        Trio.Fly(Trio.Nominal, "durationS=500", LossOfA, detection, "requirements.maxDetectionDelayS=3").Reasons,
        Has.One.Contains(words));

    [TestCase("null", Verdict.Pass)]
    [TestCase("0.1", Verdict.Fail)]
    public void AHoldThatIsGivenUpIsReported(string holdPositionM, Verdict verdict)
    {
        RunSummary summary = Trio.Fly(
            "durationS=1000", """noThrustWindows=[{ "startS": 3000, "endS": 5500 }]""",
            $"requirements.holdPositionM={holdPositionM}");

        Assert.Multiple(() =>
        {
            Assert.That(summary.Warnings, Has.One.Contains("left their slots"));
            Assert.That(summary.Verdict, Is.EqualTo(verdict));
        });
    }

    [TestCase("0.0025", false)]
    [TestCase("0.0001", true)]
    public void AThrottleTooSlowForTheMissionIsWarnedOf(string slewRateNps, bool warned) => Assert.That(
        Trio.Fly(Trio.Nominal, "durationS=10", $"errors.thrusters.slewRateNps={slewRateNps}")
            .Warnings.Any(warning => warning.Contains("errors.thrusters.slewRateNps")),
        Is.EqualTo(warned));

    [Test]
    public void AChanceRunOfDropoutsIsAFalseAlarm()
    {
        RunSummary summary =
            Trio.Fly("durationS=300", "errors.navigation.dropoutProbability=0.97", "requirements.maxFalseAlarms=0");

        Assert.That((summary.FalseAlarms > 0, summary.Verdict), Is.EqualTo((true, Verdict.Fail)));
    }

    [Test]
    public void AManoeuvreAbortedForAFaultDoesNotFailTheRun()
    {
        RunSummary summary = Trio.Fly(Trio.Nominal, Trio.Swap(), LossOfA, "faults[0].announced=true");

        Assert.Multiple(() =>
        {
            Assert.That(summary.Reasons, Is.Empty);
            Assert.That(summary.Manoeuvres[0].Outcome, Is.EqualTo(ManoeuvreOutcome.Aborted));
            Assert.That(summary.Faults[0].DetectionDelayS, Is.InRange(0, 25));
        });
    }

    [Test]
    public void AManoeuvreAbortedForNothingFails()
    {
        // One pivot a cycle finds no path in time, and the fault comes only after the command's end.
        Scenario starved = ScenarioLoader.Load(
            "epm-to-cspm-10m",
            [
                "guidance.pivotsPerCycle=1", "durationS=4600", "passiveSafety.durationS=0",
                """faults=[{"kind":"thrustLoss","satellite":"A","atS":4550}]""",
            ]);

        Assert.That(ClosedLoop.Run(starved).Summary.Reasons, Has.One.Contains("no fault had been injected"));
    }

    [TestCase(9.9, 0)]
    [TestCase(9.7, 1)]
    public void TheRadialNormalCheckAllowsTheArrivalTolerance(double distanceM, int reasons)
    {
        RequirementCheck check =
            new(Trio.With("formations.cspm.checkRadialNormalAtArrival=true", "requirements.arrivalPositionM=0.25"));
        ManoeuvreSummary arrived =
            new("cspm", 0, 4500, ManoeuvreOutcome.Completed, 0, 0, 0) { RadialNormalDistanceM = distanceM };

        Assert.That(check.Arrival(arrived).Count(), Is.EqualTo(reasons));
    }

    [Test]
    public void ASatelliteWithoutThrustIsLeftOutOfTheArrivalErrors()
    {
        RunSummary summary = Trio.Fly(
            Trio.Unguided,
            "faultManagement.enabled=false",
            Trio.Swap("100"),
            """faults=[{ "kind": "thrustLoss", "satellite": "B" }, { "kind": "satelliteLoss", "satellite": "C" }]""");

        // A is in its slot from the start, and sinks by n²zt²/2.
        Assert.That(summary.Manoeuvres[0].PositionErrorM, Is.EqualTo(0.0306).Within(1e-3));
    }

    [TestCase(0.001, 0)]
    [TestCase(0, 0.026)]
    [TestCase(0, double.NaN)]
    public void ACommandBeyondTheThrustersIsCaught(double radialN, double normalN)
    {
        CommandMonitor monitor = new(Trio.With());

        monitor.Watch(6, [new(new(0, 0.025, -0.025), BodyAxes.None), default, default]);
        monitor.Watch(7, [default, new(new(radialN, 0, normalN), BodyAxes.None), default]);

        Assert.That(monitor.Violation, Does.Contain("of B at 7 s"));
    }
}
