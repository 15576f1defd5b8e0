using static FlightGuidance.Benchmarks.Ratio;

namespace FlightGuidance.Benchmarks;

/// <summary>Whole campaigns, each in a process of its own.</summary>
internal sealed class CampaignGroup(Bench bench)
{
    public IEnumerable<Ratio> Workers()
    {
        int runs = bench.IsQuick ? 4 : 200;
        Build.Outcome one = Fly($"epm-to-cspm-10m --runs {runs} --workers 1");
        Build.Outcome two = Fly($"epm-to-cspm-10m --runs {runs} --workers 2");
        if (one.RunsFile != two.RunsFile)
        {
            throw new InvalidOperationException("Two workers gave other rows than one.");
        }

        yield return new(
            "Two workers: times faster than one",
            one.Seconds / two.Seconds,
            $"{runs} swaps in {Rounded(two.Seconds)} s and {Rounded(one.Seconds)} s")
        {
            AtLeast = 1.7,
        };
    }

    public IEnumerable<Ratio> Memory()
    {
        int runs = bench.IsQuick ? 100 : 1000;
        double PeakMb(int count) => Fly($"epm-hold --set durationS=50 --runs {count}").PeakBytes / 1e6;
        (double fewMb, double manyMb) = (PeakMb(runs), PeakMb(10 * runs));
        yield return new(
            $"Peak memory: {10 * runs} runs over {runs}",
            manyMb / fewMb,
            $"{Rounded(manyMb)} MB and {Rounded(fewMb)} MB, holds of 50 s")
        {
            AtMost = 1.2,
        };
    }

    private Build.Outcome Fly(string arguments) => Build.Current(bench).Execute($"campaign {arguments}");
}
