using System.Collections.Immutable;
using System.Reflection;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Campaigns;

/// <summary>All that decides the rows of a journal, and all that is needed to sum them up.</summary>
internal sealed record CampaignHeader
{
    public const int CurrentFormat = 1;
    public const string ScenarioFileName = "scenario.json";

    public required int FormatVersion { get; init; }

    /// <summary>
    /// The version of fgsim and the commit it was built from, since another may fly the same scenario differently.
    /// </summary>
    public required string Program { get; init; }

    public required CampaignKind Kind { get; init; }

    public required int Runs { get; init; }

    public required Shard Shard { get; init; }

    public required ImmutableArray<string> Options { get; init; }

    public required ImmutableArray<string> VariedColumns { get; init; }

    public required string ScenarioName { get; init; }

    public required long Seed { get; init; }

    public required double KeepOutM { get; init; }

    public required string ScenarioJson { get; init; }

    public string CommandName => Kind == CampaignKind.Sweep ? "sweep" : "campaign";

    public int RunsInShard => Shard.SizeOf(Runs);

    public static CampaignHeader Of(Campaign campaign, Shard shard) => new()
    {
        FormatVersion = CurrentFormat,
        Program =
            typeof(CampaignHeader).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion,
        Kind = campaign.Kind,
        Runs = campaign.Runs,
        Shard = shard,
        Options = campaign.Options,
        VariedColumns = [.. campaign.Prepare(0).Varied.Select(varied => varied.Column)],
        ScenarioName = campaign.Scenario.Name,
        Seed = campaign.Scenario.Seed,
        KeepOutM = campaign.Scenario.Guidance.KeepOutM,
        ScenarioJson = ScenarioWriter.ToJson(campaign.Scenario),
    };

    /// <summary>The arguments of fgsim that make this campaign from the scenario kept in a folder.</summary>
    public IEnumerable<string> Arguments(string folder = "") => [CommandName, Path.Combine(folder, ScenarioFileName), .. Options];

    /// <summary>The shell command that repeats one run.</summary>
    public string RepeatCommand(int run, string folder = "") => $"fgsim {ShellWords.Join(Arguments(folder))} --only {run}";

    /// <summary>The first way in which this campaign is not the expected one, whatever their shards; null if it is.</summary>
    public string? DifferenceFrom(CampaignHeader expected) =>
        Difference("it is", header => $"a {header.CommandName}", expected)
        ?? Difference("it was flown by fgsim", header => header.Program, expected)
        ?? Difference("its seed is", header => $"{header.Seed}", expected)
        ?? ScenarioDifference(expected)
        ?? Difference("its options are", header => $"'{string.Join(' ', header.Options)}'", expected);

    private string? Difference(string subject, Func<CampaignHeader, string> value, CampaignHeader expected) =>
        value(this) == value(expected) ? null : $"{subject} {value(this)}, not {value(expected)}";

    private string? ScenarioDifference(CampaignHeader expected)
    {
        if (ScenarioJson == expected.ScenarioJson)
        {
            return null;
        }

        (string[] found, string[] wanted) = (ScenarioJson.Split('\n'), expected.ScenarioJson.Split('\n'));
        int line = found.AsSpan().CommonPrefixLength(wanted);
        string Quoted(string[] lines) => $"'{lines.ElementAtOrDefault(line)?.Trim(' ', ',')}'";
        return $"its scenario is different (line {line + 1} of its {ScenarioFileName} is {Quoted(found)}, not {Quoted(wanted)})";
    }
}
