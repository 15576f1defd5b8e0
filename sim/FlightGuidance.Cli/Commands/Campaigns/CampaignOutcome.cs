using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Campaigns;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Cli.Commands.Campaigns;

/// <summary>What the terminal shows of a campaign's results.</summary>
internal static class CampaignOutcome
{
    private const int CommandsShown = 3;
    private const int PointsShown = 40;

    public static ExitStatus Show(Terminal terminal, CampaignHeader header, CampaignSummary summary, string folder)
    {
        string shard = summary.Shard is { } part ? $", shard {part}" : "";
        string partial = summary.IsPartial ? " (partial)" : "";
        terminal.Verdict(
            summary.Verdict == Verdict.Pass,
            $"{summary.ScenarioName}{shard}{FlownBy(summary.FlightCode)}{partial}: "
            + $"{summary.Failures} of {Count(summary.Runs, "run")} failed{HeadlineFigure(summary)}",
            isIncomplete: summary.UnfinishedRuns > 0);
        terminal.WarnIf(CampaignOverview.Caveat(summary));
        terminal.WarnIf(CampaignOverview.Breaches(summary));
        bool isTrade = summary.Kind == CampaignKind.Trade;
        if (isTrade)
        {
            terminal.Line(summary.BestRuns is [{ Row: var best }, ..]
                ? $"The best feasible point is {CampaignOverview.Values(summary, best)}: {CampaignOverview.Costs(best)}."
                : "No point is feasible.");
        }

        foreach (string reason in summary.Reasons.Skip(1))
        {
            terminal.Line($"  {reason}");
        }

        TextTable table = isTrade && !summary.IsPartial && summary.Runs <= PointsShown
            ? Points(summary, folder)
            : new(
                ["Figure", "Least", "Median", "Mean", "99%", "Greatest"],
                [.. summary.Metrics.Select(figures => Row(figures, summary.KeepOutM))]);
        terminal.Tables(CampaignOverview.Verification(summary), table, CampaignOverview.Drivers(summary));
        foreach (NotableRun run in (isTrade ? summary.BestRuns : summary.WorstRuns).Take(CommandsShown))
        {
            string when = CampaignOverview.FailureTimeS(summary, run.Row) is { } atS ? $"failure at {Time(atS)}; " : "";
            terminal.Line($"Run {run.Row.Run} ({when}{run.Why}): {header.RepeatCommand(run.Row.Run, folder)}");
        }

        terminal.Line($"Results: {CampaignFolder.ResultsPath(folder, summary)}");
        if (summary.FlownBy is { } program)
        {
            terminal.Note($"These runs were flown by another build, fgsim {program}. This one may fly them differently.");
        }

        if (summary.IsPartial)
        {
            terminal.Error(
                $"The result is partial: it lacks {Count(summary.MissingRuns, "run")}, and two builds' runs are never mixed. "
                + $"Finish the {header.CommandName} with the build that began it, or fly it anew with another --out.");
            return ExitStatus.BadInput;
        }

        return summary.Verdict == Verdict.Pass ? ExitStatus.Success : ExitStatus.Failed;
    }

    private static string HeadlineFigure(CampaignSummary summary) =>
        summary.FailureRateUpperBound95 is { } rate ? $"; the failure rate is at most {Percent(rate)}, with 95% confidence"
        : summary.Metrics.FirstOrDefault(figures => figures.Metric == Metric.DistanceAfterFault) is { } clearance
            ? $"; the least distance after the failure is {Distance(clearance.Min)}"
        : "";

    private static TextTable Points(CampaignSummary summary, string folder)
    {
        using Journal journal = Journal.Read(folder);
        return CampaignOverview.Points(summary, journal.Rows);
    }

    private static string[] Row(MetricSummary of, double keepOutM)
    {
        var scale = new MetricScale(of, keepOutM);
        return [scale.AxisTitle, .. new[] { of.Min, of.P50, of.Mean, of.P99, of.Max }.Select(scale.Text)];
    }
}
