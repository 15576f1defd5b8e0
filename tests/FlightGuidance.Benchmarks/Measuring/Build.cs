using System.Diagnostics;
using System.Text.Json.Nodes;
using FlightGuidance.Cli;
using FlightGuidance.TestSupport;

namespace FlightGuidance.Benchmarks;

/// <summary>A build of fgsim, run in a process of its own as a user runs it, start-up and result files included.</summary>
internal sealed class Build(string name, string folder, Bench bench)
{
    private static readonly TimeSpan SamplingPeriod = TimeSpan.FromMilliseconds(20);

    public static Build Current(Bench bench) =>
        new("fgsim", Path.GetDirectoryName(typeof(Application).Assembly.Location)!, bench);

    public string AssemblyPath => Path.GetFullPath(Path.Combine(folder, "fgsim.dll"));

    /// <summary>The arguments are split at spaces.</summary>
    public Outcome Execute(string arguments)
    {
        bench.Announce($"{name} {arguments}");
        using var output = new TemporaryFolder();
        var start = new ProcessStartInfo("dotnet", [AssemblyPath, .. arguments.Split(' '), "--out", output.Root])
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
        string Text(string file) => File.Exists(output[file]) ? File.ReadAllText(output[file]) : "{}";
        return process.ExitCode is 0 or 1
            ? new(
                seconds, peakBytes, Text("runs.csv"), JsonNode.Parse(Text("summary.json"))!, JsonNode.Parse(Text("timing.json"))!)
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

    /// <summary>What a command took and wrote.</summary>
    public sealed record Outcome(double Seconds, long PeakBytes, string RunsFile, JsonNode Summary, JsonNode Timing)
    {
        public double DeltaVMps => (double)Summary["deltaVMps"]!;

        public double MedianCycleUs => (double)Timing["guidanceCycleUs"]!["p50"]!;

        public double WorstCycleUs =>
            Math.Max((double)Timing["guidanceCycleUs"]!["max"]!, (double)Timing["navigationStepUs"]!["max"]!);
    }
}
