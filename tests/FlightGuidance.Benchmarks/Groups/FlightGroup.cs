using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;
using static FlightGuidance.Benchmarks.Ratio;

namespace FlightGuidance.Benchmarks;

/// <summary>The planner and the closed loop, measured against the fastest peer's cold solve of the swap LP.</summary>
internal sealed class FlightGroup(Bench bench, SolverGroup solvers)
{
    private const string Swap = "epm-to-cspm-10m";
    private const string Hold = "epm-hold";
    private const int Repeats = 3;

    private double PeerMs => solvers.SwapComparison.FastestPeer.Ms;

    public IEnumerable<Ratio> Search()
    {
        FlightConfiguration configuration = PlanRun.Configuration(Load(Swap));
        ManoeuvrePlan? plan = null;
        double ms =
            bench.MedianMs(new("The search for the 10 m swap", () => plan = new ManoeuvrePlanner(configuration, 0).Plan()));
        yield return new(
            "Whole search for the 10 m swap, in peer solves", ms / PeerMs, $"{Rounded(ms)} ms, peer {Rounded(PeerMs)} ms")
        {
            AtMost = 3,
        };
        yield return new("Delta-v of that plan (cm/s)", plan is { Feasible: true } ? 100 * plan.DeltaVMps.Sum() : double.NaN)
        {
            AtMost = 7.45,
        };
    }

    public IEnumerable<Ratio> Cycles()
    {
        string[] names = bench.IsQuick ? [Swap] : [.. BundledScenarios.Names.Where(
            name => BundledScenarios.Group(name) is null && Load(name).Satellites.Length == 3)];
        bench.Announce("Warming up the flight code");
        bench.WarmUp(new("The swap", () => Timing(Swap)));
        bench.WarmUp(new("An escape", () => Timing(Swap, """faults=[{"kind":"thrustLoss","satellite":"A","atS":600}]""")));

        double medianUs =
            Enumerable.Range(0, Repeats).Select(_ => Timing(Swap).GuidanceCycleUs.P50).Order().ElementAt(Repeats / 2);
        yield return new(
            "Median cycle of the nominal swap: times faster than the peer", 1000 * PeerMs / medianUs, $"{Rounded(medianUs)} us")
        {
            AtLeast = 500,
        };

        Dictionary<string, List<RunTiming>> timings =
            names.ToDictionary(name => name, name => new List<RunTiming> { AnnouncedTiming(name) });
        (string worst, double worstUs) = WorstCycle(timings);
        yield return new(
            $"Worst cycle seen in {names.Length} scenarios: times faster than the peer",
            1000 * PeerMs / worstUs,
            $"{Rounded(worstUs / 1000)} ms, in {worst}")
        { AtLeast = 5 };

        (string largest, List<RunTiming> ofLargest) = timings.MaxBy(scenario => scenario.Value[0].FlightMemoryBytes);
        yield return new(
            "Flight memory for three satellites (MB)", ofLargest[0].FlightMemoryBytes / 1e6, $"the most, in {largest}")
        {
            AtMost = 2,
        };
        yield return new("Bytes allocated in flight", timings.Values.Sum(runs => runs[0].AllocatedBytes))
        {
            AtMost = 0,
            IsOfCorrectness = true,
        };
    }

    /// <summary>What it costs the computer to keep the swap safe against 600 s without thrust.</summary>
    public IEnumerable<Ratio> PassiveSafety()
    {
        const string Passive = "guidance.passiveSafeS=600";
        bench.Announce("The swap with and without passive safety");
        bench.WarmUp(new("The passively safe swap", () => Timing(Swap, Passive)));
        RunTiming[][] runs = [.. Enumerable.Range(0, Repeats).Select(_ => new[] { Timing(Swap), Timing(Swap, Passive) })];
        Ratio Dearer(string figure, Func<RunTiming, double> us)
        {
            double Median(int which) => runs.Select(pair => us(pair[which])).Order().ElementAt(Repeats / 2);
            return new(
                $"passiveSafeS 600: {figure} over the nominal swap's",
                Median(1) / Median(0),
                $"{Rounded(Median(1))} us, {Rounded(Median(0))} us");
        }

        return [Dearer("median cycle", run => run.GuidanceCycleUs.P50), Dearer("worst cycle", run => run.GuidanceCycleUs.Max)];
    }

    public IEnumerable<Ratio> Simulation() =>
    [
        Speed("hold", Load(Hold, bench.IsQuick ? "durationS=6000" : "durationS=86400")) with { AtLeast = 20_000 },
        Speed("swap, its search included", Load(Swap)),
        Speed("hold under earth, at degree 20", HoldUnderEarth()) with { AtLeast = 20_000 },
        BodiesOverPoints(),
    ];

    private static Scenario Load(string name, params string[] overrides) =>
        ScenarioLoader.Load(name, ["passiveSafety.durationS=0", .. overrides]);

    private static RunTiming Timing(string name, params string[] overrides) =>
        ClosedLoop.Run(Load(name, overrides), new() { MeasureTiming = true }).Timing!;

    private Ratio BodiesOverPoints()
    {
        double RunMs(string name, Scenario scenario) => bench.MedianMs(new(name, () => ClosedLoop.Run(scenario)));
        double bodiesMs = RunMs("The swap with bodies", Load("fflas-rigid"));
        double pointsMs = RunMs("The swap with points", Load("fflas-rigid", "satellites[*].body=null"));
        return new("A swap with three bodies, over one with points", bodiesMs / pointsMs, $"{bodiesMs:0} ms and {pointsMs:0} ms")
        {
            AtMost = 2,
        };
    }

    private Scenario HoldUnderEarth() => Load(
        Hold,
        bench.IsQuick ? "durationS=6000" : "durationS=86400",
        "environment=earth",
        "satellites[*].dragAreaM2=10",
        "satellites[*].solarAreaM2=10");

    private RunTiming AnnouncedTiming(string name)
    {
        bench.Announce($"Timing the cycles of {name}");
        return Timing(name);
    }

    /// <summary>
    /// A flight does the same work each time, so a slow cycle that does not recur was the operating system's.
    /// The scenario that looks worst is flown again, up to three times, and its best counts.
    /// </summary>
    private (string Name, double Us) WorstCycle(Dictionary<string, List<RunTiming>> timings)
    {
        static double WorstUs(List<RunTiming> runs) =>
            runs.Min(run => Math.Max(run.GuidanceCycleUs.Max, run.NavigationStepUs.Max));
        while (true)
        {
            (string name, List<RunTiming> runs) = timings.MaxBy(scenario => WorstUs(scenario.Value));
            if (runs.Count == Repeats)
            {
                return (name, WorstUs(runs));
            }

            runs.Add(AnnouncedTiming(name));
        }
    }

    private Ratio Speed(string name, Scenario scenario)
    {
        double simulatedS = 0;
        double ms = bench.MedianMs(new($"Simulating the {name}", () => simulatedS = ClosedLoop.Run(scenario).Summary.EndS));
        return new(
            $"Simulated seconds per second: nominal {name}", 1000 * simulatedS / ms, $"{simulatedS} s in {Rounded(ms)} ms");
    }
}
