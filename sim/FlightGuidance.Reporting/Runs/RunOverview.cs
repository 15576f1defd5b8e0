using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Runs;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Reporting.Wording;

namespace FlightGuidance.Reporting.Runs;

/// <summary>The outcome of a run or plan in a few figures and tables, for the terminal and the top of the report.</summary>
internal sealed class RunOverview(Scenario scenario, RunSummary summary)
{
    public string Description
    {
        get
        {
            string satellites = Count(scenario.Satellites.Length, "satellite");
            return summary.Plan is { } plan
                ? $"{(plan.Feasible ? "open-loop plan" : "no feasible plan, the nearest miss")}, {satellites}, "
                    + $"method {Key(plan.Method)}"
                : $"closed loop, {satellites}, {Duration(summary.EndS)}{(summary.Interrupted ? " (interrupted)" : "")}, "
                    + FormattableString.Invariant($"errors {Key(scenario.Errors.Preset)}, seed {scenario.Seed}");
        }
    }

    public TextTable Satellites => new(
        ["Satellite", "Delta-v", "Propellant", "Peak thrust x / y / z"],
        [
            .. summary.Satellites.Select(satellite => new[]
            {
                satellite.Name,
                DeltaV(satellite.DeltaVMps),
                Number(1000 * satellite.PropellantKg, "0.000", "g"),
                PerAxis(satellite.LargestThrustBodyN),
            }),
        ]);

    public TextTable Manoeuvres => new(
        ["Manoeuvre to", "Start", "End", "Outcome", "Delta-v", "Position error", "Velocity error"],
        [
            .. summary.Manoeuvres.Select(each => new[]
            {
                each.Formation, Time(each.StartS), Time(each.EndS), Key(each.Outcome),
                DeltaV(each.DeltaVMps), Distance(each.PositionErrorM), Speed(each.VelocityErrorMps),
            }),
        ]);

    public TextTable Faults => new(
        ["Fault on", "Kind", "At", "Detected after"],
        [
            .. summary.Faults.Select(fault => new[]
            {
                fault.Satellite, fault.Kind, Time(fault.AtS),
                fault.DetectedAtS is null ? "not detected" : Time(fault.DetectionDelayS),
            }),
        ]);

    public IEnumerable<KeyFigure> KeyFigures()
    {
        SatelliteSummary thirstiest = summary.Satellites.MaxBy(satellite => satellite.DeltaVMps)!;
        string share = summary.Plan is null && !summary.Manoeuvres.IsEmpty
            ? $"{DeltaV(summary.Manoeuvres.Sum(each => each.DeltaVMps))} of it in {Count(summary.Manoeuvres.Length, "manoeuvre")}"
            : $"{thirstiest.Name} uses the most, {DeltaV(thirstiest.DeltaVMps)}";
        yield return new("Delta-v", DeltaV(summary.DeltaVMps), share);
        if (summary.Separations?.Least is { } least)
        {
            yield return new(
                "Least distance",
                Distance(least.DistanceM),
                $"{Where(least)}; keep-out {Number(scenario.Guidance.KeepOutM, "0.###", "m")}");
        }

        if (summary.Manoeuvres.Max(each => each.PositionErrorM) is { } arrivalErrorM)
        {
            yield return new(
                "Arrival error", Distance(arrivalErrorM), $"and {Speed(summary.Manoeuvres.Max(each => each.VelocityErrorMps))}");
        }

        if (summary.Plan?.OpenLoop is { } flown)
        {
            yield return new(
                "Open-loop miss",
                Distance(flown.PositionErrorM),
                $"flown in the truth; least distance {Distance(flown.MinDistanceM)}");
        }

        if (summary.Plan?.ShortestDurationS is { } shortestS)
        {
            yield return new("Shortest that works", Time(shortestS), "the duration found");
        }

        if (summary.HoldErrorM is { } holdErrorM)
        {
            yield return new("Hold error", Distance(holdErrorM), "at worst");
        }

        if (!summary.Faults.IsEmpty || summary.FalseAlarms > 0)
        {
            int detected = summary.Faults.Count(fault => fault.DetectedAtS is not null);
            yield return new(
                "Detection delay",
                Time(summary.Faults.Max(fault => fault.DetectionDelayS)),
                $"{detected} of {Count(summary.Faults.Length, "fault")} detected, {Count(summary.FalseAlarms, "false alarm")}");
        }

        if (summary.WorstThrustStop is { } stop)
        {
            yield return new(
                "Worst stop of thrust",
                Distance(stop.Separations.Least.DistanceM),
                $"closest in {Time(stop.DurationS)} if all thrust stops at {Time(stop.FromS)}");
        }

        if (summary.PassiveSafety is { } drift)
        {
            yield return new(
                "Passive safety",
                Distance(drift.Separations.Least.DistanceM),
                $"closest in {Duration(drift.DurationS)} if thrust stops at {Time(drift.FromS)}; "
                + $"radial-normal {Distance(drift.Separations.LeastRadialNormal.DistanceM)}");
        }
    }

    private static string PerAxis(Vector3D thrustN) =>
        FormattableString.Invariant($"{1000 * thrustN.X:0.0} / {1000 * thrustN.Y:0.0} / {1000 * thrustN.Z:0.0} mN");

    private static string Where(PairDistance pair) => $"{pair.First} and {pair.Second} at {Time(Math.Round(pair.AtS))}";
}
