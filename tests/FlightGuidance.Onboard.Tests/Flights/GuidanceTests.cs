using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Onboard.Tests.Flights;

[Parallelizable(ParallelScope.Children)]
internal sealed class GuidanceTests
{
    // n² · 5.6 m over one orbit.
    private const double HoldFloorMpsPerOrbit = 0.03676;

    [Test]
    public void WithNoErrorsTheSwapIsFlownAsPlanned()
    {
        RunSummary summary = Flight.Of(Flight.Swap, "errors=none").Summary;

        Assert.Multiple(() =>
        {
            Assert.That(summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That(summary.Manoeuvres[0].PositionErrorM, Is.LessThan(0.005));
            Assert.That(summary.Manoeuvres[0].VelocityErrorMps, Is.LessThan(1e-5));
            Assert.That(summary.Manoeuvres[0].DeltaVMps, Is.LessThan(1.03 * PlanRun.Run(Flight.Load(Flight.Swap)).DeltaVMps));
            Assert.That(summary.Satellites.Select(satellite => satellite.LargestThrustBodyN.X), Has.All.Zero);
            Assert.That(summary.Satellites.Select(satellite => satellite.LargestThrustBodyN.Z), Has.All.AtMost(0.025 + 1e-15));
        });
    }

    [TestCase(10, 7.39)]
    [TestCase(12, 8.56)]
    public void WithNominalErrorsASwapArrives(int keepOutM, double planCmps)
    {
        RunSummary[] runs =
            [.. Enumerable.Range(1, 5).Select(seed => Flight.Of($"epm-to-cspm-{keepOutM}m", $"seed={seed}",
                "durationS=4500").Summary)];

        Assert.Multiple(() =>
        {
            Assert.That(runs.Select(run => run.MinDistanceM), Has.All.GreaterThan(keepOutM));
            Assert.That(runs.Select(run => run.Manoeuvres[0].PositionErrorM), Has.All.LessThan(0.03));
            Assert.That(runs.Select(run => run.Manoeuvres[0].VelocityErrorMps), Has.All.LessThan(1e-4));
            Assert.That(runs.Select(run => 100 * run.DeltaVMps), Has.All.LessThan(1.08 * planCmps));
        });
    }

    [Test]
    public void WithHarshErrorsASwapKeepsItsDistance([Values(10, 12)] int keepOutM, [Range(1, 2)] int seed)
    {
        RunSummary summary = Flight.Of($"epm-to-cspm-{keepOutM}m", $"seed={seed}", "errors=harsh").Summary;

        Assert.That((summary.MinDistanceM > keepOutM, summary.FalseAlarms), Is.EqualTo((true, 0)));
    }

    [Test]
    public void TheHoldStaysCloseForLittleMoreThanItsFloor()
    {
        RunSummary summary = Flight.Of(Flight.Hold, "durationS=30072.5").Summary;

        Assert.Multiple(() =>
        {
            Assert.That(summary.HoldErrorM, Is.LessThan(0.05));
            Assert.That(
                summary.Satellites.Select(satellite => satellite.DeltaVMps / 5 / HoldFloorMpsPerOrbit),
                Has.All.InRange(0.98, 1.05));
            Assert.That(summary.FalseAlarms, Is.Zero);
        });
    }

    // Holding N takes m·n²·N, and holding R takes three times that, radially.
    [TestCase("epm-hold", 0, true, 2, 5.6)]
    [TestCase("safe-mode-1", 1, false, 2, 21.65)]
    [TestCase("safe-mode-2", 1, false, 0, 3 * 5)]
    public void TheThrustOfAHoldIsThatOfHillsEquations(string name, int formation, bool canHold, int axis, double leverM)
    {
        HoldDemand demand = HoldDemand.Of(Flight.Load(name).ToFlightConfiguration(), formation);

        Assert.Multiple(() =>
        {
            Assert.That(demand.CanHold, Is.EqualTo(canHold));
            Assert.That(
                demand.NeededThrustBodyN[axis], Is.EqualTo(1300 * Math.Pow(Math.Tau / 6014.5, 2) * leverM).Within(2).Percent);
        });
    }

    [Test]
    public void OnlyTheAxisThatDoesNotTurnThrustsDuringTheSlew()
    {
        Flight flight = Flight.Of(Flight.Swap, "commands[0].slewStartS=1000", "commands[0].slewDurationS=600");
        Vector3D[] thrustsN =
            [.. Enumerable.Range(0, 3).SelectMany(index => flight.Between(index, 1000, 1600)).Select(row => row.MeanThrustBodyN)];

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.Reasons, Is.Empty);
            Assert.That(thrustsN.Select(thrust => thrust.Z), Has.All.Zero);
            Assert.That(thrustsN.Select(thrust => thrust.Y), Has.Some.Not.Zero);
        });
    }

    [Test]
    public void AThrusterFarStrongerThanItsThrottleIsFastStillArrives()
    {
        string[] strong = [.. Enumerable.Range(0, 3).Select(index => $"satellites[{index}].maxThrustN=1")];

        RunSummary summary = Flight.Of(Flight.Swap, strong).Summary;

        Assert.That((summary.MinDistanceM > 10, summary.Manoeuvres[0].PositionErrorM < 0.03), Is.EqualTo((true, true)));
    }

    [Test]
    public void ALightSatelliteHasThrottledDownByItsArrival()
    {
        // From 70 mN, even the fastest ramp centred on the arrival leaves F² / (8 · slew rate · mass) = 1.6 mm/s.
        RunSummary summary = Flight.Of(
            Flight.Swap,
            "satellites[*].massKg=150",
            "satellites[*].maxThrustN=0.1",
            "satellites[*].thrustAxes=RTN",
            "commands[0].durationS=800",
            "guidance.stepS=10",
            "durationS=900").Summary;

        Assert.That(summary.Manoeuvres[0].VelocityErrorMps, Is.LessThan(0.4e-3));
    }

    [Test]
    public void AThrusterThatTakesMinutesToThrottleUpIsUsedOnlyAsFarAsNeeded()
    {
        // A full ramp to 2 N would take 800 s.
        RunSummary summary = Flight.Of(
            Flight.Swap,
            """formations.epm.slots={"A":{"positionM":[0,0,0]},"B":{"positionM":[0,200,20]},"C":{"positionM":[0,-200,-20]}}""",
            """formations.cspm.slots={"A":{"positionM":[0,0,0]},"B":{"positionM":[0,70,0]},"C":{"positionM":[0,-70,0]}}""",
            "satellites[*].maxThrustN=2",
            "guidance.keepOutM=50",
            "commands[0].durationS=8000",
            "durationS=8000").Summary;

        Assert.That(summary.Manoeuvres[0].PositionErrorM, Is.LessThan(0.03));
    }

    [Test]
    public void TheFeedbacksOwnMotionDoesNotEndAHold()
    {
        // Eccentricity pushes a slot along track radially, which only swings along track can answer.
        Flight flight = Flight.Of(
            Flight.Hold,
            "errors=none",
            "referenceOrbit.eccentricity=0.009",
            "referenceOrbit.meanAnomalyDeg=90",
            "formations.epm.slots.B.positionM=[0,110,0]",
            "satellites[*].maxThrustN=0.5",
            "formations.epm.afterArrival=hold",
            "durationS=7000");

        Assert.That(flight.Modes, Is.EqualTo(new[] { FlightMode.Hold }));
    }

    [TestCase(2100, 6015, true)]
    [TestCase(1200, 6015, true)]
    [TestCase(1800, 3000, false)]
    public void RecurringWindowsNeverCatchTheSatellitesInTheirSlots(int closedS, int everyS, bool leaveTimeToReturn)
    {
        IEnumerable<string> windows = Enumerable.Range(0, 15)
            .Select(index => 3000 + (index * everyS))
            .Select(startS => $$"""{"startS":{{startS}},"endS":{{startS + closedS}}}""");

        Flight flight = Flight.Of(Flight.Hold, "durationS=30000", $"noThrustWindows=[{string.Join(',', windows)}]");

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That(flight.Modes.Skip(1).Contains(FlightMode.Hold), Is.EqualTo(leaveTimeToReturn));
        });
    }

    [TestCase("")]
    [TestCase("""{"startS":3400,"endS":3460},""")]
    [TestCase("""{"startS":0,"endS":90000,"axes":"R"},""")]
    public void AHoldPreparesForALongWindowWithoutThrust(string harmless)
    {
        // Left alone, the satellites would be inside 10 m after about 1150 s.
        Flight flight =
            Flight.Of(Flight.Hold, "durationS=15000", $$"""noThrustWindows=[{{harmless}}{"startS":3500,"endS":6000}]""");

        Assert.Multiple(() =>
        {
            Assert.That(flight.Between(0, 3500, 6000).Select(sample => sample.MeanThrustBodyN.Length), Has.All.Zero);
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That(flight.Modes, Is.EqualTo(new[] { FlightMode.Hold, FlightMode.Manoeuvre, FlightMode.Hold }));
        });
    }

    [Test]
    public void ADriftingFormationThrustsToKeepApart()
    {
        RunSummary summary = Flight.Of(Flight.Hold, "durationS=9000", "formations.epm.afterArrival=drift").Summary;

        Assert.That((summary.FinalMode, summary.MinDistanceM > 10), Is.EqualTo((FlightMode.Drift, true)));
    }

    [Test]
    public void SlotsInsideTheKeepOutAreNotTakenUp() => Assert.That(
        Flight.Of(Flight.Swap, "formations.cspm.slots.B.positionM=[0,-3.3,5.6]", "guidance.searchStarts=4").Summary.MinDistanceM,
        Is.GreaterThan(9.99));

    [Test]
    public void ADisplacedStartIsBroughtToItsSlots()
    {
        Flight flight = Flight.Of(Flight.Hold, "durationS=9000", "errors.initialState.positionM=0.6");

        Assert.Multiple(() =>
        {
            Assert.That(flight.Modes, Is.EqualTo(new[] { FlightMode.Hold, FlightMode.Manoeuvre, FlightMode.Hold }));
            Assert.That((flight.Last[0].Relative.PositionM - new Vector3D(0, 0, -5.6)).Length, Is.LessThan(0.05));
            Assert.That(flight.Summary.FalseAlarms, Is.Zero);
        });
    }

    [Test]
    public void ABudgetOfOnePivotKeepsTheHoldAndSaysSo()
    {
        Flight flight = Flight.Of(Flight.Swap, "guidance.pivotsPerCycle=1");

        Assert.Multiple(() =>
        {
            Assert.That(
                flight.Events.Select(entry => entry.Kind),
                Does.Contain("planKept").And.Contain("commandAborted").And.Contain("planRecovered"));
            Assert.That(flight.Summary.Verdict, Is.EqualTo(Verdict.Fail));
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(12.8));
        });
    }

    [Test]
    public void ASmallBudgetFliesTheLastGoodPlanAndRecovers()
    {
        Flight flight = Flight.Of(Flight.Swap, "guidance.pivotsPerCycle=100");

        Assert.Multiple(() =>
        {
            Assert.That(flight.Events.Select(entry => entry.Kind), Does.Contain("planKept").And.Contain("planRecovered"));
            Assert.That(flight.Summary.Reasons, Is.Empty);
        });
    }

    [Test]
    public void ACommandThatIsTooShortStillKeepsTheDistance()
    {
        Flight flight = Flight.Of(Flight.Swap, "commands[0].durationS=2000", "durationS=9000", "guidance.searchStarts=6");

        Assert.Multiple(() =>
        {
            Assert.That(flight.Events.Select(entry => entry.Kind), Does.Contain("targetUnreachable"));
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That((flight.Last[1].Relative.PositionM - new Vector3D(0, -6.5, 5.6)).Length, Is.LessThan(0.05));
        });
    }
}
