using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Loading.Format;

internal sealed class BooleanFormat : ValueFormat
{
    public override string Expected => "true or false";

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null) =>
        bool.TryParse(source.Text, out bool value) ? value : Refuse(source, path, diagnostics);

    public override void Write(Utf8JsonWriter writer, object value) => writer.WriteBooleanValue((bool)value);

    public override JsonObject Schema() => new() { ["type"] = "boolean" };
}

internal sealed class TextFormat(TextForm form) : ValueFormat
{
    public override string Expected => form == TextForm.Prose
        ? $"text in quotes, of at most {Longest} characters and no control characters but line ends and tabs"
        : $"text in quotes, of 1 to {Longest} characters and no control characters";

    public override object Placeholder => "";

    private int Longest => (form == TextForm.Prose ? 10 : 1) * ScenarioLimits.TextLength;

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        bool isText = source.Kind == JsonValueKind.String
            || (source.Kind == JsonValueKind.Number && (source.IsOverride || form == TextForm.LineOrNumber));
        bool hasForm = form == TextForm.Prose
            ? !source.Text.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t'))
            : !string.IsNullOrWhiteSpace(source.Text) && !source.Text.Any(char.IsControl);
        return isText && hasForm && source.Text.Length <= Longest ? source.Text : Refuse(source, path, diagnostics);
    }

    public override void Write(Utf8JsonWriter writer, object value) => writer.WriteStringValue((string)value);

    public override JsonObject Schema() => new()
    {
        ["type"] = form == TextForm.LineOrNumber ? StringArray(["string", "integer"]) : "string",
        ["minLength"] = form == TextForm.Prose ? 0 : 1,
        ["maxLength"] = Longest,
    };
}

/// <summary>ISO 8601 only, since 01/02/2026 is two different days. A time with no zone is UTC.</summary>
internal sealed partial class EpochFormat : ValueFormat
{
    private static readonly string[] Patterns = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd"];

    public override string Expected =>
        $"a date and time such as \"2026-01-01T00:00:00Z\", in the years {InputLimits.FirstYear} to {InputLimits.LastYear}";

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        string text = source.Text.Trim().Replace(' ', 'T').ToUpperInvariant();

        // The framework reads neither a leap second nor the many decimals of a time pasted from an ephemeris.
        Group seconds = Seconds().Match(text).Groups["seconds"];
        text = seconds.Success ? text.Remove(seconds.Index, seconds.Length).Insert(seconds.Index, "00") : text;
        if (!DateTimeOffset.TryParseExact(text, Patterns, CultureInfo.InvariantCulture, Utc, out DateTimeOffset epoch)
            || epoch.Year is < InputLimits.FirstYear or > InputLimits.LastYear)
        {
            return Refuse(source, path, diagnostics);
        }

        decimal secondsS = seconds.Success ? decimal.Parse(seconds.ValueSpan, CultureInfo.InvariantCulture) : 0;
        return secondsS >= 60 && !LeapSeconds.LeapSecondFollows(epoch.UtcDateTime.AddSeconds(59))
            ? Refuse(source, path, diagnostics, "No leap second is known at that time.")
            : Instant.FromUtc(epoch.UtcDateTime, secondsS);
    }

    public override void Write(Utf8JsonWriter writer, object value) => writer.WriteStringValue(((Instant)value).ToString());

    public override JsonObject Schema() => new() { ["type"] = "string", ["pattern"] = "^[0-9]{4}-[0-9]{2}-[0-9]{2}" };

    [GeneratedRegex(@"T[0-9]{2}:[0-9]{2}:(?<seconds>([0-5][0-9]|60)(\.[0-9]{0,20})?)(?![0-9.])")]
    private static partial Regex Seconds();
}

/// <summary>A member of an enum, in any letter case.</summary>
internal sealed class EnumFormat(Type type) : ValueFormat
{
    private readonly string[] _words = Array.ConvertAll(Enum.GetNames(type), JsonName);

    public override string Expected => $"one of {string.Join(", ", _words)}";

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        if (Array.Find(_words, source.IsWord) is { } word)
        {
            return Enum.Parse(type, word, ignoreCase: true);
        }

        return Refuse(
            source, path, diagnostics,
            UserText.NearestName(source.Text, _words) is { } near ? $"Did you mean \"{near}\"?" : null);
    }

    public override void Write(Utf8JsonWriter writer, object value) => writer.WriteStringValue(JsonName(value.ToString()!));

    public override JsonObject Schema() => new() { ["enum"] = StringArray(_words) };
}

/// <summary>Body axes, by the RTN axis along which each lies in Earth pointing, or as X, Y and Z.</summary>
internal sealed class AxesFormat : ValueFormat
{
    public override string Expected => AxisLetters.Expected;

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null) =>
        source.Kind == JsonValueKind.String && AxisLetters.Parse(source.Text) is { } axes
            ? axes
            : Refuse(source, path, diagnostics);

    public override void Write(Utf8JsonWriter writer, object value) => writer.WriteStringValue(AxisLetters.Of((BodyAxes)value));

    public override JsonObject Schema() => new()
    {
        ["type"] = "string",
        ["pattern"] = $"^([{AxisLetters.Rtn}]{{1,3}}|[{AxisLetters.Body}]{{1,3}}|all|none)$",
        ["examples"] = StringArray(["TN", "RTN", "R", "T", "N"]),
    };
}
