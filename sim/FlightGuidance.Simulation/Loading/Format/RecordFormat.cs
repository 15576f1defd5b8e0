using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Format;

/// <summary>A record of the scenario model, as an object with one member for each of its <see cref="KeyAttribute"/>s.</summary>
/// <remarks>
/// A <c>kind</c> key, declared first, selects among the other keys. A <c>preset</c> key names the static property that
/// the others override, and may stand alone in place of the object.
/// </remarks>
internal sealed class RecordFormat : ValueFormat
{
    public const string PresetKey = "preset";
    private const string KindKey = "kind";

    private static readonly MethodInfo Clone =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!;

    private readonly Type _type;
    private readonly RecordKey[] _keys;
    private readonly RecordKey? _kind;
    private readonly RecordKey? _preset;

    public RecordFormat(Type type)
    {
        _type = type;
        _keys = [.. type.GetProperties()
            .Where(property => property.IsDefined(typeof(KeyAttribute)))
            .OrderBy(property => property.MetadataToken)
            .Select(property => new RecordKey(property, property.GetCustomAttribute<KeyAttribute>()!))];
        _kind = Array.Find(_keys, key => key.Name == KindKey);
        _preset = Array.Find(_keys, key => key.Name == PresetKey);
    }

    public static RecordFormat OfScenario { get; } = new(typeof(Scenario));

    public IReadOnlyList<RecordKey> Keys => _keys;

    public override string Expected => _preset is null ? "an object in braces" : $"an object or {_preset.Format.Expected}";

    public override object Placeholder
    {
        get
        {
            object record = Activator.CreateInstance(_type)!;
            foreach (RecordKey key in _keys.Where(key => key.IsAlwaysRequired))
            {
                key.Property.SetValue(record, key.Format.Placeholder);
            }

            return record;
        }
    }

    public static PropertyInfo? EntryName(Type type) =>
        Array.Find(type.GetProperties(), property => property.IsDefined(typeof(EntryNameAttribute)));

    /// <summary>An object's members, after refusing any whose key repeats in any letter case.</summary>
    public static List<SourceValue> DistinctMembers(SourceValue source, string path, LoadDiagnostics diagnostics)
    {
        var seen = new Dictionary<string, SourceValue>(StringComparer.OrdinalIgnoreCase);
        List<SourceValue> members = [];
        foreach (SourceValue member in source.Children.TakeWhile(_ => !diagnostics.HasReachedLimit))
        {
            if (seen.TryAdd(member.Name, member))
            {
                members.Add(member);
                continue;
            }

            string first = seen[member.Name].IsOverride ? "" : $" (first on line {seen[member.Name].Line})";
            diagnostics.AddError(
                LoadDiagnostics.JoinPath(path, member.Name), $"duplicate key{first}. Keep one of the two.", member);
        }

        return members;
    }

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        if (_preset is not null && source.Kind == JsonValueKind.String)
        {
            return ReadPreset(source, path, diagnostics);
        }

        if (source.Kind != JsonValueKind.Object)
        {
            return Refuse(source, path, diagnostics);
        }

        object record = RecordWithDefaults(source, path, inherited);
        Dictionary<RecordKey, SourceValue> given = MatchKeys(source, path, diagnostics, out HashSet<string?> misspelt);
        object? kind = null;
        foreach (RecordKey key in _keys)
        {
            string keyPath = LoadDiagnostics.JoinPath(path, key.Name);
            SourceValue? member = given.GetValueOrDefault(key);
            if (member is null && key.IsRequiredFor(kind))
            {
                ReportMissing(key, keyPath, diagnostics, misspelt.Contains(key.Name));
            }
            else if (member is not null && key.BelongsTo(kind))
            {
                ReadKey(record, key, member, keyPath, diagnostics);
            }
            else if (member is not null && (member.IsOverride || source.Member(KindKey)?.IsOverride != true))
            {
                // The condition above lets `--set` change the kind: the file's keys for the old kind are then ignored.
                diagnostics.AddError(
                    keyPath, $"this key is only for the kind {key.KindNames}, and the kind is {JsonName($"{kind}")}.", member);
            }

            if (key == _kind && diagnostics.AreValid(keyPath))
            {
                kind = key.Property.GetValue(record);
            }
        }

