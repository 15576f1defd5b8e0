using System.Globalization;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;

/// <summary>One keyword and its value: what KVN, XML, JSON and CSV messages have in common.</summary>
/// <param name="Keyword">In upper case.</param>
/// <param name="Value">Without its unit.</param>
/// <param name="Unit">The unit, if the file states one.</param>
/// <param name="Line">Counted from 1.</param>
internal readonly record struct MessageField(string Keyword, string Value, string? Unit, int Line)
{
    /// <summary>Opens each segment of an OEM.</summary>
    public const string SegmentStart = "META_START";

    public const string Epoch = "EPOCH";

    public const string TruncationHint = "The file seems to be truncated: it is cut off in mid-line.";

    /// <summary>The keywords of a state's components, in order.</summary>
    public static IReadOnlyList<string> Components { get; } = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

    /// <summary>Whether the text ends with this value, with not even a line end after it.</summary>
    public bool EndsText { get; init; }

    /// <summary>The kind of message that this field opens, such as OEM, if it opens one.</summary>
    public string? MessageKind => Keyword.Split('_') is ["CCSDS", var kind, "VERS"] ? kind : null;

    public static MessageField Version(string kind, string version, int line) => new($"CCSDS_{kind}_VERS", version, null, line);

    /// <param name="unit">The only unit that the file may state, or an empty one for a pure number.</param>
    public double Number(string unit)
    {
        const double Largest = 1e12;
        if (unit.Length > 0 && Unit is not null && !Unit.Trim().Equals(unit, StringComparison.OrdinalIgnoreCase))
        {
            throw Error($"{Keyword} must be in {unit}, but its unit is {UserText.Quote(Unit.ToLowerInvariant())}.");
        }

        return double.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) < Largest
            ? value
            : throw Error($"{Keyword} must be a number{(unit.Length > 0 ? " of " : "")}{unit}, but is {UserText.Quote(Value)}."
                + (Value.Contains(',') ? $" {UserText.DecimalCommaHint}" : ""));
    }

    public FormatException Error(string problem) => ErrorAt(Line, problem);

    public static FormatException ErrorAt(int line, string problem) => new($"line {line}: {problem}");
}
