using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Budgets;
using FlightGuidance.Simulation.Tests.Scenarios;

namespace FlightGuidance.Simulation.Tests.Budgets;

// Two satellites on a point-mass Earth, held 10 m either side of the orbit's plane. Each needs n² N all the time.
[Parallelizable(ParallelScope.Children)]
internal sealed class LifeBudgetTests
{
    private const double YearS = 365.25 * 86400;
    private const double MuM3ps2 = 3.986004418e14;
    private const double AxisM = 6778137;
    private const double HoldMps2 = 10 * MuM3ps2 / (AxisM * AxisM * AxisM);
    private const double ExhaustSpeedMps = 9.80665 * 2000;

    private const string Pair = """
        {
          "durationS": 31557600,
          "referenceOrbit": { "semiMajorAxisM": 6778137, "inclinationDeg": 90 },
          "gravity": { "j2": 0 },
          "satellites": [ { "name": "S", "count": 2, "massKg": 100, "maxThrustN": 0.01, "specificImpulseS": 2000 } ],
          "formations": {
            "across": { "slots": { "S1": { "positionM": [0, 20, 10] }, "S2": { "positionM": [0, -20, -10] } } },
            "along": { "slots": { "S1": { "positionM": [0, 20, 0] }, "S2": { "positionM": [0, -20, 0] } } }
          },
          "initialFormation": "across",
          "guidance": { "keepOutM": 10, "stepS": 100, "searchStarts": 1 }
        }
        """;

    [Test]
    public void AHoldItsReserveAndItsMarginFollowTheRocketEquation()
    {
        BudgetSummary budget = Budget(
            "satellites.S1.propellantKg=1",
            "satellites.S2.propellantKg=4",
            """budget={"margin": 0.1, "reserves": [{"name": "extension", "durationS": 3155760, "count": 2}]}""");

        double totalMps = 1.1 * 1.2 * HoldMps2 * YearS;
        double DryAtS(double tankKg) => -ExhaustSpeedMps * Math.Log(1 - (tankKg / 100)) / HoldMps2;
        Assert.Multiple(() =>
        {
            Assert.That(Row(budget, "hold:across").DeltaVMps, Is.EqualTo(HoldMps2 * YearS).Within(0.1).Percent);
            Assert.That(Row(budget, "reserve:extension").DeltaVMps, Is.EqualTo(0.2 * HoldMps2 * YearS).Within(0.1).Percent);
            Assert.That(budget.Satellites[0].DeltaVMps, Is.EqualTo(totalMps).Within(0.1).Percent);
            Assert.That(
                budget.Items.Where(row => row.Satellite == "S1").Sum(row => row.PropellantKg),
                Is.EqualTo(100 * (1 - Math.Exp(-totalMps / ExhaustSpeedMps))).Within(0.1).Percent);
            Assert.That(budget.Satellites.Select(each => each.DryAtS), Is.EqualTo([DryAtS(1), DryAtS(4)]).Within(0.1).Percent);
            Assert.That(budget.Reasons.Single(), Does.StartWith("S1 needs").And.Contain("runs dry on 2026-06"));
            Assert.That(budget.Flights.Sum(flight => flight.DurationS), Is.LessThan(5 * 86400));
        });
    }

    [TestCase(50_000, TestName = "AShortLifeIsTheRunItself")]
    [TestCase(300_000, TestName = "ASampledLifeIsWithinItsStatedErrorOfTheRun")]
    public void ABudgetAgreesWithARun(int durationS)
    {
        Scenario scenario = ScenarioLoader.Parse(
            Pair,
            $"durationS={durationS}",
            """
            commands=[{"formation": "along", "atS": 20000, "durationS": 3000, "everyS": 50000},
                      {"formation": "across", "atS": 30000, "durationS": 3000, "everyS": 50000}]
            """);

        BudgetSummary budget = LifeBudget.Compute(scenario);
        var run = ClosedLoop.Run(scenario).Summary;

        SatelliteBudget first = budget.Satellites[0];
        Assert.That(first.DeltaVMps, Is.EqualTo(run.Satellites[0].DeltaVMps).Within(first.UncertaintyMps + 1e-9));
        Assert.That(first.UncertaintyMps, Is.LessThan(0.02 * first.DeltaVMps));
        Assert.That(Row(budget, "manoeuvre:along").Count, Is.EqualTo(durationS / 50_000));
        Assert.That(
            Row(budget, "manoeuvre:along").DeltaVMps,
            Is.EqualTo(run.Manoeuvres.Where(each => each.Formation == "along").Sum(each => each.SatelliteDeltaVMps["S1"]))
                .Within(2).Percent);
    }

