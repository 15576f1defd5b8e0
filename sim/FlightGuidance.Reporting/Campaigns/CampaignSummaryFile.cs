using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>summary.json of a campaign, a sweep or a trade.</summary>
internal static class CampaignSummaryFile
{
    public const string Name = "summary.json";

    public static void Write(TextWriter writer, CampaignSummary summary) => JsonFile.Write(writer, new
    {
        summary.Verdict,
        summary.Reasons,
        summary.Kind,
        Scenario = summary.ScenarioName,
        summary.Seed,
        Shard = summary.Shard?.ToString(),
        summary.Runs,
        Partial = summary.IsPartial,
        summary.MissingRuns,
        summary.FlownBy,
        summary.FlightCode,
        summary.Failures,
        Breaches = summary.Breaches.ToDictionary(each => Wording.Key(each.Kind), each => each.Runs),
        summary.UnfinishedRuns,
        summary.FeasibleRuns,
        summary.FailureRate,
        summary.FailureRateUpperBound95,
        Verification = summary.Verification.Select(each => new
        {
            each.Spec.Id,
            each.Spec.Figure,
            each.Spec.AtLeast,
            each.Spec.AtMost,
            each.Spec.Probability,
            each.Spec.Confidence,
            each.Worst,
            each.Runs,
            each.Failures,
            each.LowerBound,
            each.UpperBound,
            each.Verdict,
            each.RunsNeeded,
        }),
        summary.UncoveredFailures,
        MinDistanceM = summary.Metrics.FirstOrDefault(figures => figures.Metric == Metric.MinDistance)?.Min,
        MinDistanceAfterFaultM = summary.Metrics.FirstOrDefault(figures => figures.Metric == Metric.DistanceAfterFault)?.Min,
        Best = summary.BestRuns.Select(best => Point(summary, best)).FirstOrDefault(),
        Varied = summary.VariedColumns,
        Metrics = summary.Metrics.ToDictionary(
            of => of.Metric.Name,
            of => new { of.Count, of.Mean, of.StandardDeviation, of.Min, of.P1, of.P5, of.P50, of.P95, of.P99, of.Max }),
        Drivers = summary.Metrics.Where(of => !of.Drivers.IsEmpty).ToDictionary(of => of.Metric.Name, of => of.Drivers),
        WorstRuns = summary.WorstRuns.Select(worst => new
        {
            worst.Row.Run,
            worst.Row.Seed,
            worst.Row.Verdict,
            worst.Why,
            FaultAtS = CampaignOverview.FailureTimeS(summary, worst.Row),
            worst.Row.MinDistanceM,
            worst.Row.DeltaVMps,
            worst.Row.Reasons,
            worst.Command,
        }),
    });

    private static object Point(CampaignSummary summary, NotableRun point) => new
    {
        point.Row.Run,
        Values = summary.VariedColumns.Zip(point.Row.Varied)
            .ToDictionary(each => each.First, each => (object?)each.Second.Text ?? each.Second.Number),
        point.Row.DeltaVMps,
        point.Row.ManoeuvreTimeS,
        point.Row.MinDistanceM,
        point.Command,
    };
}
