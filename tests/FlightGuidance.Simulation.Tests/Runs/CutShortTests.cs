using System.Globalization;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Outside;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

/// <summary>
/// A requirement whose check was cut short by something that the user did not ask for is not met, and says why.
/// </summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class CutShortTests
{
    private const string Hold = "requirements.holdPositionM=0.05";
    private const string LossOfA = """{"kind":"satelliteLoss","satellite":"A","atS":5}""";

    // B is 3 m above A and 200 m ahead, so it drifts back through A. The sail comes down long before that.
    private const string WithSail = """
        {
          "referenceOrbit": { "semiMajorAxisM": 6638137, "inclinationDeg": 51.6 },
          "environment": { "preset": "j2", "atmosphere": "exponential" },
          "satellites": [
            { "name": "A", "massKg": 4, "maxThrustN": 0, "dragAreaM2": 0.01 },
            { "name": "B", "massKg": 4, "maxThrustN": 0, "dragAreaM2": 0.01 },
            { "name": "SAIL", "massKg": 4, "maxThrustN": 0, "dragAreaM2": 6 }
          ],
          "formations": { "f": { "slots": {
            "A": { "roeM": [0, 0, 0, 0, 0, 0] }, "B": { "roeM": [3, 200, 0, 0, 0, 0] }, "SAIL": { "roeM": [0, 5000, 0, 0, 0, 0] }
          } } },
          "initialFormation": "f",
          "guidance": { "keepOutM": 25, "enabled": false },
          "durationS": 10,
          "requirements": { "minPassiveDistanceM": 25 }
        }
        """;

    [Test]
    public void TheOthersDriftOnAfterAReentry([Values("A", "SAIL")] string anchor)
    {
        RunSummary summary = Sail($$"""anchor={"kind":"satellite","satellite":"{{anchor}}"}""");
        PairDistance withoutReentry = Sail("satellites.SAIL.dragAreaM2=0.01").WorstThrustStop!.Separations.Least;

        PairDistance least = summary.WorstThrustStop!.Separations.Least;
        Assert.That(least.DistanceM, Is.EqualTo(3.05).Within(0.01).And.EqualTo(withoutReentry.DistanceM).Within(0.005));
        Assert.That(least.AtS, Is.EqualTo(37_836).Within(5));
        Assert.That(summary.Reasons, Has.One.Contains("A and B would come within 3.0").And.Contains("SAIL re-enters"));
    }

    [Test]
    public void AReentryIsNamedWhereTheOthersStaySafe()
    {
        RunSummary summary = Sail("formations.f.slots.B.roeM=[3,-200,0,0,0,0]");

        Assert.That((summary.Verdict, summary.WorstThrustStop!.DurationS), Is.EqualTo((Verdict.Pass, 86_400.0)));
        Assert.That(summary.Warnings, Has.One.Contains("SAIL re-enters"));
    }

    [Test]
    public void ADriftThatLeavesNoPairIsNotMet()
    {
        RunSummary summary = Sail("satellites.B.dragAreaM2=3", "formations.f.slots.B.roeM=[0,2000,0,0,0,0]");

        AssertNotMet(summary, "minPassiveDistanceM", "SAIL re-enters");
        Assert.That(summary.MinPassiveDistanceM, Is.GreaterThan(25));
    }

    [Test]
    public void NoRequirementIsMetByARunThatStops()
    {
        RunSummary summary = Sail(
            "satellites.SAIL.dragAreaM2=600",
            "durationS=5000",
            """requirements={"maxDeltaVMps":1,"maxDistanceM":1e8,"maxFalseAlarms":0,"holdPositionM":1}""");

        Assert.That(summary.Requirements.Select(each => each.Met), Has.Exactly(6).Items.And.All.False);
        AssertNotMet(summary, "minDistanceM", "stopped at");
    }

    [TestCase(FlightMode.Safe, FlightReason.PathClosing, "", "safe formation was given up at 30 s")]
    [TestCase(FlightMode.Backup, FlightReason.PathClosing, "", "backup formation was given up at 30 s")]
    [TestCase(
        FlightMode.Backup, FlightReason.OffStation, """,{"kind":"navigationNaN","satellite":"B","atS":25}""", "not the cause")]
    public void AFormationOfFlightCodesOwnThatIsGivenUpFailsTheHold(FlightMode mode, FlightReason why, string faults, string text)
    {
        RunSummary summary = Scripted(
            [Hold, $"faults=[{LossOfA}{faults}]"],
            Mode(10, FlightMode.Escape, FlightReason.SatelliteLost),
            Mode(20, mode, FlightReason.Clear),
            Mode(30, mode, why));

        AssertNotMet(summary, "holdPositionM", text);
    }

    [Test]
    public void TheWayFromARealFaultToTheBackupFormationFailsNothing() => Assert.That(
        Scripted(
            [Hold, $"faults=[{LossOfA}]"],
            new(10, FlightEventKind.FaultDetected, FlightReason.SatelliteLost, FlightMode.Hold, 0, 0),
            Mode(10, FlightMode.Escape, FlightReason.SatelliteLost),
            Mode(20, FlightMode.Safe, FlightReason.Clear),
            Mode(30, FlightMode.Backup, FlightReason.NoRecovery)).Reasons,
        Is.Empty);

    [Test]
    public void AHoldThatAFalseAlarmEndsIsNotMet([Values("holdPositionM", "baselineErrorM")] string requirement) => AssertNotMet(
        Scripted(
            [$"requirements.{requirement}=1"],
            new(10, FlightEventKind.FaultDetected, FlightReason.ThrustLoss, FlightMode.Hold, 1, 0),
            Mode(10, FlightMode.Escape, FlightReason.ThrustLoss)),
        requirement,
        "false alarm");

    [Test]
    public void AHoldThatTheThrustersCannotBeginIsNotMet()
    {
        string[] weak = [Hold, "durationS=20", "satellites.*.maxThrustN=0.001"];

        AssertNotMet(Trio.Fly(weak), "holdPositionM", "cannot hold");

        RunSummary asked = Trio.Fly([.. weak, "formations.epm.afterArrival=drift"]);
        Assert.That((asked.Verdict, Row(asked, "holdPositionM").Met), Is.EqualTo((Verdict.Pass, (bool?)null)));
    }

    [Test]
    public void ADetectionThatTheRunDoesNotWaitForIsNotCalledMet()
    {
        RunSummary summary = Trio.Fly(
            "durationS=8", "requirements.maxDetectionDelayS=100", """faults=[{"kind":"thrustLoss","satellite":"B","atS":7}]""");

        Assert.That((summary.Verdict, Row(summary, "maxDetectionDelayS").Met), Is.EqualTo((Verdict.Pass, (bool?)null)));
        Assert.That(summary.Warnings, Has.One.Contains("maxDetectionDelayS was not checked"));
    }

    [Test]
    public void AFigureNeverReadsAsItsLimit()
    {
        Random random = new(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            double limit = double.Parse($"{random.Next(1, 200)}e{random.Next(-5, 4)}", CultureInfo.InvariantCulture);
            double value = limit * (1 + ((random.NextDouble() - 0.5) * Math.Pow(10, -random.Next(9))));

            Assert.That(
                Math.Sign(Read(Figures.Metres(value, limit)) - Read(Figures.Metres(limit, value))),
                Is.EqualTo(Math.Sign(value - limit)),
                $"{value} beside {limit}");
        }

        Assert.That(Figures.MetresPerSecond(0.10304, beside: 0.103), Is.EqualTo("0.10304 m/s"));
        Assert.That(Figures.MetresPerSecond(0.10304, beside: 0.2), Is.EqualTo("0.103 m/s"));

        static decimal Read(string text) => decimal.Parse(text.Split(' ')[0], CultureInfo.InvariantCulture)
            * text.Split(' ')[1] switch { "mm" => 1e-3m, "km" => 1e3m, _ => 1 };
    }

    private static RunSummary Sail(params string[] overrides) =>
        ClosedLoop.Run(ScenarioLoader.Parse(WithSail, overrides)).Summary;

    private static RequirementResult Row(RunSummary summary, string name) =>
        summary.Requirements.Single(each => each.Name == name);

    private static void AssertNotMet(RunSummary summary, string name, string why)
    {
        Assert.That((summary.Verdict, Row(summary, name).Met), Is.EqualTo((Verdict.Fail, (bool?)false)));
        Assert.That(Row(summary, name).Why, Does.Contain(why));
    }

    private static FlightEvent Mode(long tick, FlightMode mode, FlightReason why) =>
        new(tick, FlightEventKind.ModeChanged, why, mode, -1, 0);

    private static RunSummary Scripted(string[] overrides, params FlightEvent[] script) => ClosedLoop.Run(
        Trio.With(["durationS=40", .. overrides]),
        new() { FlightCode = new OutsideLaw(_ => new ScriptedLaw([Mode(0, FlightMode.Hold, FlightReason.Start), .. script])) })
            .Summary;

    /// <summary>
    /// Never thrusts, and raises its events at their ticks, so that no test depends on how the real flight code flies.
    /// </summary>
    private sealed class ScriptedLaw(FlightEvent[] script) : IGuidanceLaw
    {
        private readonly Queue<FlightEvent> _due = [];

        public FlightMode Guide(in SensorFrame sensors, ref CommandFrame commands)
        {
            long tick = sensors.Tick;
            Array.ForEach([.. script.Where(each => each.Tick == tick)], _due.Enqueue);
            return script.Last(each => each.Tick <= tick).Mode;
        }

        public bool TryTakeEvent(out FlightEvent flightEvent) => _due.TryDequeue(out flightEvent);
    }
}
