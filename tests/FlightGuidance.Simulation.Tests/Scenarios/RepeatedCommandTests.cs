using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.Scenarios;

internal sealed class RepeatedCommandTests
{
    private const string ThereAndBack = """
        commands=[{"formation": "far", "atS": 1000, "uplinkAtS": 400, "durationS": 2000, "everyS": 10000, "count": 3},
                  {"formation": "near", "atS": 5000, "durationS": 2000, "everyS": 10000, "count": 3}]
        """;

    [Test]
    public void TwoSeriesInterleaveAndSetTheDuration()
    {
        Scenario scenario = With(ThereAndBack);

        Assert.That(scenario.Commands.Select(command => command.AtS), Is.EqualTo([1000, 5000, 11000, 15000, 21000, 25000]));
        Assert.That((scenario.Commands[4].Formation, scenario.Commands[4].UplinkAtS), Is.EqualTo(("far", 20400.0)));
        Assert.That(scenario.DurationS, Is.EqualTo(27000));
    }

    [TestCase(3, "durationS=15000")]
    [TestCase(7, "durationS=36000", "commands.*.count=null")]
    public void ARunHasTheRepetitionsThatFallWithinIt(int expected, params string[] overrides) =>
        Assert.That(With([ThereAndBack, .. overrides]).Commands, Has.Length.EqualTo(expected));

    [Test]
    public void ThirtyYearsOfDailyCommandsAreStoredInAFewLines()
    {
        Scenario scenario = With(ThereAndBack, "durationS=946728000", "commands.*.count=null", "commands.*.everyS=86400");

        string stored = ScenarioWriter.ToJson(scenario);

        Assert.That(scenario.Commands, Has.Length.EqualTo(2 * 10958));
        Assert.That(stored, Has.Length.LessThan(10_000));
        Assert.That(ScenarioLoader.Parse(stored).Commands, Is.EqualTo(scenario.Commands));
    }

    [TestCase("needs everyS", "commands.0.everyS=null")]
    [TestCase("needs a count", "commands.0.count=null")]
    [TestCase("this one lasts 2000 s", "commands.0.everyS=1500")]
    [TestCase("must not overlap, and commands[1] runs until 7000 s", "commands.0.everyS=5000")]
    [TestCase("after the duration limit", "commands.0.count=1000000")]
    [TestCase("the limit is 100000", "commands.*.count=60000")]
    public void ARefusalNamesItsCause(string expected, string change) =>
        Assert.That(Refusal(() => With(ThereAndBack, change)), Does.Contain(expected));
}
