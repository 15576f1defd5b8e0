using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Html;

/// <summary>The part of a run's report on modes, faults and detections.</summary>
internal static class RunTimeline
{
    public static Section Section(Scenario scenario, RunSummary summary, RunHistory history, RunOverview overview)
    {
        IEnumerable<TimelineBar> faults = scenario.Faults
            .Where(fault => fault.AtS <= summary.EndS)
            .Select(fault => new TimelineBar(
                Index(fault.Satellite), Wording.Words(Wording.Key(fault.Kind)), fault.AtS, Math.Min(fault.EndS, summary.EndS)));

        // Detections are drawn last, or the events that they cause would cover them.
        IEnumerable<TimelineMark> marks = history.Events
            .Where(each => each.Source == EventSource.Flight && each.Kind != RunEvent.ModeChanged)
            .Select(each => new TimelineMark(
                Index(each.Satellite), each.Description, each.TimeS, each.Kind == RunEvent.FaultDetected))
            .OrderBy(mark => mark.IsDetection);
        var figure = new TimelineFigure("Modes, faults and detections", [.. Modes(history, summary.EndS), .. faults], [.. marks]);
        var events = new TextTable(
            ["Event", "Time", "Satellite", "Mode", "Description"],
            [.. history.Events.Select(Row)]);
        string shown = history.EventCount > history.Events.Count
            ? $" These are {history.Events.Count} of the {history.EventCount} in events.csv."
            : "";
        return new(
            "Timeline",
            $"Flight code never sees the injected faults; a diamond marks what it detected, and a dot any other event.{shown}",
            1,
            summary.Plan is null && history.LatestS > 0 && figure.Bars.Length + figure.Marks.Length > 1 ? [figure] : [],
            overview.Faults,
            events);

        int? Index(string? name) => name is null ? null : scenario.SatelliteIndex(name);
    }

    private static string[] Row(RunEvent each) =>
        [Wording.Words(each.Kind), Wording.Time(each.TimeS), WhoseEvent(each), Wording.Key(each.Mode), each.Description];

    // A change of mode names the satellite that caused it, but it is the others that escape.
    private static string WhoseEvent(RunEvent each) => each switch
    {
        { Kind: RunEvent.ModeChanged, Mode: FlightMode.Escape, Satellite: { } failed } => $"all but {failed}",
        { Kind: RunEvent.ModeChanged } or { Satellite: null } => "all",
        _ => each.Satellite,
    };

    private static IEnumerable<TimelineBar> Modes(RunHistory history, double endS)
    {
        (FlightMode mode, double startS) = (history.FirstMode, 0);
        foreach (RunEvent change in history.Events.Where(each => each.Kind == RunEvent.ModeChanged))
        {
            if (change.TimeS > startS)
            {
                yield return new(null, Wording.Key(mode), startS, change.TimeS);
            }

            (mode, startS) = (change.Mode, change.TimeS);
        }

        yield return new(null, Wording.Key(mode), startS, Math.Min(endS, history.ModesKnownUntilS));
    }
}
