using System.Diagnostics;
using FlightGuidance.Cli;
using FlightGuidance.TestSupport;
using static FlightGuidance.Benchmarks.Ratio;

namespace FlightGuidance.Benchmarks;

/// <summary>Whole campaigns, each in a process of its own as a user runs it, start-up and result files included.</summary>
internal sealed class CampaignGroup(Bench bench)
{
    private static readonly TimeSpan SamplingPeriod = TimeSpan.FromMilliseconds(20);

    public IEnumerable<Ratio> Workers()
    {
        int runs = bench.IsQuick ? 4 : 200;
        Outcome one = Fly($"epm-to-cspm-10m --runs {runs} --workers 1");
        Outcome two = Fly($"epm-to-cspm-10m --runs {runs} --workers 2");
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

    private Outcome Fly(string arguments)
    {
        bench.Announce($"fgsim campaign {arguments}");
        using var folder = new TemporaryFolder();
        var start = new ProcessStartInfo(
            "dotnet", [typeof(Application).Assembly.Location, "campaign", .. arguments.Split(' '), "--out", folder.Root])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(start)!;
        Task<string[]> said = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peakBytes = 0;
        while (!process.WaitForExit(SamplingPeriod))
        {
            peakBytes = Math.Max(peakBytes, PeakBytesSoFar(process));
        }

        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return process.ExitCode is 0 or 1
            ? new(seconds, peakBytes, File.ReadAllText(folder["runs.csv"]))
            : throw new InvalidOperationException(string.Concat(said.Result));
    }

    private static long PeakBytesSoFar(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
            return 0;
        }
    }

    private sealed record Outcome(double Seconds, long PeakBytes, string RunsFile);
}
