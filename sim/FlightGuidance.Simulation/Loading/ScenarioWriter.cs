using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Simulation.Loading.Format;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading;

internal static class ScenarioWriter
{
    /// <summary>The key by which editors find the schema. Loading ignores it.</summary>
    public const string SchemaKey = "$schema";

    public const string SchemaFileName = "scenario.schema.json";

    /// <summary>Every key that has a value. Loading the text gives the same scenario, bit for bit.</summary>
    /// <remarks>Repeated commands are listed one by one, which is easier for other programs, unless there are too many.</remarks>
    public static string ToJson(Scenario scenario)
    {
        Scenario stored = scenario.Commands.Length > ScenarioLimits.ListEntries
            ? scenario with { Commands = RepeatedCommands.Collapse(scenario.Commands) }
            : scenario;
        return Write(writer => RecordFormat.OfScenario.Write(writer, stored), encoder: null);
    }

    /// <summary>The JSON schema of the scenario format.</summary>
    public static string Schema()
    {
        JsonObject schema = RecordFormat.OfScenario.Schema();
        schema.Insert(0, SchemaKey, "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "FlightGuidance scenario");
        schema["properties"]!.AsObject().Insert(0, SchemaKey, new JsonObject { ["type"] = "string" });
        return Write(writer => schema.WriteTo(writer), JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
    }

    private static string Write(Action<Utf8JsonWriter> write, JavaScriptEncoder? encoder)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = encoder }))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }
}
