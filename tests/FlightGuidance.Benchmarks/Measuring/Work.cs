using System.Diagnostics;
using BenchmarkDotNet.Attributes;

namespace FlightGuidance.Benchmarks;

/// <summary>Something to time.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Run">The timed part.</param>
/// <param name="Prepare">Runs before each timing, and is not timed.</param>
public sealed record Work(string Name, Action Run, Action? Prepare = null)
{
    public double OnceMs()
    {
        Prepare?.Invoke();
        long started = Stopwatch.GetTimestamp();
        Run();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    public override string ToString() => Name;
}

/// <summary>Hands a piece of work to BenchmarkDotNet, which makes the instances of this class itself.</summary>
public class WorkBenchmark
{
    internal static Work Current { get; set; } = new("nothing", () => { });

    private readonly Work _work = Current;

    [IterationSetup]
    public void Prepare() => _work.Prepare?.Invoke();

    [Benchmark]
    public void Run() => _work.Run();
}
