using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Reporting.Runs;

/// <summary>The user's choices about the files of a run.</summary>
internal sealed record RunFormats(OemVersion Oem, bool WithReplayLog = true);

/// <summary>Flies a scenario and writes all its files. The caller commits the folder.</summary>
internal static class RunResults
{
    public const string ReportFileName = "report.html";

    public static RunSummary Fly(
        Scenario asked, OutputFolder folder, RunFormats formats, RunOptions options, CancellationToken cancellation)
    {
        Scenario scenario = ShortestDurations.Resolve(asked, cancel: cancellation);
        if (OutputSize.RunWarning(scenario, folder.StagingPath, formats.WithReplayLog) is { } tooLarge)
        {
            options.Warn?.Invoke(tooLarge);
        }

        using var files = RunFiles.ForRun(folder, scenario, formats.Oem);
        using FileStream? replayLog = formats.WithReplayLog ? File.Create(folder.PathOf(ReplayLog.FileName)) : null;
        var program = options.FlightCode as OutsideProgram;
        using FileStream? programLog = program is null ? null : File.Create(folder.PathOf(OutsideProgram.LogFileName));
        options = program is null ? options : options with { FlightCode = program with { Log = programLog } };
        RunResult result = ClosedLoop.Run(
            scenario, options with { Observer = files, ReplayLog = replayLog, MeasureTiming = true }, cancellation);
        files.Finish(result.Summary, asked);
        if (result.Timing is { } timing)
        {
            TimingFile.Write(folder, timing);
        }

        return result.Summary;
    }

    /// <summary>Writes scenario.json and summary.json.</summary>
    public static void WriteOutcome(OutputFolder folder, Scenario scenario, object summary)
    {
        folder.Write("scenario.json", writer => writer.Write(ScenarioWriter.ToJson(scenario)));
        folder.Write("summary.json", writer => JsonFile.Write(writer, new { Scenario = scenario.Name, scenario.Seed }, summary));
    }
}
