using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading;

/// <summary>A scenario as it was written, which can be loaded many times with different overrides.</summary>
/// <param name="Text">Its JSON.</param>
/// <param name="Origin">What messages call it.</param>
/// <param name="Folder">What the files that it names are relative to.</param>
/// <param name="IsEncodingGuessed">True if its file was not Unicode.</param>
internal sealed record ScenarioText(string Text, string Origin, string Folder, bool IsEncodingGuessed = false)
{
    /// <summary>The key whose value is the path of an orbit file.</summary>
    public const string FileKey = "file";

    /// <summary>Reads the file of that name if there is one, else the bundled scenario.</summary>
    public static ScenarioText Open(string fileOrBundledName)
    {
        if (!File.Exists(fileOrBundledName) && BundledScenarios.Find(fileOrBundledName) is { } bundled)
        {
            return new(BundledScenarios.Text(bundled), bundled, "");
        }

        if (!Path.Exists(fileOrBundledName))
        {
            throw new BadInputException(
                $"{fileOrBundledName}: there is no such file or bundled scenario. "
                + UserText.SuggestAlternatives(fileOrBundledName, BundledScenarios.Names));
        }

        (string text, bool isGuessed) = UserText.ReadFile(fileOrBundledName, ScenarioLimits.FileBytes);
        return new(text, fileOrBundledName, Path.GetDirectoryName(fileOrBundledName) ?? "", isGuessed);
    }

    /// <summary>With the overrides applied and full paths, so that it loads from any folder. No default is filled in.</summary>
    public string ToStandaloneJson(IEnumerable<string> overrides)
    {
        SourceValue root = SourceParser.Parse(Text, Origin);
        root.Children.RemoveAll(member => member.IsNamed(ScenarioWriter.SchemaKey));
        foreach (string assignment in overrides)
        {
            Overrides.Apply(root, assignment);
        }

        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(
            bytes, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            Write(json, root);
        }

        return $"{Encoding.UTF8.GetString(bytes.WrittenSpan)}\n";
    }

    /// <summary>A file that an override names is relative to the working folder.</summary>
    private string FullPathOf(SourceValue file) => Path.GetFullPath(Path.Combine(file.IsOverride ? "" : Folder, file.Text));

    private void Write(Utf8JsonWriter json, SourceValue value)
    {
        switch (value.Kind)
        {
            case JsonValueKind.Object:
                json.WriteStartObject();
                foreach (SourceValue member in value.Children)
                {
                    json.WritePropertyName(member.Name);
                    Write(json, member);
                }

                json.WriteEndObject();
                break;
            case JsonValueKind.Array:
                json.WriteStartArray();
                value.Children.ForEach(entry => Write(json, entry));
                json.WriteEndArray();
                break;
            case JsonValueKind.String:
                json.WriteStringValue(value.IsNamed(FileKey) ? FullPathOf(value) : value.Text);
                break;
            default:
                json.WriteRawValue(value.Text);
                break;
        }
    }
}
