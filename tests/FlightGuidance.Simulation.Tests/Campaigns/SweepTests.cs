using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Campaigns;

internal sealed class SweepTests
{
    [Test]
    public void CoversTheFirstCommandFromStartToEnd() =>
        Assert.That(
            Times(new(Trio.With(Trio.Swap(atS: "100"), "durationS=9000"), new("A", 1500))),
            Is.EqualTo(new[] { 100, 1600, 3100, 4600 }));

    [Test]
    public void CoversTheRunIfThereIsNoCommand() =>
        Assert.That(Times(new(Trio.With("durationS=250"), new("A", 100))), Is.EqualTo(new[] { 0, 100, 200 }));

    [Test]
    public void RoundOffLosesNoTime() => Assert.That(
        Times(new(Trio.With(), new("A", 0.1) { FromS = 0, ToS = 0.3 })), Is.EqualTo(new[] { 0, 0.1, 0.2, 0.3 }));

    [Test]
    public void ReplacesTheScenariosFaultsAndKeepsItsSeed()
    {
        Scenario scenario = Trio.With(Trio.Swap(), "seed=9", """faults=[{"kind":"navigationJump","satellite":"C","atS":5}]""");

        Scenario last = new Sweep(scenario, new("b", 4500) { AfterFaultS = 700 }).Prepare(1).Scenario;

        Assert.That(
            last.Faults, Is.EqualTo(new[] { new FaultSpec { Kind = InjectedFault.ThrustLoss, Satellite = "B", AtS = 4500 } }));
        Assert.That((last.Seed, last.DurationS), Is.EqualTo((9, 5200)));
    }

    [TestCase("D", 50, 0, "The satellites are A, B, C")]
    [TestCase("A", 1e-4, 0, "the limit is 1000000")]
    [TestCase("A", 50, 5000, "end before that")]
    public void ABadRequestIsRefused(string satellite, double everyS, double fromS, string expected) => Assert.That(
        () => new Sweep(Trio.With(Trio.Swap()), new(satellite, everyS) { FromS = fromS }),
        Throws.TypeOf<BadInputException>().With.Message.Contains(expected));

    private static IEnumerable<double> Times(Sweep sweep) =>
        Enumerable.Range(0, sweep.Runs).Select(run => sweep.Prepare(run).Scenario.Faults.Single().AtS);
}
