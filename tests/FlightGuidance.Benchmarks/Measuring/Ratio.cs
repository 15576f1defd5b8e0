namespace FlightGuidance.Benchmarks;

/// <summary>A measured figure beside its target, if it has one.</summary>
/// <param name="Figure">What was measured.</param>
/// <param name="Value">The result.</param>
/// <param name="From">The measurements that it was worked out from.</param>
internal sealed record Ratio(string Figure, double Value, string From = "")
{
    public double? AtLeast { get; init; }

    public double? AtMost { get; init; }

    /// <summary>
    /// True if a miss means a wrong result, which fails the benchmark. A missed goal for speed is only reported.
    /// </summary>
    public bool IsOfCorrectness { get; init; }

    public bool IsMet => (AtLeast is null || Value >= AtLeast) && (AtMost is null || Value <= AtMost);

    public string[] Cells =>
        [Figure, Rounded(Value), Target, Target.Length == 0 ? "" : IsMet ? "yes" : IsOfCorrectness ? "WRONG" : "no", From];

    private string Target => AtLeast is { } least ? $"at least {least}" : AtMost is { } most ? $"at most {most}" : "";

    public static string Rounded(double value) => double.IsNaN(value) ? "-" : value >= 100 ? $"{value:0}" : $"{value:G3}";
}
