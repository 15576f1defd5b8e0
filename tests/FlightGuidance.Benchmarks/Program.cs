using System.Runtime.InteropServices;
using FlightGuidance.Benchmarks;
using FlightGuidance.Cli.Shell;

if (args is [PeerTrial.Command, string lp, string peer, string form])
{
    PeerTrial.Serve(lp, peer, form, Console.Out);
    return 0;
}

const string Quick = "--quick";
const string Baseline = "--baseline";
const string Longest = "quality";
Terminal terminal = Terminal.ForProcess();
if (args is [ComfortableFlights.Command, .. string[] counts])
{
    return ComfortableFlights.Run(counts, terminal);
}

var bench = new Bench(args.Contains(Quick), terminal);
int baselineAt = Array.IndexOf(args, Baseline);
string? baselineFolder = baselineAt >= 0 ? args.ElementAtOrDefault(baselineAt + 1) : null;
Build? baseline = baselineFolder is null ? null : new("baseline fgsim", baselineFolder, bench);
if (baselineAt >= 0 && !File.Exists(baseline?.AssemblyPath))
{
    terminal.Note($"{Baseline} needs the folder that holds fgsim.dll of another build.");
    return 2;
}

var solvers = new SolverGroup(bench);
var flight = new FlightGroup(bench, solvers);
var campaigns = new CampaignGroup(bench);
var waits = new WaitGroup(bench, baseline);
var groups = new OrderedDictionary<string, Func<IEnumerable<Ratio>>>
{
    ["swap"] = solvers.Swap,
    ["warm"] = new WarmGroup(bench).Resolves,
    ["swarm"] = solvers.Swarm,
    ["scaling"] = solvers.Scaling,
    ["search"] = flight.Search,
    ["cycle"] = flight.Cycles,
    ["passive"] = flight.PassiveSafety,
    ["new-process"] = waits.NewProcess,
    ["simulation"] = flight.Simulation,
    ["workers"] = campaigns.Workers,
    ["memory"] = campaigns.Memory,
    ["baseline"] = waits.AgainstBaseline,
    [Longest] = new QualityGroup(bench, baseline).Search,
};

string[] chosen = [.. args.Except([Quick, Baseline, baselineFolder ?? Baseline])];
if (chosen.Except(groups.Keys).Any())
{
    terminal.Note($"Arguments: any of {string.Join(", ", groups.Keys)}. By default, all but {Longest}.");
    terminal.Note($"{Quick} makes a rough check. {Baseline} FOLDER gives another build of fgsim to compare with.");
    terminal.Note($"{ComfortableFlights.Command} [COUNT [FIRST-SEED]] instead flies random scenarios that should all pass.");
    return 2;
}

if (chosen.Contains("baseline") && baseline is null)
{
    terminal.Note($"The group baseline needs {Baseline} FOLDER.");
    return 2;
}

Ratio[] ratios =
[
    .. groups.Where(group => chosen.Length == 0 ? group.Key != Longest : chosen.Contains(group.Key))
        .SelectMany(group => group.Value()),
];
terminal.Line(
    $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores"
    + (bench.IsQuick ? "; a quick run, too rough to quote" : ""));
terminal.Line();
if (solvers.Table.Count > 0)
{
    terminal.Table(["LP", "Solver", "Cold solve (ms)", "Optimum (cm/s)", "Note"], solvers.Table);
    terminal.Line();
}

terminal.Table(["Figure", "Measured", "Target", "Met", "From"], ratios.Select(ratio => ratio.Cells));
return ratios.Any(ratio => ratio.IsOfCorrectness && !ratio.IsMet) ? 1 : 0;
