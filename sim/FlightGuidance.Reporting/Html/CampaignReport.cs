using FlightGuidance.Simulation.Campaigns;
using FlightGuidance.Simulation.Runs;
using static FlightGuidance.Reporting.Wording;

namespace FlightGuidance.Reporting.Html;

/// <summary>report.html of a campaign or a sweep. Its size does not grow with the number of runs.</summary>
internal static class CampaignReport
{
    /// <summary>Goes through <paramref name="rows"/>, which are in run order, once.</summary>
    public static void Write(TextWriter writer, CampaignSummary summary, IEnumerable<RunRow> rows)
    {
        MetricScale[] scales = [.. summary.Metrics.Select(metric => new MetricScale(metric, summary.KeepOutM))];
        var figures = new CampaignFigures(summary, scales);
        foreach (RunRow row in rows)
        {
            figures.Add(row);
        }

        var percentiles = new TextTable(
            ["Figure", "Runs", "Least", "1%", "5%", "Median", "95%", "99%", "Greatest", "Mean", "Deviation"],
            [.. scales.Select(Percentiles)]);
        var worst = new Section("Worst runs", "Each command repeats that run with its full output and report.", 1, [], WorstRuns(summary));
        Section[] sections = summary.Kind == CampaignKind.Sweep
            ? [new("Against failure time", "One run for each time of the failure. A cross marks a run that failed.", 2, figures.Sweeps(), percentiles), worst]
            :
            [
                new("Distributions", "Every run is counted. Those that failed a requirement are red.", 3, figures.Histograms(), percentiles),
                worst,
                new("Sensitivity", figures.ScatterNote, 1, figures.Scatter()),
            ];
        var page = new Page(summary.ScenarioName, Subtitle(summary), summary.Verdict == Verdict.Pass, [.. KeyFigures(summary, scales)], sections, figures.Time)
        {
            Reasons = summary.Reasons,
        };
        new PageWriter(writer).Write(page);
    }

    private static string Subtitle(CampaignSummary summary) => FormattableString.Invariant(
        $"{(summary.Kind == CampaignKind.Sweep ? "sweep of the failure time" : "Monte Carlo campaign")}, {Count(summary.Runs, "run")}, seed {summary.Seed}")
        + (summary.Shard is { } shard ? $", shard {shard} only" : "");

    private static IEnumerable<KeyFigure> KeyFigures(CampaignSummary summary, MetricScale[] scales)
    {
        string bound = summary.FailureRateUpperBound95 is { } rate ? $"the rate is at most {Percent(rate)}, with 95% confidence" : "";
        yield return new("Failures", $"{Number(summary.Failures, "N0")} of {Number(summary.Runs, "N0")}", bound);
        Metric[] headline = [Metric.MinDistance, Metric.DeltaV, Metric.PositionError, Metric.DetectionDelay];
        foreach (MetricScale scale in scales.Where(scale => headline.Contains(scale.Metric)))
        {
            MetricSummary figures = scale.Summary;
            yield return new($"{scale.Metric.Title}, worst", scale.WithUnit(scale.Metric.LowIsWorse ? figures.Min : figures.Max), $"median {scale.WithUnit(figures.P50)}");
        }
    }

    private static string[] Percentiles(MetricScale scale)
    {
        MetricSummary of = scale.Summary;
        double[] values = [of.Min, of.P1, of.P5, of.P50, of.P95, of.P99, of.Max, of.Mean, of.StandardDeviation];
        return [scale.AxisTitle, Number(of.Count, "N0"), .. values.Select(scale.Text)];
    }

    private static TextTable WorstRuns(CampaignSummary summary) => new(
        ["Run", "Verdict", "Why", "Least distance", "Delta-v", "Command"],
        [
            .. summary.WorstRuns.Select(worst => new[]
            {
                Number(worst.Row.Run, "0"), Key(worst.Row.Verdict), worst.Why, Distance(worst.Row.MinDistanceM), DeltaV(worst.Row.DeltaVMps), worst.Command,
            }),
        ]);
}
