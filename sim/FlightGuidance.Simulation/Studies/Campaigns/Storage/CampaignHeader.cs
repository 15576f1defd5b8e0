using System.Collections.Immutable;
using System.Reflection;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Storage;

/// <summary>All that decides the rows of a journal, and all that is needed to sum them up.</summary>
internal sealed record CampaignHeader
{
    public const int CurrentFormat = 1;
    public const string ScenarioFileName = "scenario.json";

    // The version names the commit, but a build from an archive has none and a build with local edits differs from its commit. So
    // a hash of the source is added.
    private static readonly string ThisProgram =
        typeof(CampaignHeader).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion
        + $" (source {SourceIdentity.OfSimulation})";

    public required int FormatVersion { get; init; }

    /// <summary>The build of fgsim, since another may fly the same scenario differently.</summary>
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

    /// <summary>See <see cref="Campaign.Fingerprint"/>.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>The entries of the scenario that a Monte Carlo campaign verifies.</summary>
    public ImmutableArray<VerificationSpec> Verification { get; init; } = [];

    /// <summary>The user's program, if that is flown in place of our flight code.</summary>
    public OutsideProgram? FlightCode { get; init; }

    public string CommandName => Kind switch { CampaignKind.Sweep => "sweep", CampaignKind.Trade => "trade", _ => "campaign" };

    /// <summary>See <see cref="CampaignSummary.SweptFault"/>.</summary>
    public string? SweptFault =>
        Kind == CampaignKind.Sweep && Options is [var fail, "--kind", var kind, ..]
            ? $"{kind} on {fail.Split('=', 2)[^1]}"
            : null;

    public int RunsInShard => Shard.SizeOf(Runs);

    /// <summary>Such a campaign can be read and merged, but this build adds no run to it.</summary>
    public bool IsOfAnotherBuild => Program != ThisProgram;

    public static CampaignHeader Of(Campaign campaign, Shard shard) => new()
    {
        FormatVersion = CurrentFormat,
        Program = ThisProgram,
        Kind = campaign.Kind,
        Runs = campaign.Runs,
        Shard = shard,
        Options = campaign.Options,
        VariedColumns = [.. campaign.Prepare(0).Varied.Select(varied => varied.Column)],
        ScenarioName = campaign.Scenario.Name,
        Seed = campaign.Scenario.Seed,
        KeepOutM = campaign.KeepOutM,
        ScenarioJson = campaign.ScenarioJson,
        Fingerprint = campaign.Fingerprint,
        Verification = campaign.Kind == CampaignKind.MonteCarlo ? campaign.Scenario.Verification : [],
        FlightCode = (campaign.FlightCode as OutsideProgram)?.WithFingerprint(),
    };

    /// <summary>The arguments of fgsim that make this campaign from the scenario kept in a folder.</summary>
    public IEnumerable<string> Arguments(string folder = "") => [CommandName, Path.Combine(folder, ScenarioFileName), .. Options];

    /// <summary>What follows every other option in a shell command: nothing, or a space and the user's program.</summary>
    public string CommandEnd => FlightCode is null ? "" : $" {ShellWords.Join(FlightCode.Arguments())}";

    /// <summary>The shell command that repeats one run.</summary>
    public string RepeatCommand(int run, string folder = "") =>
        $"fgsim {ShellWords.Join(Arguments(folder))} --only {run}{CommandEnd}";

    /// <summary>The first way in which this campaign is not the expected one, whatever their shards; null if it is.</summary>
    public string? DifferenceFrom(CampaignHeader expected) =>
        Difference("it is", header => $"a {header.CommandName}", expected)
        ?? Difference("it was flown by fgsim", header => header.Program, expected)
        ?? Difference("its flight code is", header => header.FlightCode?.Name ?? "fgsim's own", expected)
        ?? (expected.FlightCode is { } program && FlightCode?.HasSameFilesAs(program) == false
            ? "its program has changed since"
            : null)
        ?? Difference("its seed is", header => $"{header.Seed}", expected)
        ?? ScenarioDifference(expected)
        ?? Difference("its options are", header => $"'{string.Join(' ', header.Options)}'", expected)
        ?? (Fingerprint == expected.Fingerprint ? null : "a file that its scenario names has changed");

    /// <summary>True if the other is this Monte Carlo campaign with more runs. No run depends on how many there are.</summary>
    public bool IsExtendedBy(CampaignHeader longer) =>
        (this, longer) is ({ Options: ["--runs", _, .. var rest] }, { Options: ["--runs", var runs, ..] })
        && Runs < longer.Runs
        && (this with { Options = ["--runs", runs, .. rest] }).DifferenceOrShardFrom(longer) is null;

    /// <summary>As <see cref="DifferenceFrom"/>, but the shard counts too.</summary>
    public string? DifferenceOrShardFrom(CampaignHeader expected) =>
        DifferenceFrom(expected) ?? Difference("it is shard", header => $"{header.Shard}", expected);

    private string? Difference(string subject, Func<CampaignHeader, string> value, CampaignHeader expected) =>
        value(this) == value(expected) ? null : $"{subject} {value(this)}, not {value(expected)}";

    private string? ScenarioDifference(CampaignHeader expected)
    {
        if (ScenarioJson == expected.ScenarioJson || (Fingerprint is not null && Fingerprint == expected.Fingerprint))
        {
            return null;
        }

        // A line's comma only says that another follows, so it is not the difference to name.
        static string[] Lines(string json) => [.. json.Split('\n').Select(line => line.TrimEnd(','))];
        (string[] found, string[] wanted) = (Lines(ScenarioJson), Lines(expected.ScenarioJson));
        int line = found.AsSpan().CommonPrefixLength(wanted);
        string Quoted(string[] lines) => $"'{lines.ElementAtOrDefault(line)?.Trim()}'";
        string filledIn = Kind == CampaignKind.Trade ? "" : "with every default filled in, ";
        return $"its scenario is different ({filledIn}line {line + 1} is {Quoted(found)}, not {Quoted(wanted)})";
    }
}
