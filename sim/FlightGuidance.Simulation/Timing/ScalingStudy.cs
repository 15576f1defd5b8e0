using System.Collections.Immutable;
using System.Diagnostics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Runs;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Truth;

namespace FlightGuidance.Simulation.Timing;

/// <summary>The cost of planning the swarm at one size.</summary>
/// <param name="Satellites">The size.</param>
/// <param name="RadiusM">The radius of the projected circular orbit.</param>
/// <param name="Feasible">Whether a plan was found.</param>
/// <param name="DeltaVMps">The plan's total.</param>
/// <param name="Pivots">The simplex pivots spent on it.</param>
/// <param name="PlanUs">The median time of a whole cold plan, with its models and corrections.</param>
/// <param name="FlightMemoryBytes">What a flight computer for this swarm allocates.</param>
internal sealed record ScalingPoint(
    int Satellites, double RadiusM, bool Feasible, double DeltaVMps, long Pivots, double PlanUs, long FlightMemoryBytes)
{
    public double PlanUsPerPair => PlanUs / (Satellites * (Satellites - 1) / 2.0);
}

/// <summary>The paper's scaling study: a swarm goes from a line to a projected circular orbit.</summary>
internal static class ScalingStudy
{
    private const int Repeats = 3;
    private const double PaperRadiusM = 200;
    private const double KeepOutM = 20;
    private const double SlotSpacingM = 1.25 * KeepOutM;

    /// <summary>The paper's 2 to 12, and on to 48.</summary>
    public static ImmutableArray<int> Sizes { get; } = [.. Enumerable.Range(2, 11), 16, 24, 32, 48];

    public static ScalingPoint[] Measure(int largestSwarm, CancellationToken cancel) =>
        [.. Sizes.Where(size => size <= largestSwarm).Select(size => MeasureOne(size, cancel))];

    private static ScalingPoint MeasureOne(int satellites, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();

        // The slots scale with the radius, so one trial gives the radius at which the closest two are far enough apart.
        double closestM = new SeparationTracker(0, Planner(Swarm(satellites, PaperRadiusM)).Plan().Targets).Least.DistanceM;
        double radiusM = Math.Ceiling(PaperRadiusM * Math.Max(1, SlotSpacingM / closestM));
        FlightConfiguration configuration = Swarm(satellites, radiusM);

        (ManoeuvrePlan plan, double planUs) = Enumerable.Range(0, Repeats)
            .Select(_ => TimePlan(configuration))
            .OrderBy(trial => trial.Us)
            .ElementAt(Repeats / 2);
        long memoryBytes = new FlightTimer(configuration).FlightMemoryBytes;
        return new(satellites, radiusM, plan.Feasible, plan.DeltaVMps.Sum(), plan.Pivots, planUs, memoryBytes);
    }

    private static ManoeuvrePlanner Planner(FlightConfiguration configuration) => new(configuration, 0);

    private static (ManoeuvrePlan Plan, double Us) TimePlan(FlightConfiguration configuration)
    {
        long began = Stopwatch.GetTimestamp();
        ManoeuvrePlan plan = Planner(configuration).Plan();
        return (plan, Stopwatch.GetElapsedTime(began).TotalMicroseconds);
    }

    private static FlightConfiguration Swarm(int satellites, double radiusM) => PlanRun.Configuration(ScenarioLoader.Load(
        "swarm-12",
        [
            FormattableString.Invariant($"satellites[0].count={satellites}"),
            FormattableString.Invariant($"formations.circle.generator.radiusM={radiusM}"),
        ]));
}
