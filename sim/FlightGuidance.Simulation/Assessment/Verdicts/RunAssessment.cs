using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Hardware;
using static FlightGuidance.Simulation.Common.Figures;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>Turns a finished simulation into its summary and verdict.</summary>
internal static class RunAssessment
{
    public static RunSummary Summarise(Scenario scenario, FlownRun flown, IOutsideCode? flightCode, CancellationToken cancel)
    {
        SimulatedWorld world = flown.World;
        RunSummary figures = new()
        {
            Reasons = [],
            EndS = world.TimeS,
            Separations = flown.Monitors.Separations.WholeRun.Named(scenario),
            LeastAfterFault = flown.Monitors.Separations.SinceFirstFault?.Named(scenario)?.Least,
            Satellites = [.. world.Propulsion.Select((propulsion, index) => new SatelliteSummary(
                scenario.Satellites[index].Name,
                propulsion.DeltaVMps,
                propulsion.PropellantKg,
                flown.Monitors.Commands.LargestThrustBodyN(index)).WithRates(scenario.Satellites[index], world.TimeS))],
            Manoeuvres = flown.Monitors.Manoeuvres.Summaries(),
            Faults = [.. scenario.Faults.Zip(
                flown.Monitors.Detections.DetectedAtS,
                (fault, detectedAtS) => new FaultSummary(fault.Satellite, CamelCase(fault.Kind), fault.AtS, detectedAtS))],
            FalseAlarms = flown.Monitors.Detections.FalseAlarms,
            HoldErrorM = flown.Monitors.Hold.WorstErrorM,
            Windows = flown.Monitors.Windows.Summaries is { IsEmpty: false } windows ? windows : null,
            FinalMode = flown.Mode,
            PassiveSafety = flown.FlewEveryTick
                ? SeparationSummaries.DriftFrom(world.Truth, world.TimeS, scenario, cancel)
                : null,
            WorstThrustStop = flown.Monitors.ThrustStops.Worst,
            Interrupted = (!flown.FlewEveryTick && flown.Stop is null) || cancel.IsCancellationRequested,
            Stop = flown.Stop,
            FlightCode = flightCode?.Name,
        };
        figures = figures with { Breach = BreachInquiry.Of(scenario, figures, flightCode, cancel) };
        string[] unexcused = [.. new FaultExcuses(scenario, flown, flightCode, cancel).Unexcused(figures)];
        figures = figures with { Reasons = [.. Reasons(scenario, flown, figures, unexcused)] };
        return figures with
        {
            Requirements = new RequirementList(scenario, figures).OfRun(flown, unexcused.Length),
            Warnings =
            [
                .. Warnings(scenario, flown, figures),
                .. new RequirementCheck(scenario).PassiveSafetyWarning(figures.PassiveSafety),
            ],
        };
    }

    private static string[] Reasons(Scenario scenario, FlownRun flown, RunSummary figures, string[] unexcused)
    {
        RequirementCheck check = new(scenario);
        return
        [
            .. figures.Stop is { } stop ? [stop.Description] : Array.Empty<string>(),
            .. figures.Interrupted
                ? [$"The run was interrupted at {Seconds(figures.EndS)} of {Seconds(flown.EndS)}."]
                : Array.Empty<string>(),
            .. check.LeastDistance(figures.Separations),
            .. check.PassiveDistance(figures.WorstThrustStop),
            .. figures.Manoeuvres.SelectMany(check.Arrival),
            .. unexcused,
            .. check.Hold(figures.HoldErrorM),
            .. flown.Monitors.Events.TankSpent is { } spent && scenario.Requirements.HoldPositionM is not null
                ? [$"{scenario.Satellites[spent.Satellite].Name} ran out of propellant at {Seconds(spent.Tick)}, "
                    + "although the formation is required to be held."]
                : Array.Empty<string>(),
            .. check.GreatestDistance(figures.Separations),
            .. check.RadialNormalDistance(flown.Monitors.Separations.SinceLastArrival?.Named(scenario)),
            .. check.Fuel(figures),
            .. check.Detection(figures),
            .. new[] { flown.Monitors.Commands.Violation, flown.Monitors.Outages.LeadershipViolation }.OfType<string>(),
        ];
    }

    private static IEnumerable<string> Warnings(Scenario scenario, FlownRun flown, RunSummary figures)
    {
        foreach (string warning in flown.Warnings)
        {
            yield return warning;
        }

        if (figures.Breach is { } breach)
        {
            yield return breach.InWords();
        }

        foreach (ManoeuvreSummary manoeuvre in figures.Manoeuvres)
        {
            if (manoeuvre.Outcome == ManoeuvreOutcome.Unfinished && flown.FlewEveryTick && !figures.Interrupted)
            {
                yield return $"The run ends before the manoeuvre to {manoeuvre.Formation} does, so its arrival was not checked.";
            }

            if (!manoeuvre.LeftOut.IsEmpty)
            {
                yield return $"The errors of the manoeuvre to {manoeuvre.Formation} leave out "
                    + $"{string.Join(", ", manoeuvre.LeftOut)}, whose thrust was faulty.";
            }
        }

        if (flown.Monitors.Hold.Left is { } left)
        {
            string cause = left.Reason == FlightReason.OffStation
                ? "one was too far from its slot, and a transfer had to bring it back"
                : left.Reason == FlightReason.Perigee ? EventWording.Why(left.Reason)
                : "a coming no-thrust window or their own motion would have brought them too close";
            yield return $"At {Seconds(left.Tick)} the satellites left their slots, since {cause}. "
                + "The hold error covers only the time in the slots.";
        }

        if (scenario.Requirements.HoldPositionM is not null && figures.HoldErrorM is null)
        {
            yield return figures.Windows is null
                ? "No formation was held, so requirements.holdPositionM was not checked."
                : "A kept formation is judged by its window, so requirements.holdPositionM was not checked.";
        }

        foreach (WindowSummary window in flown.Monitors.Windows.Summaries.Where(window => window.LeftAtS is not null))
        {
            if (!figures.Reasons.Any(reason => reason.StartsWith(window.Leaving(), StringComparison.Ordinal)))
            {
                yield return $"{window.Leaving()} An injected fault is the cause.";
            }
        }

        foreach (SatelliteSpec satellite in scenario.Satellites.Where((_, index) => flown.World.Propulsion[index].TankEmpty))
        {
            string burnt = satellite.PropellantKg is null
                ? $"{Percent(1 - Propulsion.DryMassShare)} of its mass"
                : "all of its propellant";
            yield return $"{satellite.Name} burnt {burnt}, and had no thrust after that.";
        }
    }
}
