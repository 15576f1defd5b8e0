namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>A distance between two satellites, and when it occurred.</summary>
internal sealed record PairDistance(double DistanceM, string First, string Second, double AtS);

/// <summary>The extremes over all pairs and all times, those between samples included.</summary>
internal sealed record Separations(PairDistance Least, PairDistance LeastRadialNormal, PairDistance Greatest);

/// <summary>What would follow if all thrust stopped at <paramref name="FromS"/>.</summary>
internal sealed record PassiveSafety(double FromS, double DurationS, Separations Separations);
