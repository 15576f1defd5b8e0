using System.Collections.Immutable;
using System.Diagnostics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Studies.Bench;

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

/// <summary>
/// The paper's scaling study: a swarm goes from a line to a projected circular orbit. As in the paper, each plan is refined
/// from one start, so that the times show the size of the problem and not the length of a search.
/// </summary>
internal static class ScalingStudy
{
    private const int Repeats = 3;
    private const int PaperSatellites = 12;
    private const double PaperRadiusM = 200;

    /// <summary>The paper's 2 to 12, and on to 48.</summary>
    public static ImmutableArray<int> Sizes { get; } = [.. Enumerable.Range(2, PaperSatellites - 1), 16, 24, 32, 48];

    public static ScalingPoint[] Measure(int largestSwarm, CancellationToken cancel) =>
        [.. Sizes.Where(size => size <= largestSwarm).Select(size => MeasureOne(size, cancel))];

    private static ScalingPoint MeasureOne(int satellites, CancellationToken cancel)
    {
        // The paper's circle is too small for many more slots, and a radius in proportion to their number would be beyond the
        // thrusters. So the radius grows with the square root.
        double radiusM = Math.Ceiling(PaperRadiusM * Math.Sqrt(Math.Max(1, (double)satellites / PaperSatellites)));
        FlightConfiguration configuration = PlanRun.Configuration(ScenarioLoader.Load(
            "swarm-12",
            [
                FormattableString.Invariant($"satellites[0].count={satellites}"),
                FormattableString.Invariant($"formations.circle.generator.radiusM={radiusM}"),
                "guidance.searchStarts=1",
            ]));

        (ManoeuvrePlan plan, double planUs) = Enumerable.Range(0, Repeats)
            .Select(_ => TimePlan(configuration, cancel))
            .OrderBy(trial => trial.Us)
            .ElementAt(Repeats / 2);
        long memoryBytes = new FlightTimer(configuration).FlightMemoryBytes;
        return new(satellites, radiusM, plan.Feasible, plan.DeltaVMps.Sum(), plan.Pivots, planUs, memoryBytes);
    }

    private static (ManoeuvrePlan Plan, double Us) TimePlan(FlightConfiguration configuration, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        long began = Stopwatch.GetTimestamp();
        ManoeuvrePlan plan = new ManoeuvrePlanner(configuration, 0).Plan();
        return (plan, Stopwatch.GetElapsedTime(began).TotalMicroseconds);
    }
}
