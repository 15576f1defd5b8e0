using System.Collections.Immutable;
using System.Text.Json;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loading.Format;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>What a sweep fails, and when. The times default to those of the first command, or else of the run.</summary>
internal sealed record SweepRequest(string Satellite, double EveryS)
{
    public InjectedFault Kind { get; init; } = InjectedFault.ThrustLoss;

    /// <summary>Values for some of <see cref="Sweep.FaultKeys"/>, as typed. A list may leave out its brackets.</summary>
    public ImmutableArray<(string Key, string Value)> Keys { get; init; } = [];

    /// <summary>A second fault of the same satellite, at the same time and for as long, with the defaults of its kind.</summary>
    public InjectedFault? Also { get; init; }

    public double? FromS { get; init; }

    public double? ToS { get; init; }

    public double? AfterFaultS { get; init; }
}

/// <summary>
/// One run for each time of a fault. All share the scenario's seed, so that only the time differs.
/// </summary>
internal sealed class Sweep : Campaign
{
    /// <summary>Keeps the last time when round-off puts it just past the end.</summary>
    private const double RoundOffSteps = 1e-9;

    private readonly SweepRequest _request;
    private readonly FaultSpec _fault;
    private readonly double _everyS;
    private readonly double _fromS;
    private readonly double _toS;

    public Sweep(Scenario scenario, SweepRequest request)
        : base(scenario with { Faults = [], Dispersions = new() }, request.AfterFaultS)
    {
        _request = request;
        _fault = WithKeys(new() { Kind = request.Kind, Satellite = NameOf(scenario, request.Satellite) });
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

    /// <summary>The keys of a fault that a sweep can be given: all but the three that have options of their own.</summary>
    public static IEnumerable<RecordKey> FaultKeys => new RecordFormat(typeof(FaultSpec)).Keys.Where(
        key => key.Property.Name is not (nameof(FaultSpec.Kind) or nameof(FaultSpec.Satellite) or nameof(FaultSpec.AtS)));

    public override CampaignKind Kind => CampaignKind.Sweep;

    public override int Runs { get; }

    // A name is joined to its option, since it may look like an option itself.
    public override ImmutableArray<string> Options =>
    [
        $"--fail={_fault.Satellite}", "--kind", JsonNamingPolicy.CamelCase.ConvertName(_fault.Kind.ToString()),
        "--every", Text(_everyS), "--from", Text(_fromS), "--to", Text(_toS), "--after", Text(AfterFaultS),
        .. _request.Keys.Select(each => $"{OptionOf(each.Key)}={each.Value}"),
        .. _request.Also is { } also
            ? ["--also", JsonNamingPolicy.CamelCase.ConvertName(also.ToString())]
            : Array.Empty<string>(),
    ];

    /// <summary>The option of the command line for a fault's key, such as --rate-degps for rateDegps.</summary>
    public static string OptionOf(string key) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(key)}";

    public override CampaignRun Prepare(int run)
    {
        double atS = Math.Min(_toS, _fromS + (run * _everyS));
        Scenario failing = WithFault(Scenario, _fault with { AtS = atS });
        if (_request.Also is { } also)
        {
            failing = WithFault(
                failing, new() { Kind = also, Satellite = _fault.Satellite, AtS = atS, DurationS = _fault.DurationS });
        }

        return new(failing, [(CampaignSummary.FaultTimeColumn, atS)]);
    }

    /// <summary>
    /// Has the scenario reader set the keys, so that they take what a file's do, and are refused in the same words.
    /// </summary>
    private FaultSpec WithKeys(FaultSpec fault)
    {
        static string AsJson(string value) => value.Contains(',') && !value.StartsWith('[') ? $"[{value}]" : value;
        string[] assignments = [.. _request.Keys.Select(each => $"faults[0].{each.Key}={AsJson(each.Value)}")];
        try
        {
            return assignments is []
                ? fault
                : ScenarioLoader.Parse(ScenarioWriter.ToJson(Scenario with { Faults = [fault] }), assignments).Faults[0];
        }
        catch (BadInputException problem)
        {
            throw new BadInputException($"The fault of the sweep would not be valid:\n{problem.Message}", problem);
        }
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
