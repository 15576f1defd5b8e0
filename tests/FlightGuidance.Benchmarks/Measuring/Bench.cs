using System.Diagnostics;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FlightGuidance.Cli.Shell;
using FlightGuidance.TestSupport;

namespace FlightGuidance.Benchmarks;

/// <summary>
/// Times work with BenchmarkDotNet, all in this process, so that the figures of a ratio share one machine and moment.
/// </summary>
internal sealed class Bench(bool quick, Terminal terminal)
{
    /// <summary>Long enough for the runtime to compile hot code a second time, fully optimised.</summary>
    private readonly TimeSpan _warmUp = TimeSpan.FromSeconds(quick ? 0.3 : 2);

    private readonly double _measuringMs = quick ? 100 : 2000;

    public bool IsQuick => quick;

    public void Announce(string activity) => terminal.Note($"{activity} ...");

    /// <returns>The time of the last call.</returns>
    public double WarmUp(Work work)
    {
        long started = Stopwatch.GetTimestamp();
        double lastMs;
        do
        {
            lastMs = work.OnceMs();
        }
        while (Stopwatch.GetElapsedTime(started) < _warmUp);
        return lastMs;
    }

    public double MedianMs(Work work)
    {
        Announce(work.Name);
        int iterations = (int)Math.Clamp(_measuringMs / WarmUp(work), quick ? 1 : 5, 100);
        using var artifacts = new TemporaryFolder();
        var log = new AccumulationLogger();
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithStrategy(RunStrategy.Monitoring)
            .WithWarmupCount(0).WithIterationCount(iterations);
        ManualConfig configuration = ManualConfig.CreateEmpty().AddJob(job).AddLogger(log)
            .AddColumnProvider(DefaultColumnProviders.Statistics).WithArtifactsPath(artifacts.Root);

        WorkBenchmark.Current = work;
        Summary summary = BenchmarkRunner.Run<WorkBenchmark>(configuration);
        return summary.Reports is [{ ResultStatistics: { } nanoseconds }]
            ? nanoseconds.Median / 1e6
            : throw new InvalidOperationException($"{work.Name} was not timed:\n{log.GetLog()}");
    }
}
