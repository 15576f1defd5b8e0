using System.Collections.Immutable;
using FlightGuidance.Simulation.Assessment.Summaries;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

internal enum CampaignKind
{
    /// <summary>Dispersed runs.</summary>
    MonteCarlo,

    /// <summary>One run for each time of a failure.</summary>
    Sweep,

    /// <summary>One run or plan for each combination of some values.</summary>
    Trade,
}

/// <summary>The figures of a campaign, sweep, trade or shard.</summary>
internal sealed record CampaignSummary
{
    /// <summary>The varied column that holds the time of the fault, in a sweep and wherever a fault is dispersed.</summary>
    public const string FaultTimeColumn = "faultAtS";

    public required CampaignKind Kind { get; init; }

    public required string ScenarioName { get; init; }

    public required long Seed { get; init; }

    /// <summary>The keep-out of every run; 0 if it differs between runs.</summary>
    public required double KeepOutM { get; init; }

    /// <summary>Null unless the figures cover one shard of several.</summary>
    public required Shard? Shard { get; init; }

    /// <summary>The names of the values of <see cref="RunRow.Varied"/>.</summary>
    public required ImmutableArray<string> VariedColumns { get; init; }

    /// <summary>What fails in a sweep, as "thrustLoss on A".</summary>
    public string? SweptFault { get; init; }

    public required int Runs { get; init; }

    public required int Failures { get; init; }

    /// <summary>How many runs broke the keep-out after a fault, for each kind that occurred.</summary>
    public ImmutableArray<(BreachKind Kind, int Runs)> Breaches { get; init; } = [];

    /// <summary>The runs that ended before one of their commands did.</summary>
    public int UnfinishedRuns { get; init; }

    /// <summary>The runs that passed and completed every manoeuvre.</summary>
    public int FeasibleRuns { get; init; }

    /// <summary>Of a trade: the feasible points with the least delta-v, the least time and the most clearance.</summary>
    public ImmutableArray<NotableRun> BestRuns { get; init; } = [];

    /// <summary>The runs that another build left unflown.</summary>
    public int MissingRuns { get; init; }

    public bool IsPartial => MissingRuns > 0;

    /// <summary>The build that flew the runs, unless it is this one.</summary>
    public string? FlownBy { get; init; }

    /// <summary>The user's program, if that was flown.</summary>
    public string? FlightCode { get; init; }

    /// <summary>One for each entry of the scenario's verification. Only a Monte Carlo campaign has any.</summary>
    public ImmutableArray<VerificationResult> Verification { get; init; } = [];

    /// <summary>The runs that failed in a way that no entry of <see cref="Verification"/> covers.</summary>
    public int UncoveredFailures { get; init; }

    /// <summary>
    /// The requirements that those runs failed, and the requirement on the figure of each entry that is not met.
    /// </summary>
    public ImmutableHashSet<string> FailedRequirements { get; init; } = [];

    public Verdict Verdict => Reasons.IsEmpty ? Verdict.Pass : Verdict.Fail;

    /// <summary>
    /// Why the verdict is a failure: the counts, the entries that are not met, and the reasons of the first few runs that no
    /// entry covers. Empty for a pass.
    /// </summary>
    public required ImmutableArray<string> Reasons { get; init; }

    public double FailureRate => Runs == 0 ? 0 : (double)Failures / Runs;

    /// <summary>The exact one-sided 95% bound. Null for a sweep or a partial result, which is no random sample.</summary>
    public required double? FailureRateUpperBound95 { get; init; }

    /// <summary>One for each metric that some run has.</summary>
    public required ImmutableArray<MetricSummary> Metrics { get; init; }

    /// <summary>The first few failures, then the extreme runs of each metric; no run twice.</summary>
    public required ImmutableArray<NotableRun> WorstRuns { get; init; }
}

/// <summary>The distribution of a metric over the <paramref name="Count"/> runs that have it.</summary>
internal sealed record MetricSummary(
    Metric Metric,
    int Count,
    double Mean,
    double StandardDeviation,
    double Min,
    double P1,
    double P5,
    double P50,
    double P95,
    double P99,
    double Max)
{
    /// <summary>The dispersions of a Monte Carlo campaign, the one that matters most first.</summary>
    public ImmutableArray<Driver> Drivers { get; init; } = [];
}

/// <param name="Row">The run.</param>
/// <param name="Why">What singles it out, in a few words.</param>
/// <param name="Command">The shell command that repeats it, from the campaign's folder.</param>
internal sealed record NotableRun(RunRow Row, string Why, string Command);
