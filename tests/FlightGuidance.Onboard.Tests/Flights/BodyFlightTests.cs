using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Onboard.Tests.Flights;

/// <summary>
/// Whole flights with bodies. Every figure is the simulator's, whose geometry shares no code with that of guidance.
/// </summary>
internal sealed class BodyFlightTests
{
    private const string Rigid = "fflas-rigid";
    private const string Swap = "durationS=4500";
    private const string Brisk = "commands[0].slewDurationS=600";
    private const string FewStarts = "guidance.searchStarts=8";
    private const string Corridor = """{ "satellite": "I", "about": "T", "axisRtn": [0, -1, 0], "halfAngleDeg": 10 }""";

    [Test]
    public void ShapesPassCloserAndCheaperThanTheSpheresRoundThem()
    {
        const double SpheresM = 9.16;
        RunSummary shapes = Flight.Of(Rigid, Swap, FewStarts, "guidance.keepOutM=3", "guidance.clearanceM=2").Summary;
        RunSummary spheres =
            PlanRun.Run(Flight.Load(Rigid, FewStarts, "guidance.keepOutM=9.16", "faultManagement.enabled=false"));

        Assert.That(shapes.Reasons, Is.Empty);
        Assert.That(shapes.MinClearanceM, Is.InRange(2, 2.6));
        Assert.That(shapes.Separations?.Least.DistanceM, Is.LessThan(SpheresM - 2));
        Assert.That(shapes.Manoeuvres[0].DeltaVMps, Is.LessThan(0.9 * spheres.DeltaVMps));
    }

    [Test]
    public void TheSwapWaitsForWeakWheels()
    {
        string weak = Flight.Fault("wheelsDegraded", "B", 0, ""","factor":0.15""");
        RunSummary run = Flight.Of(Rigid, Swap, FewStarts, Brisk, Flight.Faults(weak)).Summary;

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.MaxPointingErrorDeg, Is.InRange(12, 30));
        Assert.That(run.Manoeuvres[0].PositionErrorM, Is.LessThan(0.03));
    }

    [Test]
    public void ABodyThatTumblesIsTheOnlyOneBlamed()
    {
        string loss = Flight.Fault("attitudeLoss", "A", 1500, ""","rateDegps":[0,3,0]""");
        var flight = Flight.Of(Rigid, "durationS=5000", FewStarts, Flight.Faults(loss));

        Assert.That(flight.Summary.Separations?.Least.DistanceM, Is.GreaterThan(10));
        Assert.That(flight.Events.Where(each => each.Kind == "faultDetected").Select(each => each.Satellite), Is.EqualTo(["A"]));
    }

    [Test]
    public void ACancelledTurnEndsAndIsUndoneAtARateThatTheWheelsFollow()
    {
        var flight = Flight.Of(Rigid, "durationS=7500", FewStarts, Brisk, """orders=[{"kind":"cancel","command":0,"atS":300}]""");

        Assert.That(flight.Summary.MaxPointingErrorDeg, Is.LessThan(0.3));
        Assert.That(flight.Modes.Last(), Is.EqualTo(FlightMode.Hold));
        Assert.That(flight.Summary.Pointing?.Select(cone => cone.Met), Is.All.True);
    }

    [Test]
    public void AConeAboutASatelliteBendsThePath()
    {
        const string Link = """satellites[0].body.pointing=[{"name":"link","axis":[0,0,-1],"target":"B","withinDeg":40}]""";
        RunSummary run = Flight.Of(Rigid, Swap, FewStarts, Link).Summary;

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.Pointing?[0].WorstDeg, Is.InRange(33, 40));
    }

    // Under the HCW equations, the least fuel within this cone is about 30.8 cm/s.
    [TestCase("commands[0].atS=0")]
    [TestCase("commands[0].atS=300", "commands[0].uplinkAtS=10")]
    public void AnApproachStaysInItsCorridor(params string[] timing)
    {
        RunSummary run = Flight.Of(Approach([$"commands[0].corridor={Corridor}", .. timing])).Summary;

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.Corridors?[0].WorstDeg, Is.InRange(9, 10));
        Assert.That(run.Manoeuvres[0].DeltaVMps, Is.LessThan(1.1 * 0.308));
    }

    [TestCase("axes")]
    [TestCase("steered")]
    public void AnApproachKeepsItsPlumesOffTheTarget(string propulsion)
    {
        string[] bodies =
        [
            """satellites[0].body={"shape":{"kind":"sphere","radiusM":6}}""",
            """satellites[1].body={"shape":{"kind":"box","sizeM":[0.2,0.2,0.3]},"plumeHalfAngleDeg":40}""",
            """satellites[1].body.wheels={"maxTorqueNm":0.005,"maxMomentumNms":0.5}""",
            $"satellites[1].propulsion={propulsion}",
        ];
        RunSummary careless = Flight.Of(Approach(bodies)).Summary;
        RunSummary careful = Flight.Of(Approach([.. bodies, "guidance.avoidPlumes=true"])).Summary;

        Assert.That(careless.Plumes, Is.Not.Empty);
        Assert.That(careful.Plumes, Is.Empty);
        Assert.That(careful.Reasons, Is.Empty);
    }

    [TestCase("formations.cspm.attitude=coldSkyPointing", "the pointing cone \"power\" of A binds", "a pointing cone")]
    [TestCase("commands[0].slewDurationS=300", "the wheels of A bind", "the wheels cannot")]
    public void ATurnThatCannotBeMadeIsRefusedByName(string change, string inThePlan, string inFlight)
    {
        var flight = Flight.Of(Rigid, Swap, change);

        Assert.That(PlanRun.Run(Flight.Load(Rigid, change)).Reasons[0], Does.Contain(inThePlan));
        Assert.That(flight.Summary.Reasons[0], Does.Contain(inThePlan));
        Assert.That(flight.Events.Single(each => each.Kind == "commandAborted").Description, Does.Contain(inFlight));
    }

    [Test]
    public void SoAreSlotsOutsideTheCorridorOrInsideTheClearance()
    {
        Scenario outside = Approach($"commands[0].corridor={Corridor}", "formations.near.slots.I.positionM=[0,-20,20]");
        Scenario inside = Flight.Load(Rigid, "guidance.clearanceM=6.5");

        Assert.That(PlanRun.Run(outside).Reasons[0], Does.Contain("I is 35.0° outside it at its target"));
        Assert.That(PlanRun.Run(inside).Reasons[0], Does.Contain("guidance.clearanceM of 6.5 m binds"));
    }

    private static Scenario Approach(params string[] overrides) => ScenarioLoader.Parse(
        """
        {
          "referenceOrbit": { "semiMajorAxisM": 6878137, "inclinationDeg": 97.4 },
          "satellites": [
            { "name": "T", "massKg": 500, "maxThrustN": 0 },
            { "name": "I", "massKg": 12, "maxThrustN": 0.01, "specificImpulseS": 40 }
          ],
          "formations": {
            "far": { "slots": { "T": { "positionM": [0, 0, 0] }, "I": { "positionM": [0, -200, 0] } } },
            "near": { "slots": { "T": { "positionM": [0, 0, 0] }, "I": { "positionM": [0, -20, 0] } } }
          },
          "initialFormation": "far",
          "commands": [{ "formation": "near", "durationS": 3000 }],
          "guidance": { "keepOutM": 15, "searchStarts": 4 },
          "errors": { "preset": "nominal", "thrusters": { "model": "coldGas" } },
          "passiveSafety": { "durationS": 0 }
        }
        """,
        overrides);
}
