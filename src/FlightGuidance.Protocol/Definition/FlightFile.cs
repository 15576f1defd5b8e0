using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using FlightGuidance.Onboard;

namespace FlightGuidance.Protocol.Definition;

/// <summary>
/// Reads and writes flight.json. Every number keeps all its bits, so flight code made from the file flies the same.
/// </summary>
/// <example>
/// <code>
/// FlightDefinition flight = FlightFile.Load("exported/flight.json");
/// FlightComputer computer = new(flight.Configuration);
/// </code>
/// </example>
public static class FlightFile
{
    internal const string FileName = "flight.json";
    internal const string SchemaFileName = "flight.schema.json";

    private const int FormatVersion = 1;
    private const string VersionMember = "formatVersion";
    private const string SchemaMember = "$schema";

    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    /// <summary>Reads a file and checks it.</summary>
    /// <param name="path">The file that <c>fgsim export</c> wrote.</param>
    /// <returns>What it holds.</returns>
    /// <exception cref="InvalidDataException">The file is not a valid flight.json; the message names the cause.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static FlightDefinition Load(string path) => Parse(File.ReadAllText(path));

    /// <summary>Reads the text of a file and checks it. A member that is left out takes its default.</summary>
    /// <param name="json">The text.</param>
    /// <returns>What it holds.</returns>
    /// <exception cref="InvalidDataException">The text is not a valid flight.json; the message names the cause.</exception>
    public static FlightDefinition Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            JsonNode? root =
                JsonNode.Parse(json.TrimStart('\uFEFF'), documentOptions: new() { AllowDuplicateProperties = false });
            FlightDefinition definition = WithoutHeading(root).Deserialize(FlightContract.Definition)!;
            CheckNames(definition.SatelliteNames, definition.Configuration.Satellites.Length, "satellite");
            CheckNames(definition.FormationNames, definition.Configuration.Formations.Length, "formation");
            ConfigurationCheck.ThrowIfInvalid(definition.Configuration);
            return definition;
        }
        catch (JsonException problem)
        {
            // The line and column that follow a path would be those of the parsed tree, and not of the user's text.
            string cause = problem.Path is null ? problem.Message : $"{problem.Path}: {problem.Message.Split(" Path: ")[0]}";
            throw new InvalidDataException($"{FileName} cannot be read: {cause}", problem);
        }
        catch (Exception problem) when (problem is ArgumentException or InvalidOperationException)
        {
            throw new InvalidDataException($"{FileName} is not valid: {problem.Message}", problem);
        }
    }

    /// <summary>The text of the file, with every member written out.</summary>
    /// <param name="definition">What it is to hold.</param>
    /// <returns>JSON in plain ASCII.</returns>
    public static string ToJson(FlightDefinition definition)
    {
        JsonObject root = JsonSerializer.SerializeToNode(definition, FlightContract.Definition)!.AsObject();
        root.Insert(0, SchemaMember, SchemaFileName);
        root.Insert(1, VersionMember, FormatVersion);
        return Text(root);
    }

    /// <summary>The JSON schema of the file, which follows from the same types as the file.</summary>
    internal static string Schema()
    {
        JsonObject root = FlightContract.Definition
            .GetJsonSchemaAsNode(new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = FlightContract.Complete })
            .AsObject();
        root.Insert(0, SchemaMember, "https://json-schema.org/draft/2020-12/schema");
        root.Insert(1, "title", "All that FlightGuidance's flight code is told of a scenario");
        JsonObject members = root["properties"]!.AsObject();
        members.Insert(0, SchemaMember, new JsonObject { ["type"] = "string" });
        members.Insert(1, VersionMember, new JsonObject { ["const"] = FormatVersion });
        root["required"]!.AsArray().Insert(0, JsonValue.Create(VersionMember));
        return Text(root);
    }

    private static string Text(JsonNode root) => root.ToJsonString(Layout) + "\n";

    private static JsonObject WithoutHeading(JsonNode? root)
    {
        if (root is not JsonObject members || members[VersionMember] is not { } version)
        {
            throw new JsonException($"it has no {VersionMember}. Give the text of the file that 'fgsim export' writes.");
        }

        if (version.GetValueKind() != JsonValueKind.Number || version.GetValue<double>() != FormatVersion)
        {
            throw new JsonException(
                $"its {VersionMember} is {Quoting.Printable(version.ToJsonString())}, and this release reads {FormatVersion}.");
        }

        if (!members.ContainsKey("configuration"))
        {
            throw new JsonException("it has no configuration. If it is a scenario, 'fgsim export' makes the file from it.");
        }

        RefuseNullEntries(members);
        members.Remove(VersionMember);
        members.Remove(SchemaMember);
        return members;
    }

    // The serializer checks for null in members, but not in lists.
    private static void RefuseNullEntries(JsonNode? node)
    {
        if (node is JsonArray list && list.Contains(null))
        {
            throw new JsonException($"{list.GetPath()} has an entry that is null.");
        }

        foreach (JsonNode? child in (node as JsonObject)?.Select(member => member.Value) ?? node as JsonArray ?? [])
        {
            RefuseNullEntries(child);
        }
    }

    private static void CheckNames(ImmutableArray<string> names, int count, string what)
    {
        if (names.Length != count || names.Distinct(StringComparer.OrdinalIgnoreCase).Count() != count)
        {
            throw new ArgumentException($"{what}Names must have one name for each {what}, and no two alike.");
        }
    }
}
