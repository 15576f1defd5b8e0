using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Campaigns;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Simulation.Campaigns;
using FlightGuidance.Simulation.Runs;
using static FlightGuidance.Reporting.Wording;

namespace FlightGuidance.Cli.Commands;

/// <summary>What the terminal shows of a campaign's results.</summary>
internal static class CampaignOutcome
{
    private const int CommandsShown = 3;

    public static ExitStatus Show(Terminal terminal, CampaignHeader header, CampaignSummary summary, string folder)
    {
        string shard = summary.Shard is { } part ? $", shard {part}" : "";
        string partial = summary.IsPartial ? " (partial)" : "";
        string bound = summary.FailureRateUpperBound95 is { } rate
            ? $"; the failure rate is at most {Percent(rate)}, with 95% confidence"
            : "";
        terminal.Verdict(
            summary.Verdict == Verdict.Pass,
            $"{summary.ScenarioName}{shard}{partial}: {summary.Failures} of {Count(summary.Runs, "run")} failed{bound}");
        foreach (string reason in summary.Reasons.Skip(1))
        {
            terminal.Line($"  {reason}");
        }

        terminal.Line();
        terminal.Table(
            ["Figure", "Least", "Median", "Mean", "99%", "Greatest"],
            summary.Metrics.Select(figures => Row(figures, summary.KeepOutM)));
        terminal.Line();
        foreach (WorstRun worst in summary.WorstRuns.Take(CommandsShown))
        {
            terminal.Line($"Run {worst.Row.Run} ({worst.Why}): {header.RepeatCommand(worst.Row.Run, folder)}");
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

    private static string[] Row(MetricSummary of, double keepOutM)
    {
        var scale = new MetricScale(of, keepOutM);
        return [scale.AxisTitle, .. new[] { of.Min, of.P50, of.Mean, of.P99, of.Max }.Select(scale.Text)];
    }
}
