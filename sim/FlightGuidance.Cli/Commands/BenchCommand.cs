using System.CommandLine;
using System.Runtime.InteropServices;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Bench;

namespace FlightGuidance.Cli.Commands;

internal sealed class BenchCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;
    private readonly Option<int?> _warmUpS = TypedOptions.Integer(
        "--warm-up",
        "SECONDS",
        $"Fly for this long, and at least once, before timing [default: {CycleBench.DefaultWarmUpS}]",
        0,
        3600);

    private readonly Option<int?> _largestSwarm = TypedOptions.Integer(
        "--scaling",
        "N",
        $"The largest swarm of the scaling study, or 0 for none [default: {ScalingStudy.Sizes[^1]}]",
        0,
        ScalingStudy.Sizes[^1]);

    public BenchCommand()
        : base("bench", "Time the onboard computation", "bench", "bench loss-of-a --scaling 0")
    {
        _scenario = new(this, "epm-to-cspm-10m");
        _output = new(this);
        Options.Add(_warmUpS);
        Options.Add(_largestSwarm);
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        Scenario scenario = ShortestDurations.Resolve(_scenario.Load(arguments, terminal), cancel: cancellation);
        using OutputFolder folder = _output.Open(arguments, $"{scenario.Name}-bench");
        string machine = $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}";

        // No progress bar: its thread would disturb what is measured.
        terminal.Note($"Warming up, then timing {scenario.Name} ({machine})");
        TimeSpan warmUp = TimeSpan.FromSeconds(arguments.GetValue(_warmUpS) ?? CycleBench.DefaultWarmUpS);
        CycleBench bench = CycleBench.Measure(scenario, warmUp, cancellation);
        ShowCycles(terminal, bench);

        ScalingPoint[] scaling = ScalingStudy.Measure(arguments.GetValue(_largestSwarm) ?? int.MaxValue, cancellation);
        ShowScaling(terminal, scaling);

        TimingFile.Write(
            folder,
            new { Scenario = scenario.Name, Runtime = machine, GuidancePeriodS = scenario.Guidance.StepS },
            bench.Timing,
            new { bench.SimulatedSecondsPerSecond, Scaling = scaling });
        terminal.Line();
        terminal.Line($"Results are in {folder.Commit()}");
        return ExitStatus.Success;
    }

    private static void ShowCycles(Terminal terminal, CycleBench bench)
    {
        RunTiming timing = bench.Timing;
        terminal.Table(
            ["Flight step", "Count", "p50 (us)", "p99 (us)", "Worst observed (us)"],
            [
                Row("first guidance cycle", new(1, timing.FirstCycleUs, timing.FirstCycleUs, timing.FirstCycleUs)),
                Row("later guidance cycles", timing.SteadyCycleUs),
                .. timing.SteadyCycleUsByMode.Select(mode => Row($"  in mode {Wording.Key(mode.Key)}", mode.Value)),
                .. timing.SteadyCycleUsByPart.Select(part => Row($"  part: {Wording.Key(part.Key)}", part.Value)),
                Row("ticks without guidance", timing.NavigationStepUs),
                Row("all ticks", timing.TickUs),
            ]);
        terminal.Line();
        terminal.Line(
            $"Pivots per cycle: p50 {Whole(timing.Pivots.P50)}, p99 {Whole(timing.Pivots.P99)}, most {Whole(timing.Pivots.Max)}");
        terminal.Line(
            $"Share of the 1 s tick: {Wording.Percent(timing.TickUs.P50 / 1e6)} at p50, "
            + $"{Wording.Percent(timing.WorstTickShare)} at worst");
        terminal.Line($"Flight memory: {Whole(timing.FlightMemoryBytes)} bytes; "
            + $"allocated after construction: {Whole(timing.AllocatedBytes)} bytes");
        terminal.Line(
            $"Closed loop: {Whole(bench.SimulatedSecondsPerSecond)} simulated seconds per second, the first cycle aside");
        if (bench.Verdict == Verdict.Fail)
        {
            terminal.Warning("The run that was timed does not meet its requirements; 'fgsim run' says why.");
        }
    }

    private static void ShowScaling(Terminal terminal, ScalingPoint[] scaling)
    {
        if (scaling.Length == 0)
        {
            return;
        }

        terminal.Line();
        terminal.Table(
            ["Swarm", "Radius (m)", "Delta-v", "Pivots", "Cold plan (us)", "Per pair (us)", "Flight memory (kB)"],
            scaling.Select(point => new[]
            {
                Whole(point.Satellites),
                Whole(point.RadiusM),
                point.Feasible ? Wording.DeltaV(point.DeltaVMps) : "infeasible",
                Whole(point.Pivots),
                Whole(point.PlanUs),
                Whole(point.PlanUsPerPair),
                Whole(point.FlightMemoryBytes / 1e3),
            }));
    }

    private static string[] Row(string label, Percentiles timesUs) =>
        [label, Whole(timesUs.Count), Tenths(timesUs.P50), Tenths(timesUs.P99), Tenths(timesUs.Max)];

    private static string Tenths(double value) => Wording.Number(value, "N1");

    private static string Whole(double value) => Wording.Number(value, "N0");
}
