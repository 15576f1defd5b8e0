using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Cli.Commands;

/// <summary>What run and plan print at their end.</summary>
internal static class RunOutcome
{
    /// <summary>
    /// A request for which no duration works has no trajectory, but a script still finds its verdict in the folder.
    /// </summary>
    public static ExitStatus UnlessInfeasible(Terminal terminal, Scenario scenario, OutputFolder folder, Func<ExitStatus> attempt)
    {
        try
        {
            return attempt();
        }
        catch (InfeasibleRequestException infeasible)
        {
            RunResults.WriteOutcome(folder, scenario, new { Verdict = Verdict.Fail, Reasons = new[] { infeasible.Message } });
            terminal.Verdict(passed: false, $"{scenario.Name}: {infeasible.Message}");
            terminal.Line($"The verdict is in {folder.Commit()}");
            return ExitStatus.Failed;
        }
    }

    public static ExitStatus Show(Terminal terminal, Scenario scenario, RunSummary summary, string folder)
    {
        var overview = new RunOverview(scenario, summary);
        terminal.Verdict(
            summary.Verdict == Verdict.Pass, $"{scenario.Name}: {overview.Description}", overview.IsIncomplete);
        foreach (string reason in summary.Reasons)
        {
            terminal.Line($"  - {reason}");
        }

        TextTable figures = new(
            ["Figure", "Value", ""], [.. overview.KeyFigures().Select(each => new[] { each.Label, each.Value, each.Detail })]);
        TextTable[] tables = summary.Manoeuvres.Length > 1
            ? [figures, overview.Satellites, overview.Manoeuvres, overview.Faults]
            : [figures, overview.Satellites, overview.Faults];
        terminal.Tables(tables);
        terminal.Line($"Results are in {folder}; open {Path.Combine(folder, RunResults.ReportFileName)}");
        if (summary is { Stop: { Cause: StopCause.FlightCode } stop, Interrupted: false })
        {
            terminal.Error(stop.Description);
            return ExitStatus.BadInput;
        }

        return summary.Interrupted
            ? ExitStatus.Interrupted
            : summary.Verdict == Verdict.Pass ? ExitStatus.Success : ExitStatus.Failed;
    }
}
