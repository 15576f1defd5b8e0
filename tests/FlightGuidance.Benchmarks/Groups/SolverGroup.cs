using FlightGuidance.Peers;
using FlightGuidance.Simulation.Studies.Bench;
using static FlightGuidance.Benchmarks.Ratio;

namespace FlightGuidance.Benchmarks;

/// <summary>Cold solves of the reference LPs.</summary>
internal sealed class SolverGroup(Bench bench)
{
    private Comparison? _swap;

    /// <summary>One row for each solver and LP that has been timed.</summary>
    public List<string[]> Table { get; } = [];

    /// <summary>The yardstick of the flight code's figures as well.</summary>
    public Comparison SwapComparison => _swap ??= Compare(ReferenceLp.Swap);

    public IEnumerable<Ratio> Swap() => Ratios("swap", SwapComparison, 150);

    public IEnumerable<Ratio> Swarm() => Ratios("swarm", Compare(ReferenceLp.Swarm), 100);

    /// <summary>
    /// The whole plan of the scaling study, whose circle grows with the swarm, and the LP on a circle that does not. On that
    /// one the keep-out binds from 24 satellites on.
    /// </summary>
    public IEnumerable<Ratio> Scaling()
    {
        int[] sizes = bench.IsQuick ? [3, 12] : [3, 12, 48];
        bench.Announce("The scaling study");
        bench.WarmUp(new("A small study", () => ScalingStudy.Measure(sizes[0], default)));
        (int, double)[] plans =
        [
            .. ScalingStudy.Measure(sizes[^1], default)
                .Where(point => sizes.Contains(point.Satellites))
                .Select(point => (point.Satellites, point.Feasible ? point.PlanUs / 1000 : double.NaN)),
        ];
        (int, double)[] programs = Array.ConvertAll(
            sizes, size => (size, bench.MedianMs(Comparison.ColdSolve($"Swarm of {size}", new(ReferenceProblems.Swarm(size))))));
        return [.. Growth("Swarm plan", plans), .. Growth("Swarm LP on the 200 m circle", programs)];
    }

    private static IEnumerable<Ratio> Growth(string name, (int Size, double Ms)[] times) =>
        times.Zip(times.Skip(1), (small, large) => new Ratio(
            $"{name}, time per pair: {large.Size} satellites over {small.Size}",
            large.Ms / Pairs(large.Size) / (small.Ms / Pairs(small.Size)),
            $"{Rounded(large.Ms)} ms for {Pairs(large.Size)} pairs, {Rounded(small.Ms)} ms for {Pairs(small.Size)}")
        { AtMost = 1 });

    private static int Pairs(int satellites) => satellites * (satellites - 1) / 2;

    private static IEnumerable<Ratio> Ratios(string name, Comparison comparison, double target) =>
    [
        new(
            $"Cold {name} LP: times faster than the fastest peer",
            comparison.FastestPeer.Ms / comparison.FlightMs,
            $"{Rounded(comparison.FlightMs)} ms, {comparison.FastestPeer.Name} {Rounded(comparison.FastestPeer.Ms)} ms")
        { AtLeast = target },
        new(
            $"Cold {name} LP: relative difference of the optimum",
            comparison.GreatestDifference,
            "the greatest over the OR-Tools back ends")
        { AtMost = 1e-7, IsOfCorrectness = true },
    ];

    private Comparison Compare(ReferenceLp lp)
    {
        var comparison = new Comparison(bench, lp);
        Table.AddRange(comparison.Table);
        return comparison;
    }
}
