using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Definition;

/// <summary>
/// How the types of a <see cref="FlightDefinition"/> are spelt in JSON. The compiler generates the metadata, so a new member of
/// the configuration needs nothing here, and the native library can read the file.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata, UseStringEnumConverter = true)]
[JsonSerializable(typeof(FlightDefinition))]
internal sealed partial class FlightContract : JsonSerializerContext
{
    private static readonly Lazy<JsonSerializerOptions> Spelling = new(() => new()
    {
        TypeInfoResolver = Default!.WithAddedModifier(KeepDefaults),
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new NumberConverter(), new VectorConverter() },
    });

    public static JsonTypeInfo<FlightDefinition> Definition =>
        (JsonTypeInfo<FlightDefinition>)Spelling.Value.GetTypeInfo(typeof(FlightDefinition));

    /// <summary>Supplies the schemas of the two types that have converters of their own.</summary>
    public static JsonNode Complete(JsonSchemaExporterContext context, JsonNode schema)
    {
        const string Number = """{ "type": ["number", "string"], "pattern": "^-?Infinity$" }""";
        const string Vector = """{ "type": ["array"], "items": { "type": "number" }, "minItems": 3, "maxItems": 3 }""";
        Type? underlying = Nullable.GetUnderlyingType(context.TypeInfo.Type);
        Type type = underlying ?? context.TypeInfo.Type;
        if (type != typeof(double) && type != typeof(Vector3D))
        {
            return schema;
        }

        JsonNode own = JsonNode.Parse(type == typeof(double) ? Number : Vector)!;
        if (underlying is not null)
        {
            own["type"]!.AsArray().Insert(0, JsonValue.Create("null"));
        }

        return own;
    }

    // The generated code would set every member that a file leaves out to zero, and not to the default that its type declares. A
    // file from before a member was added must keep its meaning, so each record is made first and then given its members.
    private static void KeepDefaults(JsonTypeInfo record)
    {
        if (record.Kind != JsonTypeInfoKind.Object || Nullable.GetUnderlyingType(record.Type) is not null)
        {
            return;
        }

        ParameterInfo[] parameters = [];
        if (!record.Type.IsValueType && record.ConstructorAttributeProvider is ConstructorInfo constructor)
        {
            parameters = constructor.GetParameters();
            record.CreateObject = () =>
                constructor.Invoke([.. parameters.Select(each => each.HasDefaultValue ? each.DefaultValue : null)]);
        }

        foreach (JsonPropertyInfo member in record.Properties.ToArray())
        {
            if (member.AttributeProvider is not PropertyInfo { SetMethod.IsPublic: true } property)
            {
                record.Properties.Remove(member);
                continue;
            }

            member.Set = property.SetValue;
            member.IsRequired |= record.Type.IsValueType
                ? NeedsEveryMember(record.Type) && Nullable.GetUnderlyingType(property.PropertyType) is null
                : parameters.Any(each => each.Name == property.Name && !each.HasDefaultValue);
        }
    }

    // A struct starts as zeros, whatever defaults its constructor has. Only an uplink has members that may be unused.
    private static bool NeedsEveryMember(Type type) => type != typeof(Uplink);

    private sealed class NumberConverter : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType switch
            {
                JsonTokenType.Number when reader.TryGetDouble(out double value) && double.IsFinite(value) => value,
                JsonTokenType.String when reader.ValueTextEquals("Infinity"u8) => double.PositiveInfinity,
                JsonTokenType.String when reader.ValueTextEquals("-Infinity"u8) => double.NegativeInfinity,
                _ => throw new JsonException("It must be a number."),
            };

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteExactValue(value);
    }

    private sealed class VectorConverter : JsonConverter<Vector3D>
    {
        private const string Expected = "It must be a list of three numbers.";

        public override Vector3D Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            Vector3D vector = reader.TokenType == JsonTokenType.StartArray
                ? new(Component(ref reader), Component(ref reader), Component(ref reader))
                : throw new JsonException(Expected);
            return reader.Read() && reader.TokenType == JsonTokenType.EndArray ? vector : throw new JsonException(Expected);
        }

        public override void Write(Utf8JsonWriter writer, Vector3D value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            writer.WriteExactValue(value.X);
            writer.WriteExactValue(value.Y);
            writer.WriteExactValue(value.Z);
            writer.WriteEndArray();
        }

        private static double Component(ref Utf8JsonReader reader) =>
            reader.Read()
                && reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out double value) && double.IsFinite(value)
                ? value
                : throw new JsonException(Expected);
    }
}
