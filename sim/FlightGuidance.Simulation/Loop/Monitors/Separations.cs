using System.Collections.Immutable;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>A distance between two satellites, and when it occurred.</summary>
internal sealed record PairDistance(double DistanceM, string First, string Second, double AtS);

/// <summary>The extremes over all pairs and all times, those between samples included.</summary>
internal sealed record Separations(PairDistance Least, PairDistance LeastRadialNormal, PairDistance Greatest);

/// <summary>What would follow if all thrust stopped at <paramref name="FromS"/>.</summary>
internal sealed record PassiveSafety(double FromS, double DurationS, Separations Separations)
{
    /// <summary>The satellites that re-enter during the drift, in that order. The others drift on.</summary>
    public ImmutableArray<DriftReentry> Reentries { get; init; } = [];

    /// <summary>True if re-entries left no pair, so that <see cref="DurationS"/> is less than was asked for.</summary>
    public bool IsCutShort { get; init; }

    /// <summary>Such as "A re-enters at 900 s and B at 960 s".</summary>
    public string ReentriesInWords() => string.Join(
        " and ",
        Reentries.Select((each, index) => $"{each.Satellite}{(index == 0 ? " re-enters" : "")} at {Figures.Seconds(each.AtS)}"));
}

internal sealed record DriftReentry(string Satellite, double AtS);
