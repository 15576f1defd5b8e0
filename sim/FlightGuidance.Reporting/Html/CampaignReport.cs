using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Reporting.Html;

/// <summary>report.html of a campaign, a sweep or a trade. Its size is bounded, however many runs there are.</summary>
internal static class CampaignReport
{
    private static readonly Metric[] Headline =
        [Metric.DistanceAfterFault, Metric.MinDistance, Metric.DeltaV, Metric.PositionError, Metric.DetectionDelay];

    /// <summary>Goes through <paramref name="rows"/>, which are in run order, once.</summary>
    public static void Write(TextWriter writer, CampaignSummary summary, IEnumerable<RunRow> rows)
    {
        MetricScale[] scales =
        [
            .. summary.Metrics.Select(metric => new MetricScale(metric, summary.KeepOutM))
                .OrderBy(scale => Headline.Contains(scale.Metric) ? Array.IndexOf(Headline, scale.Metric) : Headline.Length),
        ];
        var figures = new CampaignFigures(summary, scales);
        TradeFigures? trade = summary.Kind == CampaignKind.Trade ? new(summary, scales, [.. rows]) : null;
        foreach (RunRow row in trade?.Rows ?? rows)
        {
            figures.Add(row);
        }

        Section[] sections = trade is null
            ? Sections(summary, scales, figures)
            : [.. trade.Sections(), new("Any figure against any other", figures.ScatterNote, 1, figures.Scatter())];
        KeyFigure[] keyFigures = [.. trade?.KeyFigures() ?? KeyFigures(summary, scales)];
        bool passed = summary.Verdict == Verdict.Pass;
        Page page = new(summary.ScenarioName, Subtitle(summary), passed, keyFigures, sections, figures.Time);
        new PageWriter(writer).Write(page with
        {
            Reasons = summary.Reasons,
            Warnings = [.. new[] { CampaignOverview.Caveat(summary), CampaignOverview.Breaches(summary) }.OfType<string>()],
            IsIncomplete = summary.UnfinishedRuns > 0,
        });
    }

    private static Section[] Sections(CampaignSummary summary, MetricScale[] scales, CampaignFigures figures)
    {
        var percentiles = new TextTable(
            ["Figure", "Runs", "Least", "1%", "5%", "Median", "95%", "99%", "Greatest", "Mean", "Deviation"],
            [.. scales.Select(Percentiles)]);
        Section worst = new("Worst runs", "In this folder, each command repeats a run in full.", 1, [], WorstRuns(summary));
        if (summary.Kind == CampaignKind.Sweep)
        {
            Section against = new("Against failure time", "A cross marks a run that failed.", 2, figures.Sweeps(), percentiles);
            return [against, figures.Envelopes(), worst];
        }

        return
        [
            new(
                "Verification",
                "Each requirement is met if the chance that a run keeps its limit is shown, at "
                    + "the confidence, to be at least the "
                + "probability. The chance lies between Clopper and Pearson's one-sided bounds. "
                + "",
                1,
                [],
                CampaignOverview.Verification(summary)),
            figures.Envelopes(),
            new("Distributions", "Every run is counted, and those that failed are red.", 3, figures.Histograms(), percentiles),
            figures.Drivers(),
            worst,
            new("Sensitivity", figures.ScatterNote, 1, figures.Scatter()),
        ];
    }

    private static string Subtitle(CampaignSummary summary)
    {
        string kind = summary.Kind switch
        {
            CampaignKind.Sweep => $"sweep of {summary.SweptFault} against its time",
            CampaignKind.Trade => $"trade of {string.Join(", ", summary.VariedColumns)}",
            _ => "Monte Carlo campaign",
        };
        string part = summary.Shard is { } shard ? $", shard {shard} only" : "";
        string extent = summary.IsPartial ? "partial " : "";
        string build = summary.FlownBy is { } program ? $", flown by fgsim {program}" : "";
        return FormattableString.Invariant($"{extent}{kind}, {Count(summary.Runs, "run")}, seed {summary.Seed}{part}{build}")
            + FlownBy(summary.FlightCode);
    }

    private static IEnumerable<KeyFigure> KeyFigures(CampaignSummary summary, MetricScale[] scales)
    {
        if (!summary.Verification.IsEmpty)
        {
            int met = summary.Verification.Count(each => each.Verdict == VerificationVerdict.Met);
            int undecided = summary.Verification.Count(each => each.Verdict == VerificationVerdict.Undecided);
            yield return new(
                "Requirements verified",
                $"{met} of {summary.Verification.Length}",
                undecided > 0 ? $"{undecided} undecided" : "",
                IsAlarming: met < summary.Verification.Length);
        }

        string bound = summary.FailureRateUpperBound95 is { } rate
            ? $"the rate is at most {Percent(rate)}, with 95% confidence"
            : "";
        yield return new(
            "Failures", $"{Number(summary.Failures, "N0")} of {Number(summary.Runs, "N0")}", bound, summary.UncoveredFailures > 0)
        {
            NeedsCaution = summary.Failures > 0,
        };
        foreach (MetricScale scale in scales.Where(scale => Headline.Contains(scale.Metric)))
        {
            MetricSummary figures = scale.Summary;
            yield return new(
                $"{scale.Metric.Title}, worst",
                scale.WithUnit(scale.Metric.LowIsWorse ? figures.Min : figures.Max),
                $"median {scale.WithUnit(figures.P50)}",
                IsAlarming: scale.Metric.Requirement is { } name && summary.FailedRequirements.Contains(name))
            {
                NeedsCaution = scale.Metric.LowIsWorse && figures.Min < summary.KeepOutM - RequirementCheck.RoundingM,
            };
        }
    }

    private static string[] Percentiles(MetricScale scale)
    {
        MetricSummary of = scale.Summary;
        double[] values = [of.Min, of.P1, of.P5, of.P50, of.P95, of.P99, of.Max, of.Mean, of.StandardDeviation];
        return [scale.AxisTitle, Number(of.Count, "N0"), .. values.Select(scale.Text)];
    }

    private static TextTable WorstRuns(CampaignSummary summary)
    {
        ShownUnit deltaV = ShownUnit.OfDeltaV(summary.Metrics.FirstOrDefault(each => each.Metric == Metric.DeltaV)?.P50 ?? 0);
        string[] IfAFaultIsAdded(string cell) => summary.VariedColumns.Contains(CampaignSummary.FaultTimeColumn) ? [cell] : [];
        return new(
            ["Run", "Verdict", "Why", .. IfAFaultIsAdded("Failure time"), "Least distance", "Delta-v", "Command"],
            [
                .. summary.WorstRuns.Select<NotableRun, string[]>(worst =>
                [
                    Number(worst.Row.Run, "0"), Key(worst.Row.Verdict), worst.Why,
                    .. IfAFaultIsAdded(Time(CampaignOverview.FailureTimeS(summary, worst.Row))),
                    Distance(worst.Row.MinDistanceM), DeltaV(worst.Row.DeltaVMps, deltaV), worst.Command,
                ]),
            ]);
    }
}
