using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Onboard.Tests.Flights;

internal sealed class AssignmentTests
{
    private static readonly string[] Names = ["A", "B", "C"];

    // The reference passes through the slots B and C, so only the slot A needs thrust to be held.
    private static readonly string[] OneDearSlot = ["[0,0,-11.2]", "[0,6.5,0]", "[0,-6.5,0]"];

    [Test]
    public void APlanCostsWithinOnePercentOfTheBestOfAllOrders([Values("total", "largest")] string objective)
    {
        string[] slots = ["[0,9,-7]", "[0,-3,4]", "[0,8,6]"];
        double Cost(RunSummary plan) =>
            objective == "total" ? plan.DeltaVMps : plan.Satellites.Max(satellite => satellite.DeltaVMps);
        RunSummary Plan(IEnumerable<string> places, string assign) => PlanRun.Run(Flight.Load(
            Flight.Hold,
            Formation("next", places),
            $$"""commands=[{"formation":"next","durationS":4000,"assign":"{{assign}}"}]""",
            "guidance.stepS=100",
            "guidance.searchStarts=6",
            "durationS=4000",
            $"guidance.objective={objective}"));
        int[][] orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

        RunSummary chosen = Plan(slots, "cheapest");

        double[] costs = [.. orders.Select(order => Plan(order.Select(slot => slots[slot]), "named"))
            .Select(plan => plan.Plan!.Feasible ? Cost(plan) : double.PositiveInfinity)];
        Assert.That(Cost(chosen), Is.EqualTo(costs.Min()).Within(1).Percent.And.LessThan(0.9 * costs[0]));
        Assert.That(chosen.Manoeuvres[0].Assignment!.Values, Is.EquivalentTo(Names));
    }

    // With named slots the swap costs 7.6 cm/s. Several other orders are within 1% of each other, so none of them is expected.
    [Test]
    public void ChosenSlotsSaveAQuarterOfTheSwap([Values] bool isUplinked)
    {
        Flight flight = Flight.Of(
            Flight.Swap, "commands[0].assign=cheapest", "commands[0].atS=500", isUplinked
                ? "commands[0].uplinkAtS=500"
                : "seed=1");

        ManoeuvreSummary swap = flight.Summary.Manoeuvres[0];
        Assert.That(swap.Assignment!.Values, Is.EquivalentTo(Names).And.Not.EqualTo(Names));
        Assert.That(swap.DeltaVMps, Is.LessThan(0.75 * 0.076));
        Assert.That(swap.PositionErrorM, Is.LessThan(0.02));
    }

    [Test]
    public void TheFullestTankTakesTheSlotThatIsDearToHold()
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            Formation("epm", OneDearSlot),
            """commands=[{"formation":"epm","atS":1000,"durationS":6000,"assign":"cheapest"}]""",
            "guidance.objective=largest",
            "satellites.A.propellantKg=20",
            "satellites.B.propellantKg=20.5",
            "satellites.C.propellantKg=22",
            "durationS=8000");

        Assert.That(flight.Summary.Manoeuvres[0].Assignment!["C"], Is.EqualTo("A"));
        Assert.That(flight.Last[2].Relative.PositionM.Z, Is.EqualTo(-11.2).Within(0.05));
        Assert.That(flight.Summary.Reasons, Is.Empty);
    }

    [Test]
    public void AfterALossTheOthersTakeTheNearestSlots()
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            Formation("line", ["[0,60,0]", "[0,-400,0]", "[0,-60,0]"]),
            """commands=[{"formation":"line","atS":9000,"durationS":6000,"assign":"cheapest"}]""",
            Flight.Faults(Flight.Fault("thrustLoss", "A", 100)),
            "durationS=16000");

        ManoeuvreSummary manoeuvre = flight.Summary.Manoeuvres[0];
        Assert.Multiple(() =>
        {
            Assert.That(manoeuvre.Assignment!.Keys, Is.EqualTo(new[] { "B", "C" }));
            Assert.That(manoeuvre.Assignment.Values, Is.EquivalentTo(new[] { "A", "C" }));
            Assert.That(manoeuvre.PositionErrorM, Is.LessThan(0.05));
            Assert.That(flight.Modes.Last(), Is.EqualTo(FlightMode.Hold));
            Assert.That(flight.Summary.Reasons, Is.Empty);
        });
    }

    // With named slots A and C would hold 11.2 m across the plane between them, for half a metre a second each day.
    [Test]
    public void TheBackupFormationLeavesTheDearSlotEmpty()
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            """commands=[{"formation":"epm","durationS":500,"assign":"cheapest"}]""",
            Flight.Faults(Flight.Fault("thrustLoss", "B", 600)),
            "durationS=12000");

        Assert.That(flight.Last.Select(satellite => satellite.Relative.PositionM.Z).Where(
            (_, index) => index != 1), Has.All.EqualTo(0).Within(0.05));
        Assert.That((flight.Last[0].Relative.PositionM - flight.Last[2].Relative.PositionM).Length, Is.EqualTo(13).Within(0.05));
    }

    private static string Formation(string name, IEnumerable<string> positions)
    {
        IEnumerable<string> slots =
            Names.Zip(positions, (slot, positionM) => $$""" "{{slot}}": { "positionM": {{positionM}} }""");
        return $$"""formations.{{name}}={ "slots": { {{string.Join(',', slots)}} } }""";
    }
}
