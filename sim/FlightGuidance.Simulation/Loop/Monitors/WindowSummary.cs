using System.Collections.Immutable;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>How much of its window a kept formation used.</summary>
/// <param name="Formation">Its name.</param>
/// <param name="Kind">The window's key: roeM or positionM.</param>
/// <param name="HalfWidthsM">The window.</param>
/// <param name="WorstShares">The greatest excursion of any satellite, as a share of each half-width.</param>
/// <param name="LeftAtS">When a satellite was first outside, if one ever was.</param>
/// <param name="LeftBy">That satellite.</param>
internal sealed record WindowSummary(
    string Formation,
    string Kind,
    ImmutableArray<double> HalfWidthsM,
    ImmutableArray<double> WorstShares,
    double? LeftAtS = null,
    string? LeftBy = null)
{
    /// <summary>The sentence for a window that was left.</summary>
    public string Leaving() => $"{LeftBy} left the window of {Formation} at {Seconds(LeftAtS ?? 0)}, and the worst excursion was "
        + $"{Percent(WorstShares.Max(), beside: 1)} of the half-width {Kind}[{WorstShares.IndexOf(WorstShares.Max())}].";
}
