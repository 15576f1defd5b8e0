using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class SteeredRunTests
{
    private const string Steered = "satellites[*].propulsion=steered";
    private const string Slow = "satellites[*].turnRateDegps=1";
    private const string Beside = """{ "positionM": [0, 0, 100] }""";
    private const string Behind = """{ "positionM": [0, -200, 0] }""";

    // One impulse changes the eccentricity vector by 2 Δv_T / n, the axis by as much, and the inclination vector by Δv_N / n.
    // No impulses can do with a smaller sum along either axis, so by the triangle inequality one of both is the optimum.
    [TestCase(100, 50)]
    [TestCase(40, 90)]
    public void ThePlanCostsTheHypotenuseOfTwoChangesThatOneBurnCanMake(int eccentricityM, int inclinationM)
    {
        RunSummary plan = PlanRun.Run(Pairs.With(
            """{ "roeM": [0, 2000, 0, 0, 0, 0] }""",
            [
                .. Pairs.To($$"""{ "roeM": [0, 2000, 0, {{eccentricityM}}, 0, {{inclinationM}}] }""", 12000), Steered,
                "guidance.model=hcw", "guidance.stepS=60", "gravity.j2=0",
            ]));

        double leastMps = Pairs.RateRadps(Pairs.LowAxisM) * double.Hypot(eccentricityM / 2.0, inclinationM);
        Assert.That(plan.DeltaVMps, Is.InRange(0.998 * leastMps, 1.005 * leastMps));
    }

    [TestCase("errors.thrusters.slewRateNps=0", 1.1)]
    [TestCase("errors.thrusters.model=coldGas", 1.1)]
    [TestCase("errors.thrusters.model=coldGas", 1.2, Slow)]
    public void ItArrivesForLittleMoreThanThePlan(string model, double mostShare, params string[] more)
    {
        RunSummary run = ClosedLoop.Run(Move([Trio.Nominal, model, .. more])).Summary;

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.Manoeuvres[0].DeltaVMps, Is.LessThan(mostShare * PlanRun.Run(Move()).DeltaVMps));
    }

    [Test]
    public void APlanKeepsWithinTheBallAndTheTurnRate()
    {
        const double ThrustN = 0.03, RateDegps = 0.2;
        Recording recording = new();
        RunSummary plan = PlanRun.Run(
            Move("satellites[1].maxThrustN=0.03", "satellites[*].turnRateDegps=0.2"), observer: recording);
        (double TimeS, Vector3D ThrustN)[] burns = [.. recording.Samples
            .Select(sample => (sample.TimeS, ThrustN: sample.Satellites.Span[1].MeanThrustBodyN))
            .Where(burn => burn.ThrustN.Length > 1e-9)];

        Assert.That(plan.Reasons, Is.Empty);
        Assert.That(burns.Max(burn => burn.ThrustN.Length), Is.InRange(0.99 * ThrustN, ThrustN));
        Assert.That(
            burns.Zip(burns.Skip(1), (one, next) => one.ThrustN.AngleToRad(next.ThrustN) / (next.TimeS - one.TimeS)),
            Is.All.LessThanOrEqualTo(double.DegreesToRadians(RateDegps)));
    }

    [Test]
    public void ATurnThatIsTooSlowIsNamed() => Assert.That(
        PlanRun.Run(Pairs.With(
            Behind,
            [.. Pairs.To("""{ "positionM": [0, -210, 0] }""", 200), Steered, "satellites[*].turnRateDegps=0.01"])).Reasons[0],
        Does.Contain("turn rate binds"));

    [TestCase("thrustLoss", FlightReason.ThrustLoss)]
    [TestCase("thrustLoss", FlightReason.ThrustLoss, Slow)]
    [TestCase("thrustStuck", FlightReason.ThrustStuck)]
    [TestCase("thrustStuck", FlightReason.ThrustStuck, Slow)]
    public void AFaultOfAnIonThrusterIsFoundAndNamed(string kind, FlightReason reason, params string[] more)
    {
        (RunSummary run, Recording recording) = Recording.Fly(Pairs.With(
            """{ "positionM": [1, 0, 7] }""",
            [
                Steered, Trio.Nominal, "satellites[1].massKg=1300", "satellites[1].maxThrustN=0.025", "guidance.keepOutM=3",
                "durationS=900", .. more,
                $$"""faults=[{ "kind": "{{kind}}", "satellite": "B", "atS": 400 }]""",
            ]));

        Assert.That(recording.Events.First(each => each.Kind == RunEvent.FaultDetected).Reason, Is.EqualTo(reason));
        Assert.That(run.Faults.Single().DetectionDelayS, Is.LessThan(120));
        Assert.That(run.FalseAlarms, Is.Zero);
    }

    [TestCase("turnRateDegps", Slow)]
    [TestCase("turnRateDegps", Steered, Slow, "computers=each")]
    [TestCase("faults[0].axis", Steered, """faults=[{ "kind": "thrustLoss", "satellite": "B", "atS": 1, "axis": "N" }]""")]
    [TestCase("faults[0].level", Steered, """faults=[{ "kind": "thrustStuck", "satellite": "B", "atS": 1, "level": -1 }]""")]
    public void WhatMakesNoSenseIsRefusedByName(string key, params string[] overrides) =>
        Assert.That(() => Pairs.With(Beside, overrides), Throws.TypeOf<BadInputException>().With.Message.Contains(key));

    private static Scenario Move(params string[] overrides) =>
        Pairs.With(Beside, [.. Pairs.To(Behind, 3000), Steered, .. overrides]);
}
