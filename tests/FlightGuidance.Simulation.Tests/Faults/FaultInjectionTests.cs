using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Tests.Faults;

internal sealed class FaultInjectionTests
{
    private static readonly Vector3D PositionM = new(1, 2, 3);

    private static IEnumerable<TestCaseData> Readings() =>
    [
        new(InjectedFault.ThrustLoss, false, new SatelliteReading(PositionM)),
        new(InjectedFault.ThrustLoss, true, new SatelliteReading(PositionM, ReportedFailedAxes: BodyAxes.All)),
        new(InjectedFault.ThrustStuck, true, new SatelliteReading(PositionM, ReportedFailedAxes: BodyAxes.Y)),
        new(InjectedFault.NavigationOutage, false, new SatelliteReading(null)),
        new(InjectedFault.NavigationJump, false, new SatelliteReading(new(1, 3, 3))),
        new(InjectedFault.NavigationJump, true, new SatelliteReading(null)),
        new(InjectedFault.NavigationNaN, false, new SatelliteReading(new(double.NaN, double.NaN, double.NaN))),
        new(InjectedFault.SatelliteLoss, false, new SatelliteReading(null, LinkSilent: true)),
    ];

    [TestCaseSource(nameof(Readings))]
    public void AFaultShowsInTheReadingsOnlyAsItShould(InjectedFault kind, bool announced, SatelliteReading expected)
    {
        SatelliteFaults faults = new();
        faults.Add(new() { Kind = kind, Satellite = "A", Announced = announced });

        Assert.That(new PositionSensor(new(), 1, 0).Read(0, PositionM, faults), Is.EqualTo(expected));
    }

    [Test]
    public void AFaultBetweenTicksActsForExactlyItsDuration()
    {
        (RunSummary summary, Recording recording) = Recording.Fly(Trio.With(
            Trio.Unguided,
            "durationS=20",
            "faultManagement.enabled=false",
            """faults=[{ "kind": "thrustStuck", "satellite": "B", "atS": 3.25, "durationS": 0.5, "level": -0.4 }]"""));

        Assert.Multiple(() =>
        {
            Assert.That(
                summary.Satellites.Select(each => each.DeltaVMps), Is.EqualTo(new[] { 0, 0.01 * 0.5 / 1300, 0 }).Within(1e-14));
            Assert.That(recording.Of(1)[0].MeanAccelerationRtnMps2.Y, Is.EqualTo(-0.01 * 0.5 / 1300 / 5).Within(1e-14));
            Assert.That(
                recording.Events.Where(each => each.Source == EventSource.Truth).Select(each => (each.TimeS, each.Kind)),
                Is.EqualTo(new[] { (3.25, RunEvent.FaultInjected), (3.75, RunEvent.FaultEnded) }));
        });
    }

    [Test]
    public void OverlappingFaultsCombineAndEndApart()
    {
        FaultSchedule schedule = new(Trio.With("""
            faults=[{ "kind": "thrustDegraded", "satellite": "C", "atS": 10, "durationS": 20, "factor": 0.5 },
                    { "kind": "thrustDegraded", "satellite": "C", "atS": 20, "factor": 0.2 }]
            """));

        (double, double)[] factors =
            [.. Enumerable.Range(0, 3).Select(_ => (schedule.AdvanceToNextEdge().TimeS, schedule[2].Axis(1).Factor))];

        Assert.That(factors, Is.EqualTo(new[] { (10.0, 0.5), (20, 0.1), (30, 0.2) }));
    }

    [TestCase(150, 0, FlightReason.ThrustDegraded, true)]
    [TestCase(790, 0, FlightReason.ThrustLoss, true)]
    [TestCase(99, 0, FlightReason.ThrustLoss, false)]
    [TestCase(801, 0, FlightReason.ThrustLoss, false)]
    [TestCase(150, 1, FlightReason.ThrustLoss, false)]
    [TestCase(150, 0, FlightReason.NavigationJump, false)]
    public void ADetectionNeedsAFaultOfItsFamilyOnItsSatellite(int tick, int satellite, FlightReason reason, bool matches)
    {
        DetectionLog log =
            new(Trio.With("""faults=[{ "kind": "thrustLoss", "satellite": "A", "atS": 100, "durationS": 100 }]"""));

        log.Match(new(tick, FlightEventKind.FaultDetected, reason, FlightMode.Escape, satellite, 0));

        Assert.That((log.DetectedAtS[0], log.FalseAlarms), Is.EqualTo(matches ? ((double?)tick, 0) : (null, 1)));
    }
}
