using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Simulation.Common.Figures;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>
/// Judges the failures that a fault can excuse: an aborted command, a satellite that misses its slot, and a hold that is given
/// up. A fault excuses only what it caused. Where that is in doubt, the same run is flown without its faults.
/// </summary>
internal sealed class FaultExcuses(Scenario scenario, FlownRun flown, IOutsideCode? flightCode, CancellationToken cancel)
{
    private const string Anyway = "The injected faults are not the cause, since that happens without them too.";

    private readonly RequirementCheck _check = new(scenario);
    private FlownRun? _faultless;

    private FlownRun Faultless => _faultless ??=
        Flight.Fly(scenario with { Faults = [], DurationS = flown.EndS }, new() { FlightCode = flightCode }, cancel).Flown;

    /// <summary>A sentence for each such failure that is not excused.</summary>
    public IEnumerable<string> Unexcused(RunSummary figures) =>
        figures.Manoeuvres.SelectMany(
            (manoeuvre, index) => Abort(manoeuvre, index).Concat(Miss(manoeuvre, index))).Concat(Hold()).Concat(Windows());

    private bool FollowsAFault(double timeS) => scenario.Faults.Any(fault => fault.AtS <= timeS);

    private IEnumerable<string> Abort(ManoeuvreSummary manoeuvre, int index)
    {
        if (manoeuvre.AbortedAtS is not { } atS
            || flown.Monitors.Manoeuvres.AbortCauseOf(index) is not { IsPlainlyExcused: false } cause)
        {
            yield break;
        }

        string aborted = $"The manoeuvre to {manoeuvre.Formation} was aborted at {Seconds(atS)}";
        if (!FollowsAFault(atS))
        {
            yield return $"{aborted} although no fault had been injected: {cause.Why}.";
        }
        else if (Faultless.Monitors.Manoeuvres.AbortCauseOf(index) is { IsPlainlyExcused: false })
        {
            yield return $"{aborted}: {cause.Why}. {Anyway}";
        }
    }

    private IEnumerable<string> Miss(ManoeuvreSummary manoeuvre, int index)
    {
        if (!manoeuvre.LeftOut.IsEmpty && !_check.Arrival(manoeuvre).Any()
            && Misses(manoeuvre, flown.Monitors.Manoeuvres.ArrivalOfAll(index)).FirstOrDefault() is { } miss
            && Misses(manoeuvre, Faultless.Monitors.Manoeuvres.ArrivalOfAll(index)).Any())
        {
            yield return $"{miss} {Anyway}";
        }
    }

    private IEnumerable<string> Misses(ManoeuvreSummary manoeuvre, Arrival? arrival) =>
        _check.Arrival(manoeuvre with { PositionErrorM = arrival?.PositionErrorM, VelocityErrorMps = arrival?.VelocityErrorMps });

    private IEnumerable<string> Windows()
    {
        foreach (WindowSummary window in flown.Monitors.Windows.Summaries)
        {
            if (window.LeftAtS is { } atS && (!FollowsAFault(atS)
                || Faultless.Monitors.Windows.Summaries.Any(
                    other => other.Formation == window.Formation && other.LeftAtS is not null)))
            {
                yield return window.Leaving() + (FollowsAFault(atS) ? $" {Anyway}" : "");
            }
        }
    }

    private IEnumerable<string> Hold()
    {
        if (flown.Monitors.Hold.Left is { Tick: var atS } && scenario.Requirements.HoldPositionM is { } limitM
            && (!FollowsAFault(atS) || Faultless.Monitors.Hold.Left is not null))
        {
            yield return $"The hold was given up at {Seconds(atS)}, although it is required to stay within {Metres(limitM)}."
                + (FollowsAFault(atS) ? $" {Anyway}" : "");
        }
    }
}
