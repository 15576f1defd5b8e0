using System.Text.Json;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using Json.Schema;

namespace FlightGuidance.Simulation.Tests.Scenarios;

public class BundledScenarioTests
{
    private const string UpdateVariable = "FGSIM_UPDATE_SCHEMA";

    private static readonly JsonSchema Schema = JsonSchema.FromText(ScenarioWriter.Schema());

    private static IEnumerable<string> Names => BundledScenarios.Names;

    [Test]
    public void EveryPromisedNameIsBundled() => Assert.That(Names, Is.EquivalentTo(new[]
    {
        "epm-to-cspm-10m", "epm-to-cspm-12m", "epm-hold", "calibration-round-trip", "safe-mode-1", "safe-mode-2",
        "safe-mode-passive", "swarm-12", "ring-12", "deployment", "loss-of-a", "loss-of-a-recovered",
        "silent-a",
        "epm-to-cspm-earth", "loss-of-a-earth", "fflas-rigid", "loss-of-a-tumbling",
        "grace-pair", "proba-3-apogee", "tandem-x-helix", "far-slot", "koenig-eccentric", "visors-transfer",
        "atv-rendezvous", "avanti-approach", "prisma-approach", "corridor", "fflas-life", "fflas-life-turns",
    }));

    [TestCaseSource(nameof(Names))]
    public void ACopyFindsTheSchemaBesideIt(string name) =>
        Assert.That(BundledScenarios.Text(name), Does.Contain("\"$schema\": \"scenario.schema.json\""));

    [TestCaseSource(nameof(Names))]
    public void ItLoadsReadsBackAndFitsTheSchema(string name)
    {
        Scenario scenario = ScenarioLoader.Load(name);
        string written = ScenarioWriter.ToJson(scenario);

        Assert.That(scenario.Name, Is.EqualTo(name));
        Assert.That(ScenarioWriter.ToJson(ScenarioLoader.Parse(written)), Is.EqualTo(written));
        Assert.That(FitsSchema(BundledScenarios.Text(name)));
        Assert.That(FitsSchema(written));
    }

    [Test]
    public void TheSchemaKnowsEveryWrittenKey() =>
        Assert.That(FitsSchema(ScenarioWriter.ToJson(Samples.With(Samples.Elaborate))));

    [TestCase("keepOutM", "keepOut")]
    [TestCase("1300", "-1")]
    [TestCase("\"mean\"", "\"average\"")]
    public void TheSchemaRefusesWhatTheReaderDoes(string right, string wrong) =>
        Assert.That(FitsSchema(Samples.Minimal.Replace(right, wrong)), Is.False);

    [Test]
    public void TheSchemaFileEqualsTheCode()
    {
        string path = Path.Combine(Samples.Repository, "config", "scenario.schema.json");
        if (Environment.GetEnvironmentVariable(UpdateVariable) is not null)
        {
            File.WriteAllText(path, ScenarioWriter.Schema());
        }

        Assert.That(
            File.ReadAllText(path),
            Is.EqualTo(ScenarioWriter.Schema()),
            $"Run this test with {UpdateVariable}=1 to write it again.");
    }

    private static bool FitsSchema(string json)
    {
        using var document = JsonDocument.Parse(json, new() { CommentHandling = JsonCommentHandling.Skip });
        return Schema.Evaluate(document.RootElement).IsValid;
    }
}
