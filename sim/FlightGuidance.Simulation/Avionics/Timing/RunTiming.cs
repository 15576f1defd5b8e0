using System.Collections.Immutable;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Avionics.Timing;

/// <summary>What the flight code cost on this machine.</summary>
/// <param name="GuidanceCycleUs">The steps that included a guidance cycle, the first among them.</param>
/// <param name="NavigationStepUs">The other steps.</param>
/// <param name="FirstCycleUs">The first guidance cycle.</param>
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
    long Overruns)
{
    /// <summary>Every step, with a guidance cycle or without.</summary>
    public Percentiles TickUs { get; init; }

    /// <summary>The work that guidance counted in its busiest tick, and the bound on that.</summary>
    public TickWork TickWorkPivots { get; init; }

    /// <summary>The longest step as a share of its deadline, which is the one-second tick.</summary>
    public double WorstTickShare { get; init; }

    /// <summary>How many methods the runtime compiled during the steps, at a millisecond or so each.</summary>
    public long CompiledMethods { get; init; }

    /// <summary>The guidance cycles after the first.</summary>
    public Percentiles SteadyCycleUs { get; init; }

    /// <summary>The same by the mode in which they ended, for the modes that occurred.</summary>
    public ImmutableSortedDictionary<FlightMode, Percentiles> SteadyCycleUsByMode { get; init; } =
        ImmutableSortedDictionary<FlightMode, Percentiles>.Empty;

    /// <summary>The time that each part took in those cycles.</summary>
    public ImmutableSortedDictionary<FlightPart, Percentiles> SteadyCycleUsByPart { get; init; } =
        ImmutableSortedDictionary<FlightPart, Percentiles>.Empty;
}

/// <summary>The median, the 99th percentile and the largest value observed; all zero if there was none.</summary>
internal readonly record struct Percentiles(long Count, double P50, double P99, double Max);

/// <summary>Counted work in one tick, set-up included, in pivots over 200 steps.</summary>
/// <param name="Max">The most that was seen.</param>
/// <param name="Bound">The most that the configuration allows.</param>
internal readonly record struct TickWork(long Max, long Bound);
