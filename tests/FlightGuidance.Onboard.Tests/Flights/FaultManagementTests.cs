using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Assessment.Summaries;

namespace FlightGuidance.Onboard.Tests.Flights;

[Parallelizable(ParallelScope.Children)]
internal sealed class FaultManagementTests
{
    private static readonly Vector3D[] EarthPointingM = [new(0, 0, -5.6), new(0, 6.5, 5.6), new(0, -6.5, 5.6)];

    [Test]
    public void AfterTheLossOfATheOthersEndInTheBackupFormation([Values("thrustLoss", "satelliteLoss")] string kind)
    {
        Flight flight = Flight.Of("loss-of-a", "durationS=24000", Flight.Faults(Flight.Fault(kind, "A", 600)));
        Vector3D baselineM = flight.Last[1].Relative.PositionM - flight.Last[2].Relative.PositionM;

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.Faults[0].DetectionDelayS, Is.InRange(0, 150));
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That(
                flight.Modes, Is.EqualTo(new[] { FlightMode.Hold, FlightMode.Escape, FlightMode.Safe, FlightMode.Backup }));
            Assert.That((baselineM - new Vector3D(0, 13, 0)).Length, Is.LessThan(0.05));
            Assert.That(
                flight.Events.First(entry => entry.Mode == FlightMode.Escape).TimeS,
                Is.EqualTo(flight.Summary.Faults[0].DetectedAtS));
        });
    }

    [TestCase("thrustLoss", ""","durationS":2000""")]
    [TestCase("thrustLoss", ""","durationS":500,"announced":true""")]
    [TestCase("satelliteLoss", ""","durationS":2000""")]
    [TestCase("thrustDegraded", "")]
    [TestCase("thrustDegraded", ""","durationS":12000""")]
    public void ASatelliteThatWorksAgainReturnsToEarthPointing(string kind, string more)
    {
        Flight flight = Flight.Of(Flight.Hold, "durationS=24000", Flight.Faults(Flight.Fault(kind, "A", 600, more)));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Modes, Does.Contain(FlightMode.Escape));
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That(
                flight.Last.Zip(EarthPointingM, (last, slotM) => (last.Relative.PositionM - slotM).Length),
                Has.All.LessThan(0.05));
        });
    }

    // While burning, just before a burn, and while coasting with only small corrections.
    [Test]
    public void ALossDuringTheSwapIsEscapedFrom(
        [Values("A", "B", "C")] string satellite, [Values(0, 1000, 1500, 1900, 3000)] int atS)
    {
        RunSummary summary = Flight.Of(
            Flight.Swap, "durationS=7500", $"seed={atS + 1}", Flight.Faults(Flight.Fault("thrustLoss", satellite, atS))).Summary;

        Assert.Multiple(() =>
        {
            Assert.That(summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That(summary.Faults[0].DetectedAtS, Is.Not.Null);
            Assert.That(summary.FalseAlarms, Is.Zero);
        });
    }

    [TestCase("navigationOutage", "")]
    [TestCase("navigationNaN", "")]
    [TestCase("navigationJump", "")]
    [TestCase("navigationJump", ""","offsetM":[0,0,0.05]""")]
    [TestCase("navigationJump", ""","offsetM":[1e8,0,0]""")]
    public void ANavigationFaultIsNotTakenForAThrusterFault(string kind, string more)
    {
        Flight flight = Flight.Of(Flight.Swap, Flight.Faults(Flight.Fault(kind, "A", 800, ""","durationS":400""" + more)));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.Faults[0].DetectionDelayS, Is.InRange(0, 20));
            Assert.That(flight.Modes, Does.Not.Contain(FlightMode.Escape));
            Assert.That(flight.Summary.Manoeuvres[0].PositionErrorM, Is.LessThan(0.03));
            Assert.That(flight.Summary.FalseAlarms, Is.Zero);
        });
    }

    [Test]
    public void ALastingOutageEndsInAnEscape()
    {
        Flight flight = Flight.Of(Flight.Hold, "durationS=12000", Flight.Faults(Flight.Fault("navigationOutage", "A", 600)));

        Assert.That((flight.Modes.Contains(FlightMode.Escape), flight.Summary.MinDistanceM > 10), Is.EqualTo((true, true)));
    }

    [Test]
    public void AStuckThrusterIsShutOff([Values("T", "N")] string axis, [Values(-1, 1)] int level)
    {
        string stuck = Flight.Fault("thrustStuck", "B", 600, $$""","axis":"{{axis}}","level":{{level}}""");
        Flight flight = Flight.Of(Flight.Hold, "durationS=8000", Flight.Faults(stuck));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.Faults[0].DetectionDelayS, Is.InRange(0, 100));
            Assert.That(flight.Between(1, 700, 8000).Select(sample => sample.MeanThrustBodyN.Length), Has.All.Zero);
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
        });
    }

    [Test]
    public void ASecondFailureSaysWhatRemainsPossible()
    {
        // A and B cross the orbit plane together, 6.5 m apart along track, and nobody can stop them.
        Flight flight = Flight.Of(
            Flight.Hold, "durationS=4000", Flight.Faults(
                Flight.Fault("thrustLoss", "A", 600), Flight.Fault("thrustLoss", "B", 600)));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Events.Select(entry => entry.Kind), Does.Contain("keepOutUnreachable"));
            Assert.That(flight.Summary.MinDistanceM, Is.EqualTo(6.5).Within(0.2));
            Assert.That(
                flight.Samples.Select(
                    sample => (sample.Satellites[2].Relative.PositionM - sample.Satellites[0].Relative.PositionM).Length),
                Has.All.GreaterThan(10));
        });
    }

    [TestCase("thrustDegraded", "")]
    [TestCase("thrustLoss", ""","axis":"N" """)]
    [TestCase("thrustLoss", ""","durationS":200""")]
    [TestCase("navigationOutage", ""","durationS":6000""")]
    public void TwoFailedSatellitesUseWhatThrustTheyHaveLeft(string kind, string more)
    {
        string faults = Flight.Faults(Flight.Fault(kind, "A", 600, more), Flight.Fault(kind, "B", 600, more));

        Assert.That(Flight.Of(Flight.Hold, "durationS=12000", faults).Summary.MinDistanceM, Is.GreaterThan(10));
    }

    [TestCase(0, 0)]
    [TestCase(610, 20)]
    public void AJumpIsNotBelievedForComingFirstOrAfterAShortGap(int atS, int outageS)
    {
        string jump = Flight.Fault("navigationJump", "B", atS, ""","offsetM":[0,5,0]""");
        string outage = Flight.Fault("navigationOutage", "B", 600, $$""","durationS":{{outageS}}""");

        RunSummary summary =
            Flight.Of(Flight.Hold, outageS > 0 ? Flight.Faults(jump, outage) : Flight.Faults(jump), "durationS=4000").Summary;

        Assert.That((summary.Faults[0].DetectedAtS is not null, summary.HoldErrorM < 0.1), Is.EqualTo((true, true)));
    }

    [Test]
    public void ALossThatNoiseMadeLookLikeAJumpIsStillFound()
    {
        // With this seed, the first trace of the loss fits a jump of 3.7σ best.
        Flight flight = Flight.Of(
            Flight.Swap, "seed=47049477164251", "durationS=8500", Flight.Faults(Flight.Fault("thrustLoss", "B", 2499.4)));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.Faults[0].DetectedAtS, Is.Not.Null);
            Assert.That(flight.Summary.FalseAlarms, Is.LessThan(2));
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
        });
    }

    [Test]
    public void AJumpDoesNotHideTheMotionThatCameBeforeIt([Range(1, 4)] int seed)
    {
        // In a settled hold, 40 s of full thrust leave 0.8 mm/s and 1.5 cm. The jump wipes their record, and no thruster
        // misbehaves after it.
        string faults = Flight.Faults(
            Flight.Fault("thrustStuck", "B", 3600, ""","durationS":40"""), Flight.Fault("navigationJump", "B", 3640));

        Flight flight = Flight.Of(Flight.Hold, $"seed={seed}", "durationS=4500", faults);

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.Faults[0].DetectionDelayS, Is.InRange(40, 120));
            Assert.That(flight.Events.Count(entry => entry.Kind == "faultDetected"), Is.EqualTo(2));
        });
    }

    [Test]
    public void AWeakThrusterThatRegainsItsStrengthStaysInService()
    {
        string fault = Flight.Fault("thrustDegraded", "A", 600, ""","durationS":7000,"factor":0.6""");

        Flight flight = Flight.Of(Flight.Hold, "durationS=12000", Flight.Faults(fault));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Modes.Count(mode => mode == FlightMode.Escape), Is.EqualTo(1));
            Assert.That(flight.Events.Count(entry => entry.Kind == "faultCleared"), Is.EqualTo(2));
            Assert.That(flight.Summary.FinalMode, Is.EqualTo(FlightMode.Hold));
        });
    }

    [Test]
    public void ATestFiringOfAStrongThrusterLeavesTheFilterSound()
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            "errors=none",
            "satellites[*].massKg=10",
            "satellites[*].thrustAxes=RTN",
            "durationS=12000",
            Flight.Faults(Flight.Fault("thrustLoss", "A", 100, ""","durationS":300""")));

        Assert.That((flight.Summary.FalseAlarms, flight.Summary.FinalMode), Is.EqualTo((0, FlightMode.Hold)));
    }

    [Test]
    public void ALateFirstMeasurementIsNoOutage() => Assert.That(
        Flight.Of(Flight.Hold, "durationS=300", "errors.navigation.latencyS=30").Summary.FalseAlarms, Is.Zero);

    [Test]
    public void ASafeFormationInThePathOfTheDeadSatelliteIsNotTakenUp()
    {
        // A dies at N = −5.6 m, so B's slot is clear of it once an orbit, and within 1.4 m half an orbit later.
        Flight flight = Flight.Of(
            Flight.Hold,
            "errors=none",
            """
            formations.safe={"slots":{"A":{"positionM":[0,-60,0]},"B":{"positionM":[0,0,7]},"C":{"positionM":[0,30,0]}}}
            """,
            "faultManagement.safeFormation=safe",
            "faultManagement.recoveryWaitS=50000",
            "durationS=30000",
            Flight.Faults(Flight.Fault("thrustLoss", "A", 0, ""","announced":true""")));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That(flight.Between(1, 10, 30000).Select(sample => sample.Telemetry!.Value.PlannedPositionRtnM), Has.All.Null);
        });
    }

    [Test]
    public void ASlewRunsItsCourseAfterAFailure()
    {
        string loss = Flight.Faults(Flight.Fault("thrustLoss", "A", 1700, ""","announced":true"""));

        Flight flight = Flight.Of(Flight.Swap, "commands[0].slewStartS=1500", "commands[0].slewDurationS=600", loss);

        Assert.That(
            flight.Between(1, 1500, 2100).Concat(flight.Between(2, 1500, 2100)).Select(row => row.MeanThrustBodyN.Z),
            Has.All.Zero);
    }

    [Test]
    public void AnInterruptedDeploymentGoesOnAfterTheRecovery()
    {
        string loss = Flight.Faults(Flight.Fault("thrustLoss", "A", 0, ""","durationS":100,"announced":true"""));

        Flight flight = Flight.Of("deployment", "durationS=45000", loss);

        Assert.That(
            flight.Last.Zip(EarthPointingM, (last, slotM) => (last.Relative.PositionM - slotM).Length), Has.All.LessThan(0.05));
    }

    [Test]
    public void ASmallBudgetStillBringsTheFormationBack() => Assert.That(
        Flight.Of(
            "loss-of-a-recovered",
            "guidance.pivotsPerCycle=15",
            "durationS=50000").Summary.FinalMode, Is.EqualTo(FlightMode.Hold));

    [Test]
    public void TheBackupFormationMovesWhenADeadSatelliteClosesIn()
    {
        // The stuck thruster sets A drifting, and drag turns it round, which no placement foresees.
        Flight flight = Flight.Of(
            Flight.Hold,
            "durationS=24000",
            "outputStepS=100",
            "seed=2",
            "faultManagement.recoveryWaitS=3500",
            "errors.forces.differentialDragMps2=1e-7",
            Flight.Faults(Flight.Fault("thrustStuck", "A", 600, ""","level":-1""")));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Events.Count(entry => entry.Kind == "backupPlaced"), Is.GreaterThan(1));
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
        });
    }
}
