using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;

namespace FlightGuidance.Onboard.Tests.Flights;

/// <summary>The swap, with flight code told only the nominal errors, in a world that has others.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class UndeclaredErrorTests
{
    /// <summary>Set it to fly that many seeds of each case instead of one. The figures are then printed.</summary>
    private const string SeedsVariable = "FGSIM_UNDECLARED_SEEDS";

    private static readonly Dictionary<string, (
        Func<int, UndeclaredWorld> World, double ArrivalM, FlightReason? Reported)> Cases = new()
        {
            ["none"] = (_ => new(), 0.04, null),
            ["multipath"] = (_ => new() { MultipathM = 0.01 }, 0.04, FlightReason.CorrelatedNoise),
            ["antenna swing"] = (_ => new() { AntennaSwingM = 0.015 }, 0.04, FlightReason.CorrelatedNoise),
            ["white noise"] = (_ => new() { WhiteNoiseM = 0.03 }, 0.04, FlightReason.WhiteNoise),
            ["float"] = (seed => new() { FloatSolutionAtS = 100 + (seed * 997 % 3000) }, 0.04, FlightReason.CorrelatedNoise),
            ["announced float"] =
                (seed => new() { FloatSolutionAtS = 100 + (seed * 997 % 3000), AnnouncesFloat = true }, 0.04, null),
            ["start"] = (_ => new() { StartError = new(new(0, 3, -4), new(0, -0.006, 0.008)) }, 0.04, null),
            ["orbit and latency"] = (_ => new() { OrbitErrorM = 100e3, LatencyS = 0.4 }, 0.04, null),
            ["fixes every 30 s"] = (_ => new() { PeriodS = 30 }, 0.04, null),
            ["thrusters and mass"] = (_ => new() { ThrusterErrorFactor = 3, MassError = 0.05 }, 0.04, null),
            ["thrust wobble"] = (_ => new() { ThrustWobbleDeg = 2 }, 0.15, null),
        };

    private static IEnumerable<int> Seeds =>
        Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable(SeedsVariable), out int count) ? count : 1);

    private static IEnumerable<string> Names => Cases.Keys;

    [TestCaseSource(nameof(Names))]
    public void TheSwapArrivesAndNoThrusterIsBlamed(string name)
    {
        (Func<int, UndeclaredWorld> world, double arrivalM, FlightReason? reported) = Cases[name];

        UndeclaredFlight[] flights = [.. Seeds.Select(seed => (world(seed) with { Seed = seed }).Fly())];

        TestContext.Out.WriteLine(
            $"{name}: least {flights.Min(each => each.LeastDistanceM):F2} m; "
            + $"{flights.Count(each => each.SlotErrorM < arrivalM)} of "
            + $"{flights.Length} arrive, worst {100 * flights.Max(each => each.SlotErrorM):F1} cm; "
            + $"mean {100 * flights.Average(each => each.DeltaVMps):F2} "
            + $"and most {100 * flights.Max(each => each.DeltaVMps):F2} cm/s");
        Assert.Multiple(() =>
        {
            Assert.That(flights.Min(each => each.LeastDistanceM), Is.GreaterThan(10));
            Assert.That(flights.Count(each => each.Escapes), Is.Zero);
            Assert.That(flights.SelectMany(each => each.Alarms).Select(each => each.Reason),
                Has.All.EqualTo(FlightReason.NavigationJump));
            Assert.That(
                flights.Count(each => each.SlotErrorM > arrivalM || each.DeltaVMps > 0.095), Is.AtMost(flights.Length / 100));
            Assert.That(
                reported is null || flights[0].UndeclaredErrors.Any(each => each.Reason == reported), "The user is told.");
        });
    }

    [Test]
    public void TheSizeOfAWhiteNoiseIsLearntAndNominalErrorsAreNotReported()
    {
        UndeclaredWorld hold = new() { Swaps = false, DurationS = 1500 };

        Assert.Multiple(() =>
        {
            Assert.That(hold.Fly().UndeclaredErrors, Is.Empty);
            Assert.That(
                (hold with { WhiteNoiseM = 0.1 }).Fly().UndeclaredErrors.Where(each => each.Reason == FlightReason.WhiteNoise)
                    .Select(each => each.Value),
                Has.Exactly(3).EqualTo(0.1).Within(0.04));
        });
    }

    [TestCase(0, 150)]
    [TestCase(0.01, 200)]
    public void TheLossOfAThrusterIsFoundAndEscapedFrom(double multipathM, int withinS)
    {
        UndeclaredWorld world = new() { Swaps = false, MultipathM = multipathM, LossAtS = 600, DurationS = 2400 };

        UndeclaredFlight[] flights = [.. Seeds.Union([1, 2, 3]).Select(seed => (world with { Seed = seed }).Fly())];

        long[] delaysS = [.. flights.Select(each => each.Alarms.First().Tick - 600).Order()];
        TestContext.Out.WriteLine(
            $"loss under {multipathM} m: found after {delaysS[0]} to {delaysS[^1]} s, "
            + $"{delaysS.Count(each => each <= withinS)} of "
            + $"{delaysS.Length} within {withinS} s; least {flights.Min(each => each.LeastDistanceM):F2} m");
        Assert.Multiple(() =>
        {
            Assert.That(flights.Select(each => each.Alarms.First().Satellite), Has.All.Zero);
            Assert.That(delaysS[0], Is.Positive);
            Assert.That(delaysS[delaysS.Length / 2], Is.AtMost(withinS), "The median delay.");
            Assert.That(flights.Min(each => each.LeastDistanceM), Is.GreaterThan(11));
        });
    }

    [Test]
    public void TheAntennaOfADeadAndTumblingSatelliteIsReportedOnceAndTheOthersGetClear()
    {
        UndeclaredFlight flight = new UndeclaredWorld { Swaps = false, LossAtS = 600, TumbleDegps = 1, DurationS = 4000 }.Fly();

        Assert.Multiple(() =>
        {
            Assert.That(flight.Alarms.Select(each => (each.Satellite, each.Reason)),
                Is.EqualTo(new[] { (0, FlightReason.SatelliteLost) }));
            Assert.That(flight.LeastDistanceM, Is.GreaterThan(10));
        });
    }

    // A helix is defined by its phase in the orbit, so 100 km along track turns a slot of 300 m by 4 m.
    [Test]
    public void MovingSlotsArePlacedByTheOrbitThatIsMeasured()
    {
        RunSummary run = FlyHelix(
            "errors.navigation.sensors=gnss",
            "onboard.referenceOrbit.meanAnomalyDeg=0.8",
            "durationS=9000",
            "requirements.settleS=6000");

        Assert.That(run.HoldErrorM, Is.LessThan(0.1));
    }

    [Test]
    public void OrdinaryDragIsNoStuckThruster() =>
        Assert.That(FlyHelix("environment=earth", "durationS=1500").FalseAlarms, Is.Zero);

    // The Earth's field beyond J2 moves the reference by kilometres in this time, which is decimetres on these slots.
    [Test]
    public void PositionSensorsReachMovingSlotsUnderTheWholeField()
    {
        RunSummary run = FlyHelix(
            "environment=earth",
            "errors=none",
            "referenceOrbit.inclinationDeg=20",
            "satellites[*].maxThrustN=1",
            """formations.far={"slots":{"A":{"roeM":[0,0,0,-600,0,-600]},"B":{"roeM":[0,0,0,600,0,600]}}}""",
            """commands=[{ "formation": "far", "durationS": 5500 }]""");

        Assert.That(run.Manoeuvres[0].PositionErrorM, Is.LessThan(0.1));
    }

    [Test]
    public void AThrusterWithNoLeastThrustAndALeastOnTimeIsNotTakenForStuck() => Assert.That(
        FlyHelix("satellites[*].massKg=4", "satellites[*].maxThrustN=0.001", "errors.thrusters.minThrustN=0", "durationS=1500")
            .FalseAlarms,
        Is.Zero);

    private static RunSummary FlyHelix(params string[] overrides) => Flight.Of(ScenarioLoader.Parse(
        """
        {
          "referenceOrbit": { "semiMajorAxisM": 6.9e6, "inclinationDeg": 97.5 }, "errors": { "preset": "nominal" },
          "satellites": [
            { "name": "A", "massKg": 150, "maxThrustN": 0.08, "dragAreaM2": 1.2, "solarAreaM2": 1.2 },
            { "name": "B", "massKg": 150, "maxThrustN": 0.08, "dragAreaM2": 1.2, "solarAreaM2": 1.2 }],
          "formations": {
            "helix": { "slots": { "A": { "roeM": [0, 0, 0, 0, 0, 0] }, "B": { "roeM": [0, 0, 0, 150, 0, 200] } } } },
          "initialFormation": "helix", "guidance": { "keepOutM": 50 }, "passiveSafety": { "durationS": 0 }, "outputStepS": 600
        }
        """,
        overrides)).Summary;
}
