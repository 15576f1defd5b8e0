using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>
/// One run, plan or budget for each combination of some values, the last of which changes fastest. They are set in the scenario
/// as it was written, so that its generators, presets and defaults follow them.
/// </summary>
internal sealed class Trade : Campaign
{
    /// <summary>Every point is loaded before the first is flown, and the report holds them all.</summary>
    public const int MaxPoints = 20_000;

    private const int MostWarnings = 10;

    private readonly ScenarioText _source;
    private readonly ImmutableArray<string> _overrides;
    private readonly ImmutableArray<Variation> _variations;
    private readonly List<string> _warnings = [];

    public Trade(ScenarioText source, ImmutableArray<string> overrides, ImmutableArray<Variation> variations, RunMethod method)
        : base(ScenarioLoader.Load(source, overrides), afterFaultS: null)
    {
        (_source, _overrides, _variations, Method) = (source, overrides, variations, method);
        if (variations.CountBy(each => each.Path, StringComparer.OrdinalIgnoreCase).FirstOrDefault(path => path.Value > 1).Key
            is { } doubled)
        {
            throw new BadInputException($"--vary {doubled} is given twice. Put all its values in one list.");
        }

        double points = variations.Aggregate(1.0, (product, variation) => product * variation.Values.Length);
        Runs = points <= MaxPoints
            ? (int)points
            : throw new BadInputException($"--vary gives {Text(points)} combinations, and the limit is {MaxPoints}.");

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        HashSet<double> keepOutsM = [];
        foreach (Scenario point in Enumerable.Range(0, Runs).Select(run => Prepare(run).Scenario))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(ScenarioWriter.ToJson(point)));
            keepOutsM.Add(point.Guidance.KeepOutM);
            _warnings.AddRange([.. point.LoadWarnings.Except(_warnings).Take(MostWarnings - _warnings.Count)]);
        }

        Fingerprint = Convert.ToHexStringLower(hash.GetHashAndReset());
        KeepOutM = keepOutsM.Count == 1 ? keepOutsM.Single() : 0;
    }

    public override CampaignKind Kind => CampaignKind.Trade;

    public override int Runs { get; }

    public override RunMethod Method { get; }

    public override string Fingerprint { get; }

    public override double KeepOutM { get; }

    public override string ScenarioJson => _source.ToStandaloneJson(_overrides);

    public override IEnumerable<string> Warnings => _warnings;

    public override ImmutableArray<string> Options =>
    [
        .. _variations.Select(variation => $"--vary={variation.WithFullPaths().Text}"),
        .. Method == RunMethod.Run ? Array.Empty<string>() : [$"--{Figures.CamelCase(Method)}"],
    ];

    public override CampaignRun Prepare(int run)
    {
        var chosen = new (string Path, string Value)[_variations.Length];
        for (int index = chosen.Length - 1, rest = run; index >= 0; index--)
        {
            (rest, int place) = Math.DivRem(rest, _variations[index].Values.Length);
            chosen[index] = (_variations[index].Path, _variations[index].Values[place]);
        }

        string[] assignments = [.. chosen.Select(each => $"{each.Path}={each.Value}")];
        try
        {
            return new(
                ScenarioLoader.Load(_source, [.. _overrides, .. assignments]),
                [.. chosen.Select(each => (each.Path, Variation.Recorded(each.Value)))]);
        }
        catch (BadInputException problem)
        {
            throw new BadInputException(
                $"--vary: with {string.Join(" and ", assignments.Select(UserText.Printable))}, the scenario is not valid:\n"
                + problem.Message,
                problem);
        }
    }
}
