using static FlightGuidance.Benchmarks.Ratio;

namespace FlightGuidance.Benchmarks;

/// <summary>How near the default search comes to the best of 1,000 starts, on seeded random formations.</summary>
internal sealed class QualityGroup(Bench bench, Build? baseline)
{
    // This build's planner doubles the key, and the release's does not.
    private const string OurThousandStarts = "guidance.searchStarts=500";
    private const string TheirThousandStarts = "guidance.searchStarts=1000";

    public IEnumerable<Ratio> Search()
    {
        LoadedPlanner ours = new(Build.Current(bench));
        LoadedPlanner? theirs = baseline is null ? null : new(baseline);
        string first = RandomFormation.ScenarioJson(0);
        bench.WarmUp(new("The planners", () => _ = (ours.Plan(first), theirs?.Plan(first))));
        Trial[] trials =
        [
            .. Enumerable.Range(1, bench.IsQuick ? 3 : 200).Select(seed => Try(seed, ours, theirs))
                .Where(trial => double.IsFinite(trial.BestMps)),
        ];
        double[] excesses = Array.ConvertAll(trials, trial => 100 * ((trial.Ours.DeltaVMps / trial.BestMps) - 1));
        string Baseline(Func<double[], double> figure) => theirs is null
            ? ""
            : "; baseline "
                + Rounded(figure(Array.ConvertAll(trials, trial => 100 * ((trial.Theirs.DeltaVMps / trial.BestMps) - 1))));

        static double WithinOnePercent(double[] percents) => 100.0 * percents.Count(percent => percent <= 1) / percents.Length;
        yield return new(
            "Search: formations within 1% of the best of 1,000 starts (%)",
            WithinOnePercent(excesses),
            $"{trials.Length} formations that have a plan{Baseline(WithinOnePercent)}")
        { AtLeast = 95 };
        yield return new("Search: greatest excess over that best (%)", excesses.Max(), $"the same{Baseline(Enumerable.Max)}")
        {
            AtMost = 3,
        };
        if (theirs is not null)
        {
            (double oursMs, double theirsMs) = (trials.Average(trial => trial.Ours.Ms), trials.Average(trial => trial.Theirs.Ms));
            yield return new(
                "Search: time over the baseline's", oursMs / theirsMs, $"{Rounded(oursMs)} ms, {Rounded(theirsMs)} ms")
            {
                AtMost = 1,
            };
        }
    }

    private Trial Try(int seed, LoadedPlanner ours, LoadedPlanner? theirs)
    {
        string json = RandomFormation.ScenarioJson(seed);
        (double DeltaVMps, double Ms) none = (double.PositiveInfinity, double.NaN);
        (double DeltaVMps, double Ms)[] plans =
        [
            ours.Plan(json), theirs?.Plan(json) ?? none,
            ours.Plan(json, OurThousandStarts), theirs?.Plan(json, TheirThousandStarts) ?? none,
        ];
        bench.Announce($"Formation {seed}, in cm/s: {string.Join(", ", plans.Select(plan => $"{100 * plan.DeltaVMps:0.000}"))}");
        return new(plans[0], plans[1], plans.Min(plan => plan.DeltaVMps));
    }

    private sealed record Trial((double DeltaVMps, double Ms) Ours, (double DeltaVMps, double Ms) Theirs, double BestMps);
}
