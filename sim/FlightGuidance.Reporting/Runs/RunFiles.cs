using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Burns;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Reporting.Runs;

/// <summary>Streams a run or plan into its files. Its memory does not grow with the length of the run.</summary>
internal sealed class RunFiles : IRunObserver, IDisposable
{
    private readonly OutputFolder _folder;
    private readonly Scenario _scenario;
    private readonly RunHistory _history;
    private readonly List<ISampleSink> _sinks = [];
    private readonly CsvWriter? _events;
    private readonly BurnsFile _burnsFile;
    private readonly BurnJoiner _burns;
    private readonly PlannedFirings? _planned;

    private RunFiles(OutputFolder folder, Scenario scenario, OemVersion oem, bool flown)
    {
        (_folder, _scenario, _history) = (folder, scenario, new(scenario));
        string[] names = [.. scenario.Satellites.Select(satellite => satellite.Name)];
        _sinks.Add(new TrajectoryFiles(folder, names));
        string[] fileNames = SafeNames.Distinct(names);
        _sinks.AddRange(OemFile.ObjectNames(fileNames).Select(
            (name, index) => new OemFile(folder.CreateText($"{fileNames[index]}.oem"), index, name, scenario.Epoch, oem)));
        if (flown && scenario.HasBodies)
        {
            _sinks.Add(new AttitudeFile(folder, names));
            _sinks.AddRange(OemFile.ObjectNames(fileNames).Select(
                (name, index) => new AemFile(folder.CreateText($"{fileNames[index]}.aem"), index, name, scenario.Epoch)));
        }

        _burnsFile = new(folder, scenario);
        _burns = new(burn =>
        {
            _burnsFile.Add(burn);
            _history.Burns.Add(burn);
        });
        _planned = flown ? null : new(scenario);
        if (flown)
        {
            _sinks.Add(new NavigationFile(folder, scenario));
            _events = new(folder.CreateText("events.csv"), "timeS", "source", "kind", "satellite", "mode", "description");
        }
    }

    public bool WantsDetectors => true;

    public static RunFiles ForRun(OutputFolder folder, Scenario scenario, OemVersion oem) =>
        new(folder, scenario, oem, flown: true);

    public static RunFiles ForPlan(OutputFolder folder, Scenario scenario, OemVersion oem) =>
        new(folder, scenario, oem, flown: false);

    public void OnSample(in OutputSample sample)
    {
        foreach (ISampleSink sink in _sinks)
        {
            sink.Add(sample);
        }

        _history.OnSample(sample);
        _planned?.Add(sample);
    }

    public void OnFiring(int satellite, in Firing firing) => _burns.Add(satellite, firing);

    public void OnDetectors(long tick, int satellite, in DetectorLevels levels) =>
        _history.Satellites[satellite].Detectors.Add(tick, levels);

    public void OnEvent(RunEvent runEvent)
    {
        _events?.Number(runEvent.TimeS)
            .Text(Wording.Key(runEvent.Source))
            .Text(runEvent.Kind)
            .Text(runEvent.Satellite)
            .Text(Wording.Key(runEvent.Mode))
            .Text(runEvent.Description)
            .EndRow();
        _history.OnEvent(runEvent);
    }

    /// <summary>Completes the streamed files, and writes those that need the outcome.</summary>
    /// <param name="summary">The outcome.</param>
    /// <param name="asked">The scenario with each "shortest" still in it, if the files were opened with another.</param>
    public void Finish(RunSummary summary, Scenario? asked = null)
    {
        foreach (Burn step in _planned?.Firings(summary) ?? [])
        {
            _burns.Add(step.Satellite, step.Firing);
        }

        _burns.Finish();
        Dispose();
        RunResults.WriteOutcome(_folder, _scenario, summary);
        _folder.Write(RunResults.ReportFileName, writer => RunReport.Write(writer, asked ?? _scenario, summary, _history));
    }

    public void Dispose()
    {
        ISampleSink[] open = [.. _sinks];
        _sinks.Clear();
        using (_burnsFile)
        using (_events)
        {
            Close(open);
        }
    }

    /// <summary>Disposes of every sink even if some throw, as all do on a full disk.</summary>
    private static void Close(ReadOnlySpan<ISampleSink> sinks)
    {
        if (sinks is [ISampleSink first, .. var rest])
        {
            using (first)
            {
                Close(rest);
            }
        }
    }
}
