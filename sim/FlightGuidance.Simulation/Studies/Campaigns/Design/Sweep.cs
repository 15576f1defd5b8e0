using System.Collections.Immutable;
using System.Text.Json;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>What a sweep fails, and when. The times default to those of the first command, or else of the run.</summary>
internal sealed record SweepRequest(string Satellite, double EveryS)
{
    public InjectedFault Kind { get; init; } = InjectedFault.ThrustLoss;

    public double? FromS { get; init; }

    public double? ToS { get; init; }

    public double? AfterFaultS { get; init; }
}

/// <summary>
/// One run for each time of an unannounced fault. All share the scenario's seed, so that only the time differs.
/// </summary>
internal sealed class Sweep : Campaign
{
    /// <summary>Keeps the last time when round-off puts it just past the end.</summary>
    private const double RoundOffSteps = 1e-9;

    private readonly FaultSpec _fault;
    private readonly double _everyS;
    private readonly double _fromS;
    private readonly double _toS;

    public Sweep(Scenario scenario, SweepRequest request)
        : base(scenario with { Faults = [], Dispersions = new() }, request.AfterFaultS)
    {
        _fault = new() { Kind = request.Kind, Satellite = NameOf(scenario, request.Satellite) };
        CommandSpec? first = scenario.Commands.FirstOrDefault();
        _everyS = request.EveryS;
        _fromS = request.FromS ?? first?.AtS ?? 0;
        _toS = request.ToS ?? (first?.AtS + first?.DurationS) ?? ScenarioDurationS;
        if (_toS < _fromS)
        {
            throw new BadInputException(
                $"The sweep would start at {Text(_fromS)} s and end before that, at {Text(_toS)} s. Set --from and --to.");
        }

        double runs = Math.Floor(((_toS - _fromS) / _everyS) + RoundOffSteps) + 1;
        Runs = runs <= MaxRuns
            ? (int)runs
            : throw new BadInputException($"--every {Text(_everyS)} gives {Text(runs)} runs, and the limit is {MaxRuns}.");
        ThrowIfInvalid(Prepare(Runs - 1), "The last run of the sweep");
    }

    public override CampaignKind Kind => CampaignKind.Sweep;

    public override int Runs { get; }

    // A name is joined to its option, since it may look like an option itself.
    public override ImmutableArray<string> Options =>
    [
        $"--fail={_fault.Satellite}", "--kind", JsonNamingPolicy.CamelCase.ConvertName(_fault.Kind.ToString()),
        "--every", Text(_everyS), "--from", Text(_fromS), "--to", Text(_toS), "--after", Text(AfterFaultS),
    ];

    public override CampaignRun Prepare(int run)
    {
        double atS = Math.Min(_toS, _fromS + (run * _everyS));
        return new(WithFault(Scenario, _fault with { AtS = atS }), [(CampaignSummary.FaultTimeColumn, atS)]);
    }

    private static string NameOf(Scenario scenario, string given)
    {
        string[] names = [.. scenario.Satellites.Select(satellite => satellite.Name)];
        return names.FirstOrDefault(name => name == given)
            ?? names.FirstOrDefault(name => name.Equals(given, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException(
                $"--fail: there is no satellite '{given}'. The satellites are {string.Join(", ", names)}.");
    }
}
