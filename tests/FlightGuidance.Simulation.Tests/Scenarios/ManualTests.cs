using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loading.Format;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Tests.Scenarios;

public class ManualTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Samples.Repository, "docs", "reference", "scenario.md"));

    [Test]
    public void ItsExampleLoads() =>
        Assert.That(ScenarioLoader.Parse(Page.Split("```jsonc")[1].Split("```")[0]).Satellites, Has.Length.EqualTo(4));

    [Test]
    public void ItNamesEveryKey()
    {
        IEnumerable<string> keys = typeof(Scenario).Assembly.GetTypes()
            .SelectMany(type => type.GetProperties())
            .Where(property => property.IsDefined(typeof(KeyAttribute), inherit: false))
            .Select(property => ValueFormat.JsonName(property.Name));

        Assert.That(keys.Where(key => !Page.Contains($"{key}`") && !Page.Contains($"\"{key}\"")), Is.Empty);
    }
}
