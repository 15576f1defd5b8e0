namespace FlightGuidance.Simulation.Timing;

/// <summary>What the flight code cost on this machine.</summary>
/// <param name="GuidanceCycleUs">The steps that included a guidance cycle, the first among them.</param>
/// <param name="NavigationStepUs">The other steps.</param>
/// <param name="FirstCycleUs">The first guidance cycle, which in a fresh process includes compiling the code.</param>
/// <param name="Pivots">The simplex pivots of a guidance cycle.</param>
/// <param name="AllocatedBytes">Allocated by flight code after its construction.</param>
/// <param name="FlightMemoryBytes">Allocated by its construction.</param>
/// <param name="Overruns">The ticks whose work ended after the next tick was due.</param>
internal sealed record RunTiming(
    Percentiles GuidanceCycleUs,
    Percentiles NavigationStepUs,
    double FirstCycleUs,
    Percentiles Pivots,
    long AllocatedBytes,
    long FlightMemoryBytes,
    long Overruns);

/// <summary>The median, the 99th percentile and the largest value observed; all zero if there was none.</summary>
internal readonly record struct Percentiles(long Count, double P50, double P99, double Max);
