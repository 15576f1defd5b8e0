using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Onboard.Tests.Flights;

[Parallelizable(ParallelScope.Children)]
internal sealed class RandomMissionTests
{
    /// <summary>Set it to fly that many missions instead of a few.</summary>
    private const string CountVariable = "FGSIM_RANDOM_MISSIONS";

    private static IEnumerable<int> Seeds =>
        Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable(CountVariable), out int count) ? count : 24);

    // The flight itself fails the test if it throws or allocates.
    [TestCaseSource(nameof(Seeds))]
    public void NoMissionThrowsAllocatesOrEntersTheKeepOutUnannounced(int seed)
    {
        string json = new RandomMission(seed).ToJson();
        Scenario scenario = ScenarioLoader.Parse(json);

        Flight flight = Flight.Of(scenario);

        Assert.That(flight.Summary.Reasons, Has.None.StartsWith("Flight code commanded"), json);

        // With its only computer gone, all that a formation can say is that nobody leads it.
        if (flight.Summary.Separations!.Least is var least && least.DistanceM < scenario.Guidance.KeepOutM)
        {
            Assert.That(
                flight.Events.Where(entry => entry.TimeS <= least.AtS + 1).Select(entry => entry.Kind),
                Does.Contain("keepOutUnreachable").Or.Contain("leaderLost"),
                $"{least} in {json}");
        }
    }
}
