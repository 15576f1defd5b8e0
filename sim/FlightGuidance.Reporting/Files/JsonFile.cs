using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Reporting.Files;

/// <summary>
/// The JSON of result files: a format version first, camel-case keys and values, and numbers that read back exactly.
/// </summary>
internal static class JsonFile
{
    public const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new FiniteNumber(), new VectorAsArray() },
    };

    /// <summary>Writes one object that has the properties of all the <paramref name="parts"/>, in order.</summary>
    public static void Write(TextWriter writer, params object[] parts)
    {
        var document = new JsonObject { ["formatVersion"] = FormatVersion };
        IEnumerable<JsonObject> objects = parts.Select(part => JsonSerializer.SerializeToNode(part, Options)!.AsObject());
        foreach ((string key, JsonNode? value) in objects.SelectMany(properties => properties))
        {
            document[key] = value?.DeepClone();
        }

        writer.Write(document.ToJsonString(Options));
        writer.Write('\n');
    }

    private sealed class FiniteNumber : WriteOnlyConverter<double>
    {
        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize<double?>(writer, double.IsFinite(value) ? value : null);
    }

    private sealed class VectorAsArray : WriteOnlyConverter<Vector3D>
    {
        public override void Write(Utf8JsonWriter writer, Vector3D value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize<double[]>(writer, [value.X, value.Y, value.Z], options);
    }
}

internal abstract class WriteOnlyConverter<T> : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Results are only written.");
}
