using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Planning;

namespace FlightGuidance.Onboard.Tests.Guidance;

/// <summary>The chosen slots against a plan for every order, on crowded random formations. It takes minutes.</summary>
[Explicit]
internal sealed class AssignmentQualityTests
{
    [TestCase(4, 8, FuelObjective.Total)]
    [TestCase(4, 4, FuelObjective.Largest)]
    [TestCase(5, 1, FuelObjective.Total)]
    [TestCase(6, 1, FuelObjective.Total)]
    public void TheChoiceIsWithinOnePercentOfTryingEveryOrder(int satellites, int formations, FuelObjective objective)
    {
        double[] excesses = [.. Enumerable.Range(0, formations).Select(seed => Excess(satellites, seed, objective))];

        TestContext.Out.WriteLine(string.Join(' ', excesses.Select(excess => $"{excess:P2}")));
        Assert.That(excesses, Has.All.LessThan(0.01));
    }

    private static double Excess(int satellites, int seed, FuelObjective objective)
    {
        Random random = new(seed);
        (Slot[] starts, Slot[] ends) = (CrowdedSlots(satellites, random), CrowdedSlots(satellites, random));
        ManoeuvrePlanner Planner(IEnumerable<Slot> slots, SlotAssignment assignment) => new(
            Duo.Mission with
            {
                Satellites = [.. starts.Select(_ => Duo.Craft with { ThrustAxes = BodyAxes.Y | BodyAxes.Z })],
                Formations = [new([.. starts]), new([.. slots])],
                Commands = [new(0, 1, 4500) { Assignment = assignment }],
                Guidance = new(KeepOutM: 10) { StepS = 100, SearchStarts = 10, Objective = objective },
            },
            0);
        double Cost(ManoeuvrePlan plan) => !plan.Feasible ? double.PositiveInfinity
            : objective == FuelObjective.Total ? plan.DeltaVMps.Sum()
            : plan.DeltaVMps.Max();

        double chosenMps = Cost(Planner(ends, SlotAssignment.Cheapest).Plan());

        return (chosenMps / Orders(ends).Min(order => Cost(Planner(order, SlotAssignment.Named).Plan()))) - 1;
    }

    // Slots 11 m apart or more, in a box that has room for little more than that.
    private static Slot[] CrowdedSlots(int count, Random random)
    {
        List<Vector3D> placesM = [];
        while (placesM.Count < count)
        {
            Vector3D placeM = 7 * count * new Vector3D(0, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
            placesM.AddRange(placesM.All(otherM => (otherM - placeM).Length > 11) ? [placeM] : []);
        }

        return [.. placesM.Select(placeM => new Slot(new(placeM, default)))];
    }

    private static IEnumerable<Slot[]> Orders(Slot[] slots) => slots.Length == 1
        ? [slots]
        : slots.SelectMany(first => Orders([.. slots.Where(slot => slot != first)]).Select(rest => (Slot[])[first, .. rest]));
}
