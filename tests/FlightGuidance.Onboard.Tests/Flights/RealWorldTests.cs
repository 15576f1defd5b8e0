using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;

namespace FlightGuidance.Onboard.Tests.Flights;

/// <summary>
/// Flights under forces that the onboard model lacks, on the sensors that satellites have, and beside passive targets.
/// </summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class RealWorldTests
{
    private const string Swap = "epm-to-cspm-earth";

    private static readonly string[] Pair =
    [
        "environment=earth",
        """satellites=[{"name":"A","massKg":1300,"maxThrustN":0.025},{"name":"B","massKg":1300,"maxThrustN":0.025}]""",
        """formations.epm.slots={"A":{"positionM":[0,-3.5,-5.6]},"B":{"positionM":[0,3.5,5.6]}}""",
    ];

    [Test]
    public void CommonForcesCostNoFuel()
    {
        RunSummary earth = Flight.Of(Swap, "durationS=4500").Summary;
        RunSummary j2 = Flight.Of(Flight.Swap, "durationS=4500").Summary;

        Assert.That((earth.FalseAlarms, earth.MinDistanceM > 10), Is.EqualTo((0, true)));
        Assert.That(earth.Manoeuvres[0].PositionErrorM, Is.LessThan(0.03));
        Assert.That(earth.DeltaVMps, Is.LessThan(1.05 * j2.DeltaVMps));
    }

    [Test]
    public void OnlyTheFailedOneOfThreeIsBlamed([Values("A", "B", "C")] string satellite)
    {
        Flight flight = Flight.Of(
            Swap, "durationS=4000", "guidance.searchStarts=6", Flight.Faults(Flight.Fault("thrustLoss", satellite, 1500)));

        Assert.That(Blamed(flight), Is.EqualTo(new[] { satellite }));
        Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
    }

    // The two push against each other equally hard, so the baseline shows the same whichever of them stops.
    [Test]
    public void OnlyTheFailedOneOfTwoIsBlamed(
        [Values("A", "B")] string satellite, [Values("thrustLoss", "thrustStuck")] string kind)
    {
        Flight flight = Flight.Of(Flight.Hold, [.. Pair, "durationS=2500", Flight.Faults(Flight.Fault(kind, satellite, 600))]);

        Assert.That(Blamed(flight), Is.EqualTo(new[] { satellite }));
        Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
    }

    [Test]
    public void AChaserArrivesBesideItsTargetWhereverThatHasGone([Values("position", "gnss")] string sensors)
    {
        RunSummary summary = Beside(
            $"errors.navigation.sensors={sensors}",
            "errors.initialState.positionM=1",
            "errors.forces.differentialDragMps2=1e-7",
            """commands=[{"formation":"near","durationS":9000}]""").Summary;

        Assert.That(summary.Manoeuvres[0].PositionErrorM, Is.LessThan(0.05));
        Assert.That((summary.FalseAlarms, summary.Warnings.Length), Is.EqualTo((0, 0)));
    }

    [Test]
    public void TroubleWithThePassiveAnchorsNavigationDoesNotEndTheHold(
        [Values("navigationOutage", "navigationJump", "navigationNaN", "satelliteLoss")] string kind)
    {
        Flight flight =
            Beside("durationS=3000", "errors.navigation.sensors=gnss", Flight.Faults(Flight.Fault(kind, "Target", 600)));

        Assert.That(flight.Modes, Is.EqualTo(new[] { FlightMode.Hold }));
        Assert.That((flight.Summary.FalseAlarms, flight.Summary.Faults[0].DetectionDelayS < 20), Is.EqualTo((0, true)));
    }

    // Holding 1 km out of the plane burns 15% of the mass. After the loss, the two pass each other at over 1 m/s.
    [Test]
    public void ALargeBurnRaisesNoAlarmAndALateFailureKeepsTheKeepOut([Values(11340, 11510)] int atS)
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            """satellites=[{"name":"A","count":2,"massKg":100,"maxThrustN":0.3,"specificImpulseS":10}]""",
            """formations.epm.slots={"A1":{"positionM":[0,0,-1000]},"A2":{"positionM":[0,0,1000]}}""",
            "durationS=14000",
            Flight.Faults(Flight.Fault("thrustLoss", "A1", atS)));

        Assert.That(flight.Events.Single(entry => entry.Kind == "faultDetected").Description, Does.Contain("gives no thrust"));
        Assert.That((flight.Summary.FalseAlarms, flight.Summary.MinDistanceM > 10), Is.EqualTo((0, true)));
    }

    [Test]
    public void OneBadSampleAtTheEndOfAnOutageMovesNothing() => Assert.That(
        Flight.Of(
            Flight.Hold,
            "durationS=3000",
            Flight.Faults(
                Flight.Fault("navigationOutage", "B", 500, ""","durationS":450"""),
                Flight.Fault("navigationJump", "B", 950, ""","durationS":1,"offsetM":[0,4,0]"""))).Summary.MinDistanceM,
        Is.GreaterThan(12.9));

    private static IEnumerable<string?> Blamed(Flight flight) =>
        flight.Events.Where(entry => entry.Kind == "faultDetected").Select(entry => entry.Satellite).Distinct();

    private static Flight Beside(params string[] overrides) => Flight.Of(ScenarioLoader.Parse(
        """
        {
          "referenceOrbit": { "semiMajorAxisM": 7011000, "inclinationDeg": 98 },
          "satellites": [
            { "name": "Target", "massKg": 40, "maxThrustN": 0 }, { "name": "Chaser", "massKg": 150, "maxThrustN": 0.02 }
          ],
          "formations": {
            "far": { "slots": { "Target": { "positionM": [0, 0, 0] }, "Chaser": { "positionM": [0, -300, 0] } } },
            "near": { "slots": { "Target": { "positionM": [0, 0, 0] }, "Chaser": { "positionM": [0, -100, 0] } } }
          },
          "initialFormation": "far", "guidance": { "keepOutM": 50 }, "errors": "nominal", "passiveSafety": { "durationS": 0 }
        }
        """,
        overrides));
}
