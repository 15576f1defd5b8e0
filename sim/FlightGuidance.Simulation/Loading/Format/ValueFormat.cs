using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Time;
using FlightGuidance.SpaceEnvironment.Weather;

namespace FlightGuidance.Simulation.Loading.Format;

/// <summary>How one sort of value is read, written and described in the schema, kept together so that the three agree.</summary>
internal abstract class ValueFormat
{
    /// <summary>What is allowed, in words that can follow "expected".</summary>
    public abstract string Expected { get; }

    /// <summary>A substitute for a value that could not be read, so that the other checks can go on.</summary>
    public virtual object? Placeholder => null;

    public static ValueFormat For(Type type, KeyAttribute key)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ImmutableArray<>))
        {
            Type entry = type.GenericTypeArguments[0];
            Type format = RecordFormat.EntryName(entry) is null ? typeof(ListFormat<>) : typeof(MapFormat<>);
            return (ValueFormat)Activator.CreateInstance(format.MakeGenericType(entry), For(entry, key))!;
        }

        return type switch
        {
            _ when type == typeof(double) || type == typeof(int) || type == typeof(long) => new NumberFormat(type, key),
            _ when type == typeof(bool) => new BooleanFormat(),
            _ when type == typeof(string) => new TextFormat(key.Text),
            _ when type == typeof(Instant) => new EpochFormat(),
            _ when type == typeof(BodyAxes) => new AxesFormat(),
            _ when type == typeof(Vector3D) => new VectorFormat(key),
            _ when type == typeof(RelativeElements) => new RelativeElementsFormat(key),
            _ when type == typeof(Interval) => new IntervalFormat(key),
            _ when type == typeof(InertiaTensor) => new InertiaFormat(key),
            _ when type == typeof(SpaceWeatherTable) => new SpaceWeatherFormat(),
            _ when type.IsEnum => new EnumFormat(type),
            _ => new RecordFormat(type),
        };
    }

    /// <summary>The name that a property or an enum member has in the file.</summary>
    public static string JsonName(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);

    /// <summary>
    /// The value, or null after adding a problem. An object's missing keys come from <paramref name="inherited"/>.
    /// </summary>
    public abstract object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null);

    public abstract void Write(Utf8JsonWriter writer, object value);

    public abstract JsonObject Schema();

    protected static JsonObject AnyOf(params JsonNode[] schemas) => new() { ["anyOf"] = new JsonArray(schemas) };

    protected static JsonArray StringArray(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    protected object? Refuse(SourceValue source, string path, LoadDiagnostics diagnostics, string? hint = null)
    {
        diagnostics.AddError(path, $"expected {Expected}, but found {source}.{(hint is null ? "" : " ")}{hint}", source);
        return null;
    }
}