    // From the exponential table: 3.725e-12 kg/m³ at 400 km, which on the equator is this orbit's height. The air turns with it.
    [TestCase("freeFall")]
    [TestCase("centre")]
    public void DragIsChargedOnceWhateverTheAnchor(string anchor)
    {
        BudgetSummary budget = Budget(
            "durationS=60000",
            "referenceOrbit.inclinationDeg=0",
            "initialFormation=along",
            $"anchor.kind={anchor}",
            """environment={"preset": "j2", "atmosphere": "exponential"}""",
            "satellites.*.dragAreaM2=0.1");

        double airspeedMps = Math.Sqrt(MuM3ps2 / AxisM) - (7.292115e-5 * AxisM);
        double expectedMps = 0.5 * 3.725e-12 * airspeedMps * airspeedMps * 2.2 * 0.1 / 100 * 60_000;
        Assert.That(Row(budget, "orbitMaintenance").DeltaVMps, Is.EqualTo(expectedMps).Within(1).Percent);
        Assert.That(budget.Satellites[0].DeltaVMps, Is.EqualTo(expectedMps).Within(10).Percent);
    }

    // One slot is 20 m out of the plane and the other is in it, so taking turns halves what the first satellite would spend.
    [Test]
    public void ChoosingSlotsByPropellantSharesTheDearSlot()
    {
        BudgetSummary budget = Budget(
            "satellites.*.propellantKg=20",
            "guidance.objective=largest",
            "formations.across.slots.S1.positionM=[0,20,20]",
            "formations.across.slots.S2.positionM=[0,-20,0]",
            """commands=[{"formation": "across", "assign": "cheapest", "atS": 2629800, "durationS": 3000, "everyS": 2629800}]""");

        Assert.That(budget.Satellites.Select(each => each.DeltaVMps), Is.All.EqualTo(HoldMps2 * YearS).Within(1).Percent);
    }

    // J2 turns the helix's eccentricity vector by 18.3 m a day, and a burn along track moves that by 2 Δv / n.
    [Test]
    public void KeepingAHelixCostsTheTurnOfItsEccentricityVector()
    {
        BudgetSummary budget = LifeBudget.Compute(ScenarioLoader.Load("tandem-x-helix", ["durationS=8640000", "errors=none"]));

        Assert.That(budget.Satellites[1].DeltaVMps, Is.EqualTo(100 * 0.0101).Within(5).Percent);
    }

    [Test]
    public void AnOrbitThatNobodyCanMaintainEndsTheBudget()
    {
        BudgetSummary budget = Budget(
            "guidance.enabled=false", "environment=earth", "satellites.*.dragAreaM2=2", "satellites.S2.maxThrustN=0");

        Assert.That(budget.Reasons.Single(), Does.Contain("decays to re-entry"));
        Assert.That(budget.EndS, Is.LessThan(YearS / 2));
    }

    [Test]
    public void APhaseThatFailsFailsTheBudget() => Assert.That(
        Budget("guidance.keepOutM=1", "requirements.minDistanceM=50").Reasons,
        Has.One.StartsWith("In the flight of hold:across from 2026-"));

    [TestCase("budget.reserves[0].faults[0].satellite: there is no satellite \"X\"", "budget.reserves.0.faults.0.satellite=X")]
    [TestCase("comes after its end", "budget.reserves.0.faults.0.atS=100")]
    [TestCase("duplicate name", """budget.reserves.1={"name": "LOSS", "durationS": 1}""")]
    public void ABadReserveIsRefused(string expected, string change)
    {
        const string Reserve =
            """budget.reserves=[{"name": "loss", "durationS": 50, "faults": [{"kind": "thrustLoss", "satellite": "s1"}]}]""";

        Assert.That(ScenarioLoader.Parse(Pair, Reserve).Budget!.Reserves[0].Faults[0].Satellite, Is.EqualTo("S1"));
        Assert.That(Samples.Refusal(() => ScenarioLoader.Parse(Pair, Reserve, change)), Does.Contain(expected));
    }

    private static BudgetSummary Budget(params string[] overrides) => LifeBudget.Compute(ScenarioLoader.Parse(Pair, overrides));

    private static BudgetRow Row(BudgetSummary budget, string item) => budget.Items.First(row => row.Item == item);
}
