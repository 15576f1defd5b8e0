using FlightGuidance.Simulation.Loading;
using static FlightGuidance.Benchmarks.Ratio;

namespace FlightGuidance.Benchmarks;

/// <summary>
/// What a user waits for: whole commands, each in a new process, beside those of another build if one is given.
/// </summary>
internal sealed class WaitGroup(Bench bench, Build? baseline)
{
    private const string Swap = "epm-to-cspm-10m";
    private const string Rings = "ring-12";

    private readonly Build _current = Build.Current(bench);

    private int Repeats => bench.IsQuick ? 1 : 5;

    public IEnumerable<Ratio> NewProcess()
    {
        double freshUs = Median(() => _current.Execute("run loss-of-a").WorstCycleUs);
        double warmUs = Median(() => _current.Execute("bench loss-of-a --scaling 2").WorstCycleUs);
        string theirs = baseline is null ? "" : $"; baseline {Rounded(baseline.Execute("run loss-of-a").WorstCycleUs / 1000)} ms";
        yield return new(
            "Worst cycle of loss-of-a: a new process over a warm one",
            freshUs / warmUs,
            $"{Rounded(freshUs / 1000)} ms, {Rounded(warmUs / 1000)} ms{theirs}")
        { AtMost = 2 };
    }

    public IEnumerable<Ratio> AgainstBaseline()
    {
        if (baseline is null)
        {
            yield break;
        }

        (LoadedPlanner ourPlanner, LoadedPlanner theirPlanner) = (new(_current), new(baseline));
        string swap = BundledScenarios.Text(Swap);
        bench.WarmUp(new("The planners", () => _ = (ourPlanner.Plan(swap), theirPlanner.Plan(swap))));
        foreach ((int count, int radiusM) in new[] { (12, 60), (24, 120) })
        {
            (Build.Outcome ours, Build.Outcome theirs) = Both(Ring(count, radiusM));
            yield return Faster($"Plan of {count} on a ring", ours.Seconds, theirs.Seconds, "s") with { AtLeast = 10 };
            yield return Fuel(ours, theirs) with { AtMost = 1 };
            double PlanningS(LoadedPlanner planner) => planner.Plan(BundledScenarios.Text(Rings), Size(count, radiusM)).Ms / 1000;
            yield return Faster("  its planning alone", Median(() => PlanningS(ourPlanner)), PlanningS(theirPlanner), "s");
            if (count == 24)
            {
                double largeS = Median(() => _current.Execute(Ring(64, 320)).Seconds);
                yield return Faster("Plan of 64 against the baseline's 24", largeS, theirs.Seconds, "s") with { AtLeast = 1 };
            }
        }

        // The run ends with the command, so that no cycles of the hold lower its median.
        (Build.Outcome fine, Build.Outcome theirFine) = Both($"run {Swap} --set guidance.stepS=1 --set durationS=4500");
        yield return
            Faster("Median cycle of 4,500 steps", fine.MedianCycleUs, theirFine.MedianCycleUs, "us") with { AtLeast = 20 };
        yield return Fuel(fine, theirFine) with { AtMost = 1.01 };

        (Build.Outcome runs, Build.Outcome theirRuns) = Both($"campaign {Swap} --runs {(bench.IsQuick ? 4 : 200)} --workers 1");
        yield return Faster("Campaign of swaps on one worker", runs.Seconds, theirRuns.Seconds, "s") with { AtLeast = 2 };
    }

    private static string[] Size(int count, int radiusM) =>
        [$"satellites[0].count={count}", $"formations.*.generator.radiusM={radiusM}"];

    private static string Ring(int count, int radiusM) => $"plan {Rings} --set {string.Join(" --set ", Size(count, radiusM))}";

    private static Ratio Faster(string figure, double ours, double theirs, string unit) =>
        new($"{figure}: times faster", theirs / ours, $"{Rounded(ours)} {unit}, baseline {Rounded(theirs)} {unit}");

    private static Ratio Fuel(Build.Outcome ours, Build.Outcome theirs) => new(
        "  its fuel over the baseline's",
        ours.DeltaVMps / theirs.DeltaVMps,
        $"{100 * ours.DeltaVMps:0.000} cm/s, baseline {100 * theirs.DeltaVMps:0.000} cm/s");

    /// <summary>The baseline is too slow to repeat.</summary>
    private (Build.Outcome Ours, Build.Outcome Theirs) Both(string arguments) =>
        (Middle(() => _current.Execute(arguments), outcome => outcome.Seconds), baseline!.Execute(arguments));

    private double Median(Func<double> measure) => Middle(measure, value => value);

    private T Middle<T>(Func<T> measure, Func<T, double> key) =>
        Enumerable.Range(0, Repeats).Select(_ => measure()).OrderBy(key).ElementAt(Repeats / 2);
}
