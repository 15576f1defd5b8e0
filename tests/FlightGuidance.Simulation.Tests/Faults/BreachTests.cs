using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Tests.Runs;

namespace FlightGuidance.Simulation.Tests.Faults;

[Parallelizable(ParallelScope.Children)]
internal sealed class BreachTests
{
    private const double RateRadps = Math.Tau / 6014.5;

    [Test]
    public void InFreeSpaceTheReachIsThatOfASteadyPushAndACoast()
    {
        ReachableSet reach = new([]);
        for (int step = 0; step < 30; step++)
        {
            reach.Add(StepMatrices.Hcw(1e-7, 10), new(default, step < 10 ? 1e-4 : 0));
        }

        // 3 m of drift, and a τ (t − τ / 2) = 2.5 m.
        Assert.That(reach.GreatestDistanceM(new(1, 2, -2), 10), Is.InRange(5.5, 5.5 * 1.002));
        Assert.That(reach.GreatestDistanceM(new(1, 2, -2), 5.5), Is.Null);
    }

    // Each axis moves it by a t² / 2 = 2 m, towards a corner of a square. Nothing pushes along the third.
    [Test]
    public void ThrustersThatAreFixedPushOnlyAlongTheirAxes()
    {
        ReachableSet reach = new([Attitude.EarthPointing, Attitude.ColdSkyPointing]);
        reach.Add(StepMatrices.Hcw(1e-7, 200), new(new(0, 1e-4, 1e-4), 0));

        Assert.That(reach.GreatestDistanceM(new(6, 0, 1), 10), Is.InRange(7 - 1e-3, 7 * 1.002));
    }

    [Test]
    public void AfterAnOrbitAnImpulseHasMovedASatelliteByThreeTimesItsStraightPath()
    {
        ReachableSet reach = new([]);
        reach.Add(StepMatrices.Hcw(RateRadps, 1), new(default, 1e-4));
        reach.Add(StepMatrices.Hcw(RateRadps, 6014), default);

        Assert.That(reach.GreatestDistanceM(default, 10), Is.EqualTo(3 * 1e-4 * 6014.5).Within(0.3).Percent);
    }

    // A and B cross the orbit plane together after a quarter of an orbit, 6.5 m apart along track.
    [Test]
    public void TwoThatLoseTheirThrustTogetherCouldNotHaveBeenSaved()
    {
        RunSummary summary = Fly(Fault("thrustLoss", "A", 0), Fault("thrustLoss", "B", 0));

        Assert.That((summary.Breach?.Kind, summary.Breach?.FromS), Is.EqualTo((BreachKind.Unavoidable, 0)));
        Assert.That(summary.Breach?.BestDistanceM, Is.EqualTo(6.5).Within(0.05));
        Assert.That(summary.Warnings, Has.One.StartsWith("No thrust could have avoided the breach:"));
    }

    // In 20 s, each thruster gives Δv. A quarter of an orbit later, that is worth (2, 3π / 2 − 4, 1) Δv / n.
    [Test]
    public void TheBoundCountsTheThrustBetweenTheFaults()
    {
        Breach? breach = Fly(Fault("thrustLoss", "A", 0), Fault("thrustLoss", "B", 20)).Breach;

        double loopM = 20 * 0.025 / 1300 / RateRadps;
        double gainM = new Vector3D(2 * loopM, 6.5 + (((1.5 * Math.PI) - 4) * loopM), loopM).Length - 6.5;
        Assert.That(breach?.Kind, Is.EqualTo(BreachKind.Unavoidable));
        Assert.That(breach?.BestDistanceM, Is.InRange(6.5 + (0.9 * gainM), 6.5 + (1.2 * gainM)));
    }

    [Test]
    public void ABreachWithThrustToSpareIsNotExcused() => Assert.That(
        Trio.Fly(Trio.Unguided, "durationS=2500", $"faults=[{Fault("thrustLoss", "A", 0)}]").Breach,
        Is.EqualTo(new Breach(BreachKind.Unproved)));

    [Test]
    public void ThrustersThatNoOrderReachesDoNotMakeItUnavoidable() => Assert.That(
        Fly(Fault("thrustLoss", "A", 0), Fault("linkLoss", "B", 0)).Breach?.Kind, Is.EqualTo(BreachKind.OutOfContact));

    [Test]
    public void ASecondLossBeforeTheFirstIsFoundIsDetectedTooLate() => Assert.That(
        Trio.Fly(
            Trio.Nominal,
            "durationS=2500",
            "faultManagement.persistenceS=300",
            $"faults=[{Fault("thrustLoss", "A", 0)},{Fault("thrustLoss", "B", 200)}]").Breach?.Kind,
        Is.EqualTo(BreachKind.DetectedTooLate));

    // B has begun its escape, but is not yet on a coast that is clear of A.
    [Test]
    public void ALossDuringAnEscapeIsJudgedFromThatLossOn()
    {
        string faults = $"faults=[{Fault("satelliteLoss", "A", 0)},{Fault("thrustLoss", "B", 220)}]";

        RunSummary summary = ClosedLoop.Run(ScenarioLoader.Load("epm-hold", ["durationS=2500", faults])).Summary;

        // Neither has any thrust from then on, so the bound is what was flown.
        Assert.That((summary.Breach?.Kind, summary.Breach?.FromS), Is.EqualTo((BreachKind.SecondFault, 220)));
        Assert.That(summary.Breach?.BestDistanceM, Is.EqualTo(summary.MinDistanceM).Within(0.01));
    }

    [Test]
    public void ARunThatKeepsApartHasNoVerdict() => Assert.That(Fly(Fault("thrustLoss", "A", 0)).Breach, Is.Null);

    private static string Fault(string kind, string satellite, int atS) =>
        $$"""{"kind":"{{kind}}","satellite":"{{satellite}}","atS":{{atS}}}""";

    private static RunSummary Fly(params string[] faults) => Trio.Fly("durationS=2500", $"faults=[{string.Join(',', faults)}]");
}
