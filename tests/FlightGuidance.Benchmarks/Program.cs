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
Terminal terminal = Terminal.ForProcess();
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
var groups = new OrderedDictionary<string, Func<IEnumerable<Ratio>>>
{
    ["swap"] = solvers.Swap,
    ["swarm"] = solvers.Swarm,
    ["scaling"] = solvers.Scaling,
    ["search"] = flight.Search,
    ["cycle"] = flight.Cycles,
    ["simulation"] = flight.Simulation,
    ["workers"] = campaigns.Workers,
    ["memory"] = campaigns.Memory,
    ["quality"] = new QualityGroup(bench, baseline).Search,
};

string[] chosen = [.. args.Except([Quick, Baseline, baselineFolder ?? Baseline])];
if (chosen.Except(groups.Keys).Any())
{
    terminal.Note($"Arguments: any of {string.Join(", ", groups.Keys)} (all by default), and {Quick} for a rough check.");
    return 2;
}

Ratio[] ratios = [.. groups.Where(group => chosen.Length == 0 || chosen.Contains(group.Key)).SelectMany(group => group.Value())];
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
return ratios.All(ratio => ratio.IsMet) ? 0 : 1;
