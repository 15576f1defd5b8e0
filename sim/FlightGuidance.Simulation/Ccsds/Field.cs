namespace FlightGuidance.Simulation.Ccsds;

/// <summary>One keyword and its value: what KVN and XML messages have in common.</summary>
/// <param name="Keyword">In upper case.</param>
/// <param name="Value">Without its unit.</param>
/// <param name="Unit">The unit, if the file states one.</param>
/// <param name="Line">Counted from 1.</param>
internal readonly record struct Field(string Keyword, string Value, string? Unit, int Line)
{
    /// <summary>Opens each segment of an OEM.</summary>
    public const string SegmentStart = "META_START";

    public const string Epoch = "EPOCH";

    /// <summary>The keywords of a state's components, in order.</summary>
    public static IReadOnlyList<string> Components { get; } = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

    public FormatException Error(string problem) => ErrorAt(Line, problem);

    public static FormatException ErrorAt(int line, string problem) => new($"line {line}: {problem}");
}
