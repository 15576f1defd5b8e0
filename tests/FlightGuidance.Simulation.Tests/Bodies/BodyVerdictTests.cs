using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Tests.Bodies;

internal sealed class BodyVerdictTests
{
    private const string Spin = "satellites[0].body.initialRateDegps=[0, 0, 1]";
    private const string Down =
        """satellites[0].body.pointing=[{ "name": "down", "axis": [-1, 0, 0], "target": "earth", "withinDeg": 30 }]""";

    [TestCase(15.9, true)]
    [TestCase(16.1, false)]
    public void TheClearanceIsLeastWhenACornerPointsAtTheNeighbour(double limitM, bool isMet)
    {
        RunSummary run = Fly(Spin, FormattableString.Invariant($"requirements.minClearanceM={limitM}"));

        // The corner (2, 1.5) is 2.5 m out, and comes onto T after atan(2 / 1.5) = 53°.
        Assert.That(run.MinClearanceM, Is.EqualTo(20 - 1.5 - 2.5).Within(1e-3));
        Assert.That(run.LeastClearance!.AtS, Is.EqualTo(53).Within(1));
        Assert.That(run.Requirements.Single(each => each.Name == "minClearanceM").Met, Is.EqualTo(isMet));
        Assert.That(run.Reasons, isMet ? Is.Empty : Has.One.Contains("clearance"));
    }

    [Test]
    public void BodiesThatTouchFailWithNoLimitGiven() =>
        Assert.That(Fly(Spin, "formations.line.slots.B.positionM=[0, 3.9, 0]").Reasons, Has.One.Contains("touched"));

    [Test]
    public void ABrokenConeFailsTheRun()
    {
        RunSummary run = Fly(Spin, Down, "durationS=40");

        Assert.That(run.Pointing!.Value.Single(), Has.Property("WorstDeg").EqualTo(40).Within(0.05).And.Property("Met").False);
        Assert.That(run.Reasons, Has.One.Contains("pointing cone down"));
    }

