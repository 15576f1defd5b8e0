using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Tests.Navigation;

[Parallelizable(ParallelScope.Children)]
internal sealed class NavigatorTests
{
    private static readonly Vector3D AlongTrack = new(0, 1, 0);

    [Test]
    public void NoiseAloneRaisesNothingAndAveragesOut([Values] SensorKind sensors, [Values(2, 3)] int satellites)
    {
        NavigationBench bench = new(satellites, sensors);

        bench.Pass(1500);

        Assert.That(bench.Symptoms, Is.Empty);
        Assert.That(bench.ErrorM(1).Length, Is.LessThan(NavigationBench.NoiseM / 2));
    }

    // Up to the persistence, however large, and whether or not an outage has made the prediction doubtful.
    [Test]
    public void AGlitchIsNeverBelieved(
        [Values] SensorKind sensors, [Values(0, 10, 450)] int outageS, [Values(1, 4)] int glitchS, [Values(0.2, 4)] double sizeM)
    {
        NavigationBench bench = new(3, sensors);
        bench.Pass(100);
        bench.Pass(outageS, 1, _ => null);

        bench.Pass(glitchS, 1, _ => sizeM * AlongTrack);
        Assert.That(bench.ErrorM(1).Length, Is.LessThan(0.05));
        bench.Pass(60);

        Assert.That(bench.Symptoms, Is.Empty);
        Assert.That(bench.ErrorM(1).Length, Is.LessThan(0.02));
    }

    [Test]
    public void MeasurementsThatAgreeAfterAnOutageAreBelievedUntilTheyJumpBack([Values] SensorKind sensors)
    {
        NavigationBench bench = new(3, sensors);
        bench.Pass(100);
        bench.Pass(450, 1, _ => null);

        bench.Pass(10, 1, _ => 4 * AlongTrack);
        Assert.That(bench.ErrorM(1).Y, Is.EqualTo(4).Within(0.05));
        bench.Pass(30);

        Assert.That(bench.ErrorM(1).Length, Is.LessThan(0.05));
    }

    [Test]
    public void AJumpIsLaidAtItsOwnSatellitesDoorAndMovesNoEstimate([Values(3, 12)] int satellites, [Values(0, 2)] int faulty)
    {
        NavigationBench bench = new(satellites, SensorKind.Gnss);
        bench.Pass(40);

        bench.Pass(20, faulty, _ => AlongTrack);
        Assert.That(bench.ErrorM(2).Length, Is.LessThan(0.02));
        bench.Pass(20);

        Assert.That(
            bench.Symptoms.Select(entry => (entry.Satellite, entry.Finding.Symptom)),
            Is.EqualTo(new[] { (faulty, Symptom.Jump), (faulty, Symptom.JumpOver) }));
    }

    // Fixes with 2 m of noise can say whose a jump of 30 m is, and not whose one of 0.5 m is.
    [Test]
    public void OnALoneBaselineTheFixesSayWhoseJumpItIsIfTheyCan([Values(0, 1)] int faulty, [Values(0.5, 30)] double sizeM)
    {
        NavigationBench bench = new(2, SensorKind.Gnss);
        bench.Pass(200);

        bench.Pass(20, faulty, _ => sizeM * AlongTrack);

        (_, int blamed, Finding finding) = bench.Symptoms.Single();
        Assert.That(finding.IsAmbiguous ? -1 : blamed, Is.EqualTo(sizeM > 2 ? faulty : -1));
        Assert.That(bench.ErrorM(1).Length, Is.LessThan(0.02));
    }

    // Fitting a·t²/2 reaches 6.5σ after (6.5 σ √20 / a)^0.4, which is 18 s here. Two blocks more confirm it.
    [Test]
    public void AStuckThrusterIsFoundOnItsOwnSatelliteInTheAnalyticTime([Values(3, 12)] int satellites, [Values(0, 2)] int faulty)
    {
        NavigationBench bench = new(satellites, SensorKind.Gnss);
        bench.Pass(60);

        bench.Pass(36, faulty, second => new Vector3D(0, 0, Duo.ThrustN / Duo.MassKg * second * second / 2));

        (long tick, int blamed, Finding finding) = bench.Symptoms.First(entry => entry.Finding.Symptom == Symptom.ThrustFault);
        Assert.That(
            (blamed, finding.ThrustFault.Reason, finding.ThrustFault.Axes),
            Is.EqualTo((faulty, FlightReason.ThrustStuck, BodyAxes.Z)));
        Assert.That(tick - 60, Is.InRange(18, 36));
    }

    [Test]
    public void WithFaultManagementOffAJumpIsFollowedLikeAnyMeasurement([Values] SensorKind sensors)
    {
        NavigationBench bench = new(3, sensors, faults: new() { Enabled = false });
        bench.Pass(50);

        bench.Pass(1000, 1, _ => AlongTrack);

        Assert.That(bench.Symptoms, Is.Empty);
        Assert.That(bench.ErrorM(1).Y, Is.GreaterThan(0.5));
    }

    [TestCase(0, 0)]
    [TestCase(500, 500)]
    [TestCase(1e6, 0)]
    public void TheOrbitFollowsTheFixesUnlessTheyAreAbsurd(double errorM, double followedM)
    {
        NavigationBench bench = new(3, SensorKind.Gnss) { FixErrorM = new(0, errorM, 0) };

        bench.Pass(400);

        Vector3D movedM = bench.Navigator.Reference.PositionM - bench.TrueReference.PositionM;
        Assert.That((movedM - new Vector3D(0, followedM, 0)).Length, Is.LessThan(2 + (followedM / 100)));
    }
}
