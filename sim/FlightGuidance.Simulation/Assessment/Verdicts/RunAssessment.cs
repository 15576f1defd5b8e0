using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Hardware;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>Turns a finished simulation into its summary and verdict.</summary>
internal static class RunAssessment
{
    public static RunSummary Summarise(Scenario scenario, FlownRun flown, IOutsideCode? flightCode, CancellationToken cancel)
    {
        (SimulatedWorld world, RequirementCheck check) = (flown.World, new(scenario));
        RunSummary figures = new()
        {
            Reasons = [],
            EndS = world.TimeS,
            Separations = flown.Monitors.Separations.WholeRun.Named(scenario),
            ClosestApproachM = [.. flown.Monitors.Separations.WholeRun.PositionsAtLeastM],
            LeastAfterFault = flown.Monitors.Separations.SinceFirstFault?.Named(scenario)?.Least,
            Satellites = [.. world.Propulsion.Select((propulsion, index) => new SatelliteSummary(
                scenario.Satellites[index].Name,
                propulsion.DeltaVMps,
                propulsion.PropellantKg,
                flown.Monitors.Commands.LargestThrustBodyN(index)).WithRates(scenario.Satellites[index], world.TimeS))],
            Manoeuvres = [.. flown.Monitors.Manoeuvres.Summaries().Select(check.Judged)],
            Faults = [.. scenario.Faults.Zip(
                flown.Monitors.Detections.DetectedAtS,
                (fault, detectedAtS) => new FaultSummary(fault.Satellite, CamelCase(fault.Kind), fault.AtS, detectedAtS))],
            FalseAlarms = flown.Monitors.Detections.FalseAlarms,
            HoldErrorM = flown.Monitors.Hold.WorstErrorM,
            Baselines = flown.Monitors.Hold.Baselines(),
            SettlingTimeS = flown.Monitors.Hold.SettlingTimeS,
            Windows = flown.Monitors.Windows.Summaries is { IsEmpty: false } windows ? windows : null,
            FinalMode = flown.Mode,
            PassiveSafety = flown.FlewEveryTick
                ? PassiveDrift.From(world.Truth, world.TimeS, scenario, cancel)
                : null,
            WorstThrustStop = flown.Monitors.ThrustStops.Worst,
            Interrupted = (!flown.FlewEveryTick && flown.Stop is null) || cancel.IsCancellationRequested,
            Stop = flown.Stop,
            FlightCode = flightCode?.Name,
        };
        figures = BodyRequirements.WithFigures(figures, flown.Monitors);
        figures = figures with { Breach = BreachInquiry.Of(scenario, figures, flightCode, cancel) };
        UnexplainedFailures unexplained = new FaultAttribution(scenario, flown, flightCode, cancel).Unexplained(figures);
        figures = figures with
        {
            Reasons = [.. Reasons(scenario, flown, figures, unexplained)],
            Requirements = new RequirementList(scenario, figures).OfRun(flown, unexplained),
            HoldWasGivenUp = unexplained.Hold is not null || flown.Monitors.Events.TankSpent is not null,
        };
        return figures with
        {
            Warnings =
            [.. Warnings(scenario, flown, figures, unexplained), .. check.PassiveSafetyWarnings(figures)]
        };
    }

    private static string[] Reasons(Scenario scenario, FlownRun flown, RunSummary figures, UnexplainedFailures unexplained)
    {
        string? givenUp = scenario.RequiresHold ? unexplained.Hold : null;
        RequirementCheck check = new(scenario);
        return
        [
            .. figures.Stop is { } stop ? [stop.Description] : Array.Empty<string>(),
            .. figures.Interrupted
                ? [$"The run was interrupted at {Seconds(figures.EndS)} of {Seconds(flown.EndS)}."]
                : Array.Empty<string>(),
            .. check.LeastDistance(figures.Separations),
            .. check.PassiveDistance(figures.WorstThrustStop),
            .. new BodyRequirements(scenario, figures).Reasons,
            .. figures.Manoeuvres.SelectMany(check.Arrival),
            .. unexplained.Manoeuvres,
            .. new[] { givenUp, new CheckCoverage(scenario, flown, figures, unexplained).EmptyTank }.OfType<string>(),
            .. unexplained.Windows.Values,
            .. check.Hold(figures.HoldErrorM),
            .. check.Baselines(figures),
            .. check.GreatestDistance(figures.Separations),
            .. check.RadialNormalDistance(flown.Monitors.Separations.SinceLastArrival?.Named(scenario)),
            .. check.Fuel(figures),
            .. check.Detection(figures),
            .. new[] { flown.Monitors.Commands.Violation, flown.Monitors.Outages.LeadershipViolation }.OfType<string>(),
        ];
    }

    private static IEnumerable<string> Warnings(
        Scenario scenario, FlownRun flown, RunSummary figures, UnexplainedFailures unexplained)
    {
        foreach (string warning in flown.Monitors.Events.Warnings(command => figures.Manoeuvres[command].Arrived))
        {
            yield return warning;
        }

        if (flown.EndingWarning is { } ending)
        {
            yield return ending;
        }

        foreach (string warning in new BodyRequirements(scenario, figures).Warnings)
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

        if (flown.Monitors.HoldDepartures.Departures.FirstOrDefault(each => each.AtS > 0) is { } left)
        {
            string slots = left.From == FlightMode.Hold ? "their slots" : $"the {left.Subject}";
            yield return $"At {Seconds(left.AtS)} the satellites left {slots}, since {left.Why}. "
                + "The hold error covers only the time in the slots.";
        }

        // An arrival that was not checked has its own warning above.
        foreach (RequirementResult skipped in figures.Requirements.Where(each => each.Met is null && !each.IsOfArrival))
        {
            yield return $"{skipped.Why!.TrimEnd('.')}, so requirements.{skipped.Name} was not checked.";
        }

        foreach (WindowSummary window in flown.Monitors.Windows.Summaries)
        {
            if (window.LeftAtS is not null && !unexplained.Windows.ContainsKey(window.Formation))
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