    [Test]
    public void AConeThatALossOfAttitudeBreaksIsReportedAndExcused()
    {
        RunSummary run = Fly(
            Boxes.Wheels, Down,
            "requirements.maxPointingErrorDeg=0.01",
            """faults=[{ "kind": "attitudeLoss", "satellite": "A", "atS": 9 }]""");

        Assert.That(run.Pointing!.Value.Single().Met, Is.False);
        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.Warnings, Has.One.Contains("pointing cone down"));
    }

    [TestCase("navigationOutage", false)]
    [TestCase("thrustLoss", true)]
    public void OnlyAFaultThatImpairsOneOfThePairExcusesALinkCone(string kind, bool isExcused)
    {
        RunSummary run = Fly(
            Spin,
            """satellites[0].body.pointing=[{ "name": "link", "axis": [0, 1, 0], "target": "B", "withinDeg": 20 }]""",
            $$"""faults=[{ "kind": "{{kind}}", "satellite": "B", "atS": 5 }]""");

        Assert.That(run.Reasons, isExcused ? Is.Empty : Has.One.Contains("pointing cone link"));
    }

    [Test]
    public void AConeThatMustStayAwayReportsItsLeastAngle()
    {
        RunSummary run = Fly(
            Spin,
            "durationS=60",
            """satellites[0].body.pointing=[{ "name": "n", "axis": [5, 0, 0], "target": "b", "beyondDeg": 20 }]""");

        Assert.That(run.Pointing!.Value.Single(), Has.Property("WorstDeg").EqualTo(30).Within(0.1).And.Property("Met").True);
    }

    [Test]
    public void AConeOfAFormationThatIsNeverHeldIsNotChecked()
    {
        RunSummary run = Fly(
            Spin, Down, """formations.other={ "generator": { "kind": "line", "spacingM": 9 } }""",
            """satellites[0].body.pointing[0].formations=["other"]""");

        Assert.That(run.Pointing!.Value.Single().Met, Is.Null);
        Assert.That(
            (run.Verdict, run.Requirements.Single(each => each.Name == "pointingDeg.A.down").Met),
            Is.EqualTo((Verdict.Pass, (bool?)null)));
    }

    /// <summary>
    /// At the March equinox the Sun is on the x axis, so a noon orbit is eclipsed over twice the Earth's angular radius.
    /// </summary>
    [TestCase(12, 1)]
    [TestCase(6, 0)]
    public void ANoonOrbitIsEclipsedAndADawnOrbitIsNot(int localTimeH, int eclipses)
    {
        RunSummary run = Fly(
            "epoch=2026-03-20T14:46:00Z", $"referenceOrbit.ascendingNodeLocalTimeH={localTimeH}", "durationS=5000",
            "requirements.maxEclipseS=1000");

        BodySummary body = run.Bodies!.Value[0];
        Assert.That(body.Eclipses, Is.EqualTo(eclipses));
        Assert.That(
            body.LongestEclipseS, Is.EqualTo(eclipses * 2 * Math.Asin(6_378_137 / 7e6) / Boxes.MeanMotionRadps).Within(3));
        Assert.That(run.Reasons, Has.Length.EqualTo(eclipses));
    }

    /// <summary>A's exhaust turns from −T at 1°/s, so it sweeps over B once.</summary>
    [Test]
    public void APlumeStrikesWhileAnyPartOfTheNeighbourIsInItsCone()
    {
        RunSummary run = Fly(
            Spin, "durationS=300", "satellites[0].body.plumeHalfAngleDeg=12", "requirements.maxPlumeS=0",
            """satellites[1].body.shape={ "kind": "sphere", "radiusM": 2 }""",
            """faults=[{ "kind": "thrustStuck", "satellite": "A", "axis": "T", "level": 0.001 }]""");

        double reachDeg = 12 + double.RadiansToDegrees(Math.Asin(2.0 / 20));
        PlumeSummary strike = run.Plumes!.Value.Single();
        Assert.That((strike.From, strike.Onto), Is.EqualTo(("A", "B")));
        Assert.That(strike.DurationS, Is.EqualTo(2 * reachDeg).Within(1.5));
        Assert.That(strike.FirstAtS, Is.EqualTo(180 - reachDeg).Within(1.5));
        Assert.That(run.Reasons, Has.One.Contains("plumes of A struck B"));
    }

    [Test]
    public void TheWheelsAndThePointingErrorHaveTheirRequirements()
    {
        RunSummary run = Fly(
            Boxes.Wheels, "satellites[0].body.initialRateDegps=[0, 0, 0.5]", "requirements.maxWheelMomentumShare=0.4",
            "requirements.maxPointingErrorDeg=1");

        // Braking 0.5°/s with 0.1 N m takes 21.8 s, in which the body turns 5.45°.
        Assert.That(run.MaxPointingErrorDeg, Is.EqualTo(5.45).Within(0.1));
        Assert.That(run.Bodies!.Value[0].WheelMomentumNms, Is.GreaterThan(250 * double.DegreesToRadians(0.5)));
        Assert.That(run.Requirements.Where(each => each.Met == false).Select(each => each.Name), Is.EqualTo(
            new[] { "maxPointingErrorDeg", "maxWheelMomentumShare" }));
    }

    [TestCase(3, true)]
    [TestCase(4, false)]
    public void ACorridorIsJudgedByTheAngleFromItsAxis(double asideM, bool isMet)
    {
        CorridorTracker tracker = new(
            Boxes.With("""commands=[{ "formation": "line", "durationS": 50 }]"""),
            0,
            new() { Satellite = "B", About = "A", AxisRtn = new(0, 2, 0), HalfAngleDeg = 10 });

        tracker.Add(7, [new(new(1, 1, 1), default), new(new Vector3D(1 + asideM, 21, 1), default)]);

        Assert.That(tracker.Summary.WorstDeg, Is.EqualTo(double.RadiansToDegrees(Math.Atan(asideM / 20))).Within(1e-9));
        Assert.That(tracker.Summary.Met, Is.EqualTo(isMet));
    }

    [Test]
    public void APlanIsJudgedInItsPlannedAttitude()
    {
        RunSummary plan = PlanRun.Run(Boxes.With(Boxes.Wheels, Down, "guidance.enabled=true", "requirements.minClearanceM=17.5"));

        Assert.That(plan.MinClearanceM, Is.EqualTo(20 - 3).Within(1e-3));
        Assert.That(plan.Pointing!.Value.Single().WorstDeg, Is.Zero.Within(1e-3));
        Assert.That(plan.Reasons, Has.One.Contains("clearance"));
    }

    private static RunSummary Fly(params string[] overrides) => ClosedLoop.Run(Boxes.With(overrides)).Summary;
}
