using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.FlightReason;

namespace FlightGuidance.Onboard.Tests.Health;

internal sealed class HealthMonitorTests
{
    private static readonly SatelliteReading Silent = new(null, LinkSilent: true);
    private static readonly SatelliteReading ReportsZ = new(null, ReportedFailedAxes: BodyAxes.Z);

    [Test]
    public void ASilentSatelliteHasNoPowerAtOnceAndIsLostAfterTheAllowedSilence()
    {
        HealthBench bench = new(Duo.Mission);

        bench.Pass(15, Silent, MeasurementStatus.Missing);
        Assert.That((bench.First.IsInService, bench.EverPowered), Is.EqualTo((true, BodyAxes.None)));
        bench.Pass(1, Silent, MeasurementStatus.Missing);
        Assert.That(bench.First.Failure, Is.EqualTo(SatelliteLost));
        bench.Pass(100);
        Assert.That(bench.First, Is.EqualTo(Duo.Sound));
    }

    [Test]
    public void AnOutageIsFlownThroughUntilThreeSigmaReachATenthOfTheKeepOut()
    {
        HealthBench bench = new(Duo.Mission);
        bench.Pass(100);
        bench.Estimate = bench.Estimate with { PositionSigmaM = new(0, 0.33, 0) };

        bench.Pass(100, measurement: MeasurementStatus.Missing);
        bench.Estimate = bench.Estimate with { PositionSigmaM = new(0, 0.34, 0) };
        bench.Pass(1, measurement: MeasurementStatus.Missing);

        Assert.That(
            bench.Events.Lines, Is.EqualTo(new[] { "115 FaultDetected NavigationOutage", "200 FaultDetected SatelliteLost" }));
    }

    [TestCase(4, false)]
    [TestCase(5, true)]
    public void NonsenseIsAFaultOnlyIfItPersists(int seconds, bool isFault)
    {
        HealthBench bench = new(Duo.Mission);

        bench.Pass(seconds, measurement: MeasurementStatus.Invalid);

        Assert.That((bench.First.IsUnobserved, bench.First.IsInService), Is.EqualTo((isFault, true)));
    }

    [Test]
    public void AReportAloneLastsAsLongAsItIsMade()
    {
        HealthBench bench = new(Duo.Mission);

        bench.Pass(1000, new(null, ReportedFailedAxes: BodyAxes.Y));
        bench.Pass(1, Silent);
        Assert.That(
            (bench.First.Failure, bench.EverPowered), Is.EqualTo(((FlightReason?)ThrustFaultReported, BodyAxes.X | BodyAxes.Z)));
        bench.Pass(1);
        Assert.That(bench.First, Is.EqualTo(Duo.Sound));
    }

    // The slots lie along track, so the transversal thruster alone can serve them.
    [Test]
    public void ASatelliteStaysInServiceWithoutAThrusterThatItDoesNotNeed()
    {
        HealthBench bench = new(Duo.Mission);

        bench.Pass(1000, ReportsZ);

        Assert.That((bench.First.IsInService, bench.EverPowered), Is.EqualTo((true, BodyAxes.X | BodyAxes.Y)));
    }

    [Test]
    public void NothingElseThatClearsEverClearsADiagnosis(
        [Values(ThrustLoss, ThrustDegraded, ThrustStuck)] FlightReason diagnosis,
        [Values("report", "silence", "outage", "order")] string passing)
    {
        HealthBench bench = new(Duo.Mission);
        bench.Diagnose(diagnosis, BodyAxes.Y);

        bench.Monitor.Withdraw(0, passing == "order");
        bench.Pass(
            100,
            passing == "report" ? ReportsZ : passing == "silence" ? Silent : default,
            passing is "silence" or "outage" ? MeasurementStatus.Missing : MeasurementStatus.Usable);
        bench.Monitor.Withdraw(0, false);
        bench.Pass(400);

        Assert.That((bench.First.Failure, bench.EverPowered), Is.EqualTo(((FlightReason?)diagnosis, BodyAxes.None)));
    }

