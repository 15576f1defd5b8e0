using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>
/// Decides whether an injected fault caused a failure, in which case that failure breaks no requirement. The failures are an
/// aborted command, a faulty satellite that misses its slot, a window that is left, and
/// a hold that is given up. Where the cause is
/// in doubt, the run is flown again without the faults in question.
/// </summary>
internal sealed class FaultAttribution(Scenario scenario, FlownRun flown, IOutsideCode? flightCode, CancellationToken cancel)
{
    private const string NotTheCause = "The injected faults are not the cause, since that happens without them too.";

    private readonly RequirementCheck _check = new(scenario);
    private readonly Dictionary<double, RunMonitors> _reflights = [];

    private RunMonitors Faultless => WithoutFaultsFrom(0);

    public UnexplainedFailures Unexplained(RunSummary figures) => new(
        [.. figures.Manoeuvres.SelectMany((manoeuvre, index) => Abort(manoeuvre, index).Concat(Miss(manoeuvre, index)))],
        scenario.RequiresHold || !scenario.Verification.IsEmpty ? FirstDeparture() : null,
        flown.Monitors.Windows.Summaries.Where(LeftWithoutFault).ToDictionary(
            window => window.Formation, window => window.Leaving() + Suffix(HasFault(0, window.LeftAtS!.Value))));

    private static string Suffix(bool followsFault) => followsFault ? $" {NotTheCause}" : "";

    private bool HasFault(double fromS, double toS) => scenario.Faults.Any(fault => fault.AtS >= fromS && fault.AtS <= toS);

    private RunMonitors WithoutFaultsFrom(double fromS)
    {
        if (!_reflights.TryGetValue(fromS, out RunMonitors? monitors))
        {
            Scenario fewer =
                scenario with { Faults = scenario.Faults.RemoveAll(fault => fault.AtS >= fromS), DurationS = flown.EndS };
            _reflights[fromS] = monitors = Flight.Fly(fewer, new() { FlightCode = flightCode }, cancel).Flown.Monitors;
        }

        return monitors;
    }

    private IEnumerable<string> Abort(ManoeuvreSummary manoeuvre, int index)
    {
        if (manoeuvre.AbortedAtS is not { } atS
            || flown.Monitors.Manoeuvres.AbortCauseOf(index) is not { IsOrderOrFault: false } cause)
        {
            yield break;
        }

        string aborted = $"The manoeuvre to {manoeuvre.Formation} was aborted at {Seconds(atS)}";
        if (!HasFault(0, atS))
        {
            yield return $"{aborted} although no fault had been injected: {cause.Why}.";
        }
        else if (Faultless.Manoeuvres.AbortCauseOf(index) is { IsOrderOrFault: false })
        {
            yield return $"{aborted}: {cause.Why}. {NotTheCause}";
        }
    }

    private IEnumerable<string> Miss(ManoeuvreSummary manoeuvre, int index)
    {
        if (!manoeuvre.LeftOut.IsEmpty && !_check.Arrival(manoeuvre).Any()
            && Misses(manoeuvre, flown.Monitors.Manoeuvres.ArrivalOfAll(index)).FirstOrDefault() is { } miss
            && Misses(manoeuvre, Faultless.Manoeuvres.ArrivalOfAll(index)).Any())
        {
            yield return $"{miss} {NotTheCause}";
        }
    }

    private IEnumerable<string> Misses(ManoeuvreSummary manoeuvre, Arrival? arrival) =>
        _check.Arrival(manoeuvre with { PositionErrorM = arrival?.PositionErrorM, VelocityErrorMps = arrival?.VelocityErrorMps });

    private bool LeftWithoutFault(WindowSummary window) => window.LeftAtS is { } atS
        && (!HasFault(0, atS)
            || Faultless.Windows.Summaries.Any(other => other.Formation == window.Formation && other.LeftAtS is not null));

    private string? FirstDeparture() =>
        flown.Monitors.HoldDepartures.Departures.Select(Departure).FirstOrDefault(sentence => sentence is not null);

    // A safe or backup formation exists because of the faults before its escape, so only a later fault can explain its loss.
    private string? Departure(HoldDeparture departure)
    {
        double suspectFromS = departure.EscapeAtS is { } escapeS ? Math.BitIncrement(escapeS) : 0;
        bool followsFault = HasFault(suspectFromS, departure.AtS);
        return !followsFault || WithoutFaultsFrom(suspectFromS).HoldDepartures.Departures.Any(each => each.From == departure.From)
            ? $"The {departure.Subject} was given up at {Seconds(departure.AtS)}, since {departure.Why}.{Suffix(followsFault)}"
            : null;
    }
}

/// <summary>The failures of a run that no injected fault or order explains, each as a sentence.</summary>
/// <param name="Manoeuvres">The aborts, and the misses of faulty satellites.</param>
/// <param name="Hold">The first formation that was given up; null if none was, or if nothing judges the holds.</param>
/// <param name="Windows">The windows that were left, by formation.</param>
internal sealed record UnexplainedFailures(string[] Manoeuvres, string? Hold, Dictionary<string, string> Windows);
