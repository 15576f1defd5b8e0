using System.Collections.Immutable;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using MathNet.Numerics.Statistics;

namespace FlightGuidance.Simulation.Studies.Campaigns;

/// <summary>Sums up the rows of a campaign in one pass, keeping only their numbers.</summary>
internal static class CampaignStatistics
{
    private const int FailuresNamed = 5;
    private const double Confidence = 0.95;

    public static CampaignSummary Summarise(CampaignHeader header, IEnumerable<RunRow> rows)
    {
        MetricValues[] samples = [.. Metric.AllOf(header.Kind).Select(metric => new MetricValues(metric))];
        List<RunRow> firstFailures = [];
        List<RunRow> firstUncovered = [];
        List<RunRow> tradePoints = [];
        HashSet<string> failedRequirements = [];
        VerificationMatrix matrix = new(header.Verification, header.VariedColumns);
        DriverRanking drivers = new(header.Kind == CampaignKind.MonteCarlo ? header.VariedColumns : []);
        SortedDictionary<BreachKind, int> breaches = [];
        (int runs, int failures, int uncovered, int unfinished, int feasible) = (0, 0, 0, 0, 0);
        foreach (RunRow row in rows)
        {
            runs++;
            unfinished += row.Shortfall == ManoeuvreOutcome.Unfinished ? 1 : 0;
            feasible += row.IsFeasible ? 1 : 0;
            if (header.Kind == CampaignKind.Trade && row.IsFeasible)
            {
                tradePoints.Add(row);
            }

            if (row.Breach is { } breach)
            {
                breaches[breach] = breaches.GetValueOrDefault(breach) + 1;
            }

            if (row.Verdict == Verdict.Fail && ++failures <= FailuresNamed)
            {
                firstFailures.Add(row);
            }

            if (matrix.AddIsUncovered(row))
            {
                firstUncovered.AddRange(++uncovered <= FailuresNamed ? [row] : []);
                failedRequirements.UnionWith(row.FailedRequirements);
            }

            drivers.Add(row);
            foreach (MetricValues sample in samples)
            {
                sample.Add(row);
            }
        }

        int missing = header.RunsInShard - runs;
        string counts = missing > 0
            ? $"The result is partial: {runs} of {header.RunsInShard} runs were flown, and {failures} of those failed."
            : $"{failures} of {runs} runs failed.";
        bool isRandomSample = header.Kind == CampaignKind.MonteCarlo && missing <= 0;
        VerificationResult[] unmet = [.. matrix.Results.Where(each => each.Verdict != VerificationVerdict.Met)];
        string[] reasons = [.. unmet.Select(each => each.InWords()), .. firstUncovered.SelectMany(Reasons)];
        return new()
        {
            Kind = header.Kind,
            ScenarioName = header.ScenarioName,
            Seed = header.Seed,
            KeepOutM = header.KeepOutM,
            Shard = header.Shard == Shard.Whole ? null : header.Shard,
            VariedColumns = header.VariedColumns,
            SweptFault = header.SweptFault,
            Runs = runs,
            Failures = failures,
            Breaches = [.. breaches.Select(kind => (kind.Key, kind.Value))],
            UnfinishedRuns = unfinished,
            FeasibleRuns = feasible,
            BestRuns = BestRuns(header, tradePoints),
            MissingRuns = missing,
            FlightCode = header.FlightCode?.Name,
            FlownBy = header.IsOfAnotherBuild ? header.Program : null,
            Reasons = reasons is [] && missing <= 0 ? [] : [counts, .. reasons],
            Verification = matrix.Results,
            UncoveredFailures = uncovered,
            FailedRequirements = [.. failedRequirements, .. unmet.Select(each => each.Figure.Requirement).OfType<string>()],
            FailureRateUpperBound95 = isRandomSample ? FailureRateUpperBound(failures, runs) : null,
            Metrics = [.. samples.Where(sample => sample.Worst is not null).Select(sample => sample.Summarise(drivers))],
            WorstRuns = WorstRuns(header, firstFailures, samples),
        };
    }

    /// <summary>
    /// The rate at which so few failures would be seen only one time in twenty. It bounds the chance of a failure, so the runs
    /// that passed take the place of failures in the formula.
    /// </summary>
    public static double FailureRateUpperBound(int failures, int runs) =>
        ClopperPearson.UpperBound(runs - failures, runs, Confidence);

    private static IEnumerable<string> Reasons(RunRow row) => row.Reasons.Select(reason => $"Run {row.Run}: {reason}");

    private static ImmutableArray<NotableRun> WorstRuns(CampaignHeader header, List<RunRow> failures, MetricValues[] samples)
    {
        IEnumerable<(RunRow Row, string Why)> extremes =
            samples.Where(sample => sample.HasNotableWorst).Select(sample => (sample.Worst!, sample.WorstTitle));
        return NotableRuns(header, failures.Select(row => (row, "failed")).Concat(extremes));
    }

    // Points that tie are told apart by their delta-v.
    private static ImmutableArray<NotableRun> BestRuns(CampaignHeader header, List<RunRow> feasible)
    {
        RunRow[] byFuel = [.. feasible.OrderBy(row => row.DeltaVMps)];
        IEnumerable<(RunRow Row, string Why)> Least(Func<RunRow, double?> cost, string why) =>
            byFuel.Select(cost).Distinct().Skip(1).Any() ? [(byFuel.MinBy(cost)!, why)] : [];
        return NotableRuns(
            header,
            [
                .. byFuel.Take(1).Select(row => (row, "least delta-v")),
                .. Least(row => row.ManoeuvreTimeS, "least time"),
                .. Least(row => -row.MinDistanceM, "most clearance"),
            ]);
    }

    private static ImmutableArray<NotableRun> NotableRuns(CampaignHeader header, IEnumerable<(RunRow Row, string Why)> runs) =>
    [
        .. runs.GroupBy(each => each.Row, each => each.Why)
            .Select(run => new NotableRun(run.Key, string.Join(", ", run), header.RepeatCommand(run.Key.Run))),
    ];

    /// <summary>The values of one metric, and the first run that has the worst of them.</summary>
    private sealed class MetricValues(Metric metric)
    {
        private readonly List<double> _values = [];

        public RunRow? Worst { get; private set; }

        /// <summary>False for a count such as false alarms if it is zero in every run, since no run is then the worst.</summary>
        public bool HasNotableWorst => Worst is not null && !metric.IsSecondary && (metric.LowIsWorse || metric.Of(Worst) > 0);

        public string WorstTitle => $"{(metric.LowIsWorse ? "" : "greatest ")}{metric.Title.ToLowerInvariant()}";

        public void Add(RunRow row)
        {
            if (metric.Of(row) is not { } value)
            {
                return;
            }

            _values.Add(value);
            if (Worst is null || (metric.LowIsWorse ? value < metric.Of(Worst) : value > metric.Of(Worst)))
            {
                Worst = row;
            }
        }

        public MetricSummary Summarise(DriverRanking drivers)
        {
            double[] sorted = [.. _values];
            Array.Sort(sorted);
            double Quantile(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
            return new(
                metric, sorted.Length, sorted.Mean(), sorted.Length > 1 ? sorted.StandardDeviation() : 0,
                sorted[0], Quantile(0.01), Quantile(0.05), Quantile(0.5), Quantile(0.95), Quantile(0.99), sorted[^1])
            {
                Drivers = drivers.Of(metric),
            };
        }
    }
}
