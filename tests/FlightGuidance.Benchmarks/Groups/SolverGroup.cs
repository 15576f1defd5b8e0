using FlightGuidance.Optimization;
using FlightGuidance.Peers;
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

    public IEnumerable<Ratio> Swap() => Ratios("swap", SwapComparison, 30);

    public IEnumerable<Ratio> Swarm() => Ratios("swarm", Compare(ReferenceLp.Swarm), 100);

    public IEnumerable<Ratio> Scaling()
    {
        int[] sizes = bench.IsQuick ? [3, 12] : [3, 12, 48];
        (int Size, int Pairs, double Ms)[] times = Array.ConvertAll(sizes, size =>
        {
            FuelProblem problem = ReferenceProblems.Swarm(size);
            return (size, problem.Pairs.Length, bench.MedianMs(Comparison.ColdSolve($"Swarm of {size}", new(problem))));
        });
        return times.Zip(times.Skip(1), (small, large) => new Ratio(
            $"Swarm LP, time per pair: {large.Size} satellites over {small.Size}",
            large.Ms / large.Pairs / (small.Ms / small.Pairs),
            $"{Rounded(large.Ms)} ms for {large.Pairs} pairs, {Rounded(small.Ms)} ms for {small.Pairs}")
        { AtMost = 1 });
    }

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
        { AtMost = 1e-7 },
    ];

    private Comparison Compare(ReferenceLp lp)
    {
        var comparison = new Comparison(bench, lp);
        Table.AddRange(comparison.Table);
        return comparison;
    }
}