    [TestCase(0.51, true)]
    [TestCase(0.49, false)]
    public void ATestBeginsWithTheSuspectAndReturnsASatelliteThatHasTheNeededThrust(double effectiveness, bool returns)
    {
        HealthBench bench = new(Duo.Mission);
        bench.Estimate = bench.Estimate with { Thrusters = new(default, new(0, effectiveness - 1, 0), default) };
        bench.Diagnose(ThrustDegraded, BodyAxes.Y);

        bench.Pass(598);
        Assert.That(bench.EverPowered, Is.EqualTo(BodyAxes.None));
        bench.Pass(2);
        Assert.That((bench.First.PoweredAxes, bench.First.SteeringAxes), Is.EqualTo((BodyAxes.Y, BodyAxes.None)));
        Assert.That(bench.Monitor.TakeReset(0).Y, Is.Not.Null);
        bench.Pass(bench.Monitor.LongestTestS(0));
        Assert.That(
            (bench.First.IsInService, bench.First.SteeringAxes),
            Is.EqualTo((returns, returns ? BodyAxes.All : BodyAxes.X | BodyAxes.Z)));
    }

    [TestCase(false, 9, true)]
    [TestCase(false, 11, false)]
    [TestCase(true, 9, false)]
    public void OnlyAThrusterThatMayNotBeStuckIsTestedAfterTheWaitAndWithTwoKeepOuts(bool isSure, double alongM, bool isTested)
    {
        HealthBench bench = new(Duo.Mission with { FaultManagement = new() { RecoveryWaitS = 1000 } })
        {
            Estimate = Duo.At(new(0, alongM, 0)),
        };
        bench.Diagnose(ThrustStuck, BodyAxes.Y, isSure);

        bench.Pass(990);
        Assert.That(bench.EverPowered, Is.EqualTo(BodyAxes.None));
        bench.Pass(20);
        bench.Pass(bench.Monitor.LongestTestS(0));
        Assert.That(bench.EverPowered.Has(1), Is.EqualTo(isTested));
    }

    [Test]
    public void TheLastResortNeedsTwoFailuresAndSparesWhatIsStuckOrWithdrawn()
    {
        HealthBench bench = new(Duo.Mission);
        bench.Diagnose(ThrustStuck, BodyAxes.Y, isSurelyStuck: true);
        Assert.That(bench.Monitor.TryLastResort(0, 1), Is.False);

        bench.Monitor.Withdraw(1, true);

        Assert.That(bench.Monitor.TryLastResort(0, 1));
        Assert.That(
            (bench.First.PoweredAxes, bench.Monitor[1].PoweredAxes), Is.EqualTo((BodyAxes.X | BodyAxes.Z, BodyAxes.None)));
    }

    [TestCase(0, BodyAxes.All)]
    [TestCase(1, BodyAxes.None)]
    public void ASatelliteWithNoThrustIsNeverOutOfServiceNorTested(double thrustN, BodyAxes axes)
    {
        HealthBench bench = new(Duo.Mission with { Satellites = [new(100, thrustN, axes), Duo.Craft] });

        bench.Diagnose(ThrustLoss, BodyAxes.All);
        bench.Pass(700, ReportsZ);
        bench.Pass(700, Silent, MeasurementStatus.Missing);
        Assert.That(bench.First.IsInService);
        bench.Pass(700);
        Assert.That((bench.First.IsInService, bench.EverPowered), Is.EqualTo((true, BodyAxes.None)));
    }

    [Test]
    public void WithFaultManagementOffOnlyAnOrderTakesASatelliteOutOfService()
    {
        HealthBench bench = new(Duo.Mission with { FaultManagement = new() { Enabled = false } });

        bench.Diagnose(ThrustLoss, BodyAxes.All);
        bench.Pass(100, ReportsZ, MeasurementStatus.Invalid);
        Assert.That((bench.First, bench.Events.All.Count), Is.EqualTo((Duo.Sound, 0)));
        bench.Monitor.Withdraw(0, true);
        Assert.That((bench.First.Failure, bench.First.PoweredAxes), Is.EqualTo(((FlightReason?)Withdrawn, BodyAxes.None)));
    }
}
