using System.Collections.Immutable;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Format;

internal sealed class ListFormat<T>(ValueFormat entries) : ValueFormat
{
    public override string Expected => $"a list in square brackets, within the limit of {ScenarioLimits.ListEntries} entries";

    public override object Placeholder => ImmutableArray<T>.Empty;

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        if (source.Kind != JsonValueKind.Array || source.Children.Count > ScenarioLimits.ListEntries)
        {
            return Refuse(source, path, diagnostics);
        }

        // An entry that cannot be read keeps its place, so that the paths of later problems stay right.
        return source.Children.Select((child, index) =>
        {
            diagnostics.RecordSource($"{path}[{index}]", child);
            return (entries.Read(child, $"{path}[{index}]", diagnostics) ?? entries.Placeholder) is T entry ? entry : default!;
        }).ToImmutableArray();
    }

    public override void Write(Utf8JsonWriter writer, object value)
    {
        writer.WriteStartArray();
        foreach (T entry in (ImmutableArray<T>)value)
        {
            entries.Write(writer, entry!);
        }

        writer.WriteEndArray();
    }

    public override JsonObject Schema() => new() { ["type"] = "array", ["items"] = entries.Schema() };
}

/// <summary>A list of records, written as an object whose keys are their names.</summary>
internal sealed class MapFormat<T>(ValueFormat entries) : ValueFormat
{
    private readonly PropertyInfo _name = RecordFormat.EntryName(typeof(T))!;

    public override string Expected => $"an object with an entry for each name, within the limit of {ScenarioLimits.ListEntries}";

    public override object Placeholder => ImmutableArray<T>.Empty;

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        if (source.Kind != JsonValueKind.Object || source.Children.Count > ScenarioLimits.ListEntries)
        {
            return Refuse(source, path, diagnostics);
        }

        return RecordFormat.DistinctMembers(source, path, diagnostics).Select(member =>
        {
            string entryPath = LoadDiagnostics.JoinPath(path, member.Name);
            diagnostics.RecordSource(entryPath, member);
            new TextFormat(TextForm.Line).Read(new(JsonValueKind.String, member.Name, member.Line), entryPath, diagnostics);
            object entry = entries.Read(member, entryPath, diagnostics) ?? entries.Placeholder!;
            _name.SetValue(entry, member.Name);
            return (T)entry;
        }).ToImmutableArray();
    }

    public override void Write(Utf8JsonWriter writer, object value)
    {
        writer.WriteStartObject();
        foreach (T entry in (ImmutableArray<T>)value)
        {
            writer.WritePropertyName((string)_name.GetValue(entry)!);
            entries.Write(writer, entry!);
        }

        writer.WriteEndObject();
    }

    public override JsonObject Schema() => new() { ["type"] = "object", ["additionalProperties"] = entries.Schema() };
}
