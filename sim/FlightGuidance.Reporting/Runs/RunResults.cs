using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Replay;
using FlightGuidance.Simulation.Runs;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Runs;

/// <summary>Flies a scenario and writes all its files. The caller commits the folder.</summary>
internal static class RunResults
{
    public const string ReportFileName = "report.html";

    public static RunSummary Fly(
        Scenario scenario, OutputFolder folder, OemVersion oem, RunOptions options, CancellationToken cancellation)
    {
        scenario = ShortestDurations.Resolve(scenario, cancel: cancellation);
        using var files = RunFiles.ForRun(folder, scenario, oem);
        using FileStream replayLog = File.Create(folder.PathOf(ReplayLog.FileName));
        RunResult result = ClosedLoop.Run(
            scenario, options with { Observer = files, ReplayLog = replayLog, MeasureTiming = true }, cancellation);
        files.Finish(result.Summary);
        TimingFile.Write(folder, result.Timing!);
        return result.Summary;
    }

    /// <summary>Writes scenario.json and summary.json.</summary>
    public static void WriteOutcome(OutputFolder folder, Scenario scenario, object summary)
    {
        folder.Write("scenario.json", writer => writer.Write(ScenarioWriter.ToJson(scenario)));
        folder.Write("summary.json", writer => JsonFile.Write(writer, new { Scenario = scenario.Name, scenario.Seed }, summary));
    }
}