        return record;
    }

    public override void Write(Utf8JsonWriter writer, object value)
    {
        object? kind = _kind?.Property.GetValue(value);
        writer.WriteStartObject();
        foreach (RecordKey key in _keys.Where(key => !key.Declaration.Shorthand && key.BelongsTo(kind)))
        {
            if (key.Property.GetValue(value) is { } member)
            {
                writer.WritePropertyName(key.Name);
                key.Format.Write(writer, member);
            }
            else if (key.Declaration.NullWord is { } word)
            {
                writer.WriteString(key.Name, word);
            }
        }

        writer.WriteEndObject();
    }

    public override JsonObject Schema()
    {
        var properties = new JsonObject();
        foreach (RecordKey key in _keys)
        {
            JsonObject property = key.Format.Schema();
            property.Insert(
                0, "description", key.Declaration.Description + (key.KindNames is null ? "" : $" For the kind {key.KindNames}."));
            properties[key.Name] = property;
        }

        var schema = new JsonObject { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = properties };
        if (_keys.Any(key => key.IsAlwaysRequired))
        {
            schema.Insert(1, "required", StringArray(_keys.Where(key => key.IsAlwaysRequired).Select(key => key.Name)));
        }

        return _preset is null ? schema : AnyOf(_preset.Format.Schema(), schema);
    }

    private static void ReadKey(object record, RecordKey key, SourceValue member, string path, LoadDiagnostics diagnostics)
    {
        diagnostics.RecordSource(path, member);
        if (key.Declaration.NullWord is { } word && member.IsWord(word))
        {
            key.Property.SetValue(record, null);
        }
        else if (key.Format.Read(member, path, diagnostics, key.Property.GetValue(record)) is { } value)
        {
            key.Property.SetValue(record, value);
        }
    }

    private static void ReportMissing(RecordKey key, string path, LoadDiagnostics diagnostics, bool alreadySuggested)
    {
        if (alreadySuggested)
        {
            diagnostics.MarkInvalid(path);
            return;
        }

        string[] inner =
            [.. (key.Format as RecordFormat)?.Keys.Where(other => other.IsAlwaysRequired).Select(other => other.Name) ?? []];
        string holding = inner.Length == 0 ? "" : $" with {string.Join(", ", inner)}";
        diagnostics.AddError(path, $"this required key is missing; expected {key.Format.Expected}{holding}.");
    }

    /// <summary>A fresh record that holds the values which the object's keys override.</summary>
    private object RecordWithDefaults(SourceValue source, string path, object? inherited)
    {
        if (_preset is not null)
        {
            // A preset that does not exist is reported when its key is read.
            SourceValue? name = source.Member(PresetKey);
            inherited = name is null ? null : ReadPreset(name, path, new LoadDiagnostics(""));
        }

        return inherited is null ? Placeholder : Clone.Invoke(inherited, null)!;
    }

    private object? ReadPreset(SourceValue name, string path, LoadDiagnostics diagnostics) =>
        _preset!.Format.Read(name, path, diagnostics) is { } preset ? _type.GetProperty($"{preset}")!.GetValue(null) : null;

    /// <summary>The members by key. A null counts as left out.</summary>
    private Dictionary<RecordKey, SourceValue> MatchKeys(
        SourceValue source, string path, LoadDiagnostics diagnostics, out HashSet<string?> misspelt)
    {
        Dictionary<RecordKey, SourceValue> given = [];
        string[] names = Array.ConvertAll(_keys, key => key.Name);
        misspelt = [];
        foreach (SourceValue member in DistinctMembers(source, path, diagnostics).TakeWhile(_ => !diagnostics.HasReachedLimit))
        {
            if (Array.Find(_keys, key => member.IsNamed(key.Name)) is not { } match)
            {
                misspelt.Add(UserText.NearestName(member.Name, names));
                diagnostics.AddError(
                    LoadDiagnostics.JoinPath(path, member.Name),
                    $"unknown key. {UserText.SuggestAlternatives(member.Name, names)}",
                    member);
            }
            else if (member.Kind != JsonValueKind.Null)
            {
                given[match] = member;
            }
        }

        return given;
    }
}
