using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Reporting.Overviews;

/// <summary>What the terminal and the report both say of a campaign.</summary>
internal static class CampaignOverview
{
    private const int MostDrivers = 3;

    // An effect with a weaker rank correlation goes both ways, as that of an orbit's phase does.
    private const double ClearCorrelation = 0.2;

    /// <summary>Why a pass says less than it seems to, or null.</summary>
    public static string? Caveat(CampaignSummary summary) => summary.UnfinishedRuns > 0
        ? $"{Count(summary.UnfinishedRuns, "run")} ended before a command did, so that arrival was not checked."
        : null;

    /// <summary>The runs that broke the keep-out after a fault, by kind; null if none did.</summary>
    public static string? Breaches(CampaignSummary summary) => summary.Breaches.IsEmpty
        ? null
        : $"{Count(summary.Breaches.Sum(each => each.Runs), "run")} broke the keep-out after a fault: "
            + $"{string.Join("; ", summary.Breaches.Select(each => $"{Number(
                each.Runs, "0")} {Key(each.Kind)}, {Meaning(each.Kind)}"))}.";

    /// <summary>When the run's added fault begins; null if the campaign adds none.</summary>
    public static double? FailureTimeS(CampaignSummary summary, RunRow row) =>
        summary.VariedColumns.IndexOf(CampaignSummary.FaultTimeColumn) is >= 0 and int column ? row.Varied[column].Number : null;

    public static TextTable Verification(CampaignSummary summary) => new(
        ["Requirement", "Figure", "Limit", "Worst", "Probability", "Confidence", "Failures", "Chance shown", "Verdict"],
        [
            .. summary.Verification.Select(each => new[]
            {
                each.Spec.Id,
                each.Figure.Title,
                string.Join(" and ", Limits(each)),
                Number(each.Worst, "G4", each.Figure.Unit),
                Figures.Percent(each.Spec.Probability, beside: 1),
                Figures.Percent(each.Spec.Confidence, beside: 1),
                $"{Number(each.Failures, "N0")} of {Number(each.Runs, "N0")}",
                $"{Figures.Percent(each.LowerBound, each.Spec.Probability)} to "
                    + $"{Figures.Percent(each.UpperBound, each.Spec.Probability)}",
                each.Verdict switch
                {
                    VerificationVerdict.Met => "met",
                    VerificationVerdict.NotMet => "not met",
                    _ => $"undecided: needs {Count(each.RunsNeeded, "run")}",
                },
            }),
        ])
    {
        IsAlarming = row => row[^1] != "met",
    };

    /// <summary>For each figure, the dispersions whose effect stands out from chance, the greatest first.</summary>
    public static TextTable Drivers(CampaignSummary summary) => new(
        ["Figure", "Driven by", "Variance explained", "A greater draw"],
        [
            .. from figure in summary.Metrics
               from driver in figure.Drivers.Where(each => each.Significant).Take(MostDrivers)
               select new[]
               {
                   figure.Metric.Title,
                   driver.Name,
                   Number(100 * driver.VarianceShare, "0") + "%",
                   driver.RankCorrelation switch { > ClearCorrelation =>
                       "raises it", < -ClearCorrelation => "lowers it", _ => "" },
               },
        ]);

    public static string Values(CampaignSummary summary, RunRow row) =>
        string.Join(", ", summary.VariedColumns.Zip(row.Varied, (path, value) => $"{path}={value}"));

    public static string Costs(RunRow row) =>
        $"delta-v {DeltaV(row.DeltaVMps)}"
        + (row.ManoeuvreTimeS is { } timeS ? $", time {Time(timeS)}" : "")
        + (row.MinDistanceM is { } leastM ? $", least distance {Distance(leastM)}" : "");

    /// <summary>The points of a trade, each with what was varied and what came of it.</summary>
    public static TextTable Points(CampaignSummary summary, IEnumerable<RunRow> rows) => new(
        ["Run", .. summary.VariedColumns, "Delta-v", "Time", "Least distance", "Feasible"],
        [
            .. rows.Select<RunRow, string[]>(row =>
            [
                Number(row.Run, "0"), .. row.Varied.Select(value => value.ToString()),
                DeltaV(row.DeltaVMps), Time(row.ManoeuvreTimeS), Distance(row.MinDistanceM),
                row.Shortfall switch
                {
                    null when row.Missed => "no: it missed its slots",
                    null => row.IsFeasible ? "yes" : "no: a requirement failed",
                    ManoeuvreOutcome.Infeasible => "no: this is the nearest miss",
                    { } outcome => $"no: {Key(outcome)}",
                },
            ]),
        ]);

    private static string Meaning(BreachKind kind) => kind switch
    {
        BreachKind.Unavoidable => "where no thrust could have avoided it",
        BreachKind.DetectedTooLate => "where no thrust could have avoided it once the fault was detected",
        BreachKind.OutOfContact => "where only a satellite that no order could reach could have avoided it",
        BreachKind.SecondFault => "where no thrust could have avoided it after the last of several faults",
        BreachKind.Unseen => "where a thruster failed while its satellite was not measured",
        _ => "where other thrust may have avoided it, since no proof to the contrary was found",
    };

    private static string[] Limits(VerificationResult result) =>
    [
        .. result.Spec.AtLeast is { } least ? [$"at least {Number(least, "R", result.Figure.Unit)}"] : Array.Empty<string>(),
        .. result.Spec.AtMost is { } most ? [$"at most {Number(most, "R", result.Figure.Unit)}"] : Array.Empty<string>(),
    ];
}
