using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.Scenarios;
using Json.Schema;

namespace FlightGuidance.Native.Tests;

internal sealed class FlightFileTests
{
    /// <summary>Format 1 with only what it requires. Every later release must read this.</summary>
    private const string Least = """
        {"formatVersion": 1, "satelliteNames": ["A"], "formationNames": ["home"], "defaultCommandS": 4500, "configuration": {
          "referenceOrbit": {"positionM": [7e6, 0, 0], "velocityMps": [0, 0, 7546]},
          "satellites": [{"massKg": 100, "maxThrustN": 0.01, "thrustAxes": "All"}],
          "formations": [{"slots": [{"state": {"positionM": [0, 10, -0.0], "velocityMps": [0, 0, 0]}}]}],
          "noThrustWindows": [{"startS": 10, "endS": "Infinity", "axes": "X, Z"}],
          "guidance": {"keepOutM": 10}, "navigation": {"biasM": 0.01}}}
        """;

    private static readonly JsonSchema Schema = JsonSchema.FromText(FlightFile.Schema());

    private static IEnumerable<string> Bundled => BundledScenarios.Names;

    [TestCaseSource(nameof(Bundled))]
    public void AScenarioComesBackWholeAndFitsTheSchema(string name)
    {
        Scenario scenario = ScenarioLoader.Load(name);
        FlightDefinition written = scenario
            .WithCommandDurations([.. scenario.Commands.Select(command => command.DurationS ?? 1000)]).ToFlightDefinition();

        string json = FlightFile.ToJson(written);

        // The replay log's header is written by reflection, and so shares no list of members with flight.json.
        Assert.That(
            JsonSerializer.Serialize(FlightFile.Parse(json), ReplayLog.HeaderFormat),
            Is.EqualTo(JsonSerializer.Serialize(written, ReplayLog.HeaderFormat)));
        Assert.That(FitsTheSchema(json));
    }

    [Test]
    public void AMemberThatIsLeftOutTakesItsDefault()
    {
        FlightConfiguration read = FlightFile.Parse(Least).Configuration;

        Assert.That(read.Guidance, Is.EqualTo(new GuidanceSettings(KeepOutM: 10)));
        Assert.That(read.Navigation, Is.EqualTo(new NavigationSettings { BiasM = 0.01 }));
        Assert.That(read.Satellites, Is.EqualTo(new SatelliteConfiguration[] { new(100, 0.01, BodyAxes.All) }));
        Assert.That(read.Gravity, Is.EqualTo(GravityField.Earth));
        Assert.That(
            read.NoThrustWindows[0], Is.EqualTo(new NoThrustWindow(10, double.PositiveInfinity, BodyAxes.X | BodyAxes.Z)));
        Assert.That(double.IsNegative(read.Formations[0].Slots[0].State.PositionM.Z));
        Assert.That(FitsTheSchema(Least));
    }

    [TestCase("\"formatVersion\": 1", "\"formatVersion\": 2", "formatVersion is 2")]
    [TestCase("\"formatVersion\": 1,", "", "no formatVersion")]
    [TestCase("\"biasM\"", "\"bias\"", "'bias'")]
    [TestCase("\"keepOutM\": 10", "", "keepOutM")]
    [TestCase(", \"axes\": \"X, Z\"", "", "axes")]
    [TestCase("\"massKg\": 100", "\"massKg\": \"heavy\"", "satellites[0].massKg")]
    [TestCase("[7e6, 0, 0]", "[7e6, 0]", "three numbers")]
    [TestCase("{\"biasM\": 0.01}", "null", "navigation")]
    [TestCase("\"satellites\": [", "\"satellites\": [null, ", "null")]
    public void TheReaderAndTheSchemaRefuseAMisfit(string good, string bad, string cause)
    {
        string json = Least.Replace(good, bad, StringComparison.Ordinal);

        Assert.That(() => FlightFile.Parse(json), Throws.TypeOf<InvalidDataException>().With.Message.Contains(cause));
        Assert.That(FitsTheSchema(json), Is.False);
    }

    [TestCase("\"massKg\": 100", "\"massKg\": -1", "MassKg")]
    [TestCase("[\"A\"]", "[\"A\", \"B\"]", "satelliteNames")]
    [TestCase("\"configuration\"", "\"guidance\"", "fgsim export")]
    [TestCase("}}}", "}}", "cannot be read")]
    public void TheReaderRefusesWhatCannotBeFlown(string good, string bad, string cause) => Assert.That(
        () => FlightFile.Parse(Least.Replace(good, bad, StringComparison.Ordinal)),
        Throws.TypeOf<InvalidDataException>().With.Message.Contains(cause));

    private static bool FitsTheSchema(string json) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(JsonNode.Parse(json))).IsValid;
}
