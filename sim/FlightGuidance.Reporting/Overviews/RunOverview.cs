using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Reporting.Overviews;

/// <summary>The outcome of a run or plan in a few figures and tables, for the terminal and the top of the report.</summary>
internal sealed class RunOverview(Scenario scenario, RunSummary summary)
{
    private const int MostBaselines = 28;
    private const int MostSatelliteColumns = 8;

    // These get a tile only when they fail.
    private static readonly string[] WithoutTile =
        ["maxDistanceM", "minRadialNormalDistanceM", "arrivalRadialNormalDistanceM", "maxEclipseS"];

    public string Description
    {
        get
        {
            string satellites = Count(scenario.Satellites.Length, "satellite");
            string lead = Shortest is { } found ? $"the shortest time found is {found}; " : "";
            string early = summary.Interrupted ? " (interrupted)" : summary.Stop is null ? "" : " (stopped)";
            string unfinished = IsIncomplete && early is "" ? "it ends before its command does; " : "";
            string errors =
                scenario.Errors is { Preset: ErrorPreset.None, IsNone: false } ? "custom" : Key(scenario.Errors.Preset);
            string kind = summary.Plan is { } plan
                ? $"{PlanKind(plan)}, {satellites}, method {Key(plan.Method)}{early}"
                : $"closed loop, {satellites}, {Duration(summary.EndS)}{early}, "
                    + FormattableString.Invariant($"errors {errors}, seed {scenario.Seed}");
            return lead + unfinished + kind + FlownBy(summary.FlightCode);
        }
    }

    /// <summary>True if the run ended before a command did, so that a pass says nothing of its arrival.</summary>
    public bool IsIncomplete => summary.Manoeuvres.Any(each => each.Outcome == ManoeuvreOutcome.Unfinished);

    public TextTable Requirements => new(
        ["Requirement", "Limit", "Value", "Margin", "Met"],
        [
            .. summary.Requirements.Select(each => new[]
            {
                RequirementTitles.Of(each.Name),
                Quantity(each.Name, each.Limit), Quantity(each.Name, each.Value), Quantity(each.Name, each.Margin),
                each.Met switch { null => "not checked", false => "no", _ => each.Margin < 0 ? "yes, within tolerance" : "yes" }
                    + (each.Why is null ? "" : $". {each.Why}"),
            }),
        ])
    {
        IsAlarming = row => !row[^1].StartsWith("yes", StringComparison.Ordinal),
    };

    /// <summary>Every delta-v of a run is shown in this one unit.</summary>
    public ShownUnit DeltaVUnit => ShownUnit.OfDeltaV(summary.DeltaVMps);

    public TextTable Satellites => new(
        ["Satellite", "Delta-v", "Propellant", "Peak thrust x / y / z", .. IfPropellantIsLimited("Delta-v a day", "Tank lasts")],
        [
            .. summary.Satellites.Select(satellite => (string[])
            [
                satellite.Name,
                DeltaV(satellite.DeltaVMps),
                Mass(satellite.PropellantKg),
                PerAxis(satellite.LargestThrustBodyN),
                .. IfPropellantIsLimited(
                    DeltaV(satellite.DeltaVPerDayMps ?? 0), Number(satellite.PropellantLastsDays, "0.0", "days")),
            ]),
        ]);

    public TextTable Manoeuvres => new(
        ["Manoeuvre to", "Start", "End", "Outcome", "Delta-v", "Position error", "Velocity error"],
        [
            .. summary.Manoeuvres.Select(each => new[]
            {
                each.Formation, Time(each.StartS), Time(each.EndS), each.Missed ? "missed" : Key(each.Outcome),
                DeltaV(each.DeltaVMps), Distance(each.PositionErrorM), Speed(each.VelocityErrorMps),
            }),
        ]);

    /// <summary>The baselines with the greatest control errors.</summary>
    public TextTable Baselines => new(
        ["Baseline", "Control error, worst", "RMS", "Knowledge error, worst", "RMS"],
        [
            .. summary.Baselines.OrderByDescending(each => each.ControlErrorM).Take(MostBaselines).Select(each => new[]
            {
                $"{each.From} – {each.To}", Distance(each.ControlErrorM), Distance(each.ControlRmsM),
                Distance(each.KnowledgeErrorM), Distance(each.KnowledgeRmsM),
            }),
        ]);

    /// <summary>Empty for a formation too large for a column for each satellite.</summary>
    public TextTable ManoeuvresBySatellite => new(
        ["Delta-v to", .. scenario.Satellites.Select(satellite => satellite.Name)],
        [
            .. summary.Manoeuvres.Where(_ => scenario.Satellites.Length <= MostSatelliteColumns)
                .Select<ManoeuvreSummary, string[]>(
                each => [each.Formation, .. each.SatelliteDeltaVMps.Values.Select(usedMps => DeltaV(usedMps))]),
        ]);

    public TextTable Faults => new(
        ["Fault on", "Kind", "At", "Detected after"],
        [
            .. summary.Faults.Select(fault => new[]
            {
                fault.Satellite, Words(fault.Kind), Time(fault.AtS),
                fault.DetectedAtS is null ? "not detected" : Time(fault.DetectionDelayS),
            }),
        ]);

    /// <summary>The durations of the commands that asked for "shortest", or null if none did.</summary>
    private string? Shortest =>
        scenario.Commands.Zip(summary.Manoeuvres).Where(each => each.First.DurationS is null).ToArray() is [_, ..] asked
            ? string.Join(", ", asked.Select(each => Time(each.Second.EndS - each.Second.StartS)))
            : null;

    public IEnumerable<KeyFigure> KeyFigures()
    {
        if (Shortest is { } found)
        {
            yield return new("Shortest time", found, "the least that the search found to work");
        }

        SatelliteSummary greatestUser = summary.Satellites.MaxBy(satellite => satellite.DeltaVMps)!;
        string share = summary.Plan is null && !summary.Manoeuvres.IsEmpty
            ? $"{DeltaV(summary.Manoeuvres.Sum(each => each.DeltaVMps))} of it in {Count(summary.Manoeuvres.Length, "manoeuvre")}"
            : greatestUser.DeltaVMps == 0 ? "no thrust was used"
            : $"{greatestUser.Name} uses the most, {DeltaV(greatestUser.DeltaVMps)}";
        string rate = summary.Windows is null
            ? ""
            : $"{DeltaV(summary.Satellites.Sum(satellite => satellite.DeltaVPerDayMps))} a day; ";
        yield return new(
            "Delta-v", DeltaV(summary.DeltaVMps), rate + share, Failed("maxDeltaVMps") || Failed("maxSatelliteDeltaVMps"));
        if (summary.LowerBoundMps is { } boundMps)
        {
            yield return new(
                "Lower bound",
                DeltaV(boundMps),
                summary.Plan is { Optimal: true }
                    ? "with no keep-out; the plan meets it, and so is optimal"
                    : "with no keep-out");
        }

        if (summary.Separations?.Least is { } least)
        {
            yield return new(
                "Least distance",
                Distance(least.DistanceM),
                $"{Where(least)}; keep-out {Number(scenario.Guidance.KeepOutM, "0.###", "m")}",
                IsAlarming: Failed("minDistanceM"));
        }

        foreach (KeyFigure figure in new BodyOverview(summary).KeyFigures())
        {
            yield return figure;
        }

        if (summary.Manoeuvres.Max(each => each.PositionErrorM) is { } arrivalErrorM)
        {
            yield return new(
                "Arrival error",
                Distance(arrivalErrorM),
                $"and {Speed(summary.Manoeuvres.Max(each => each.VelocityErrorMps))}",
                IsAlarming: Failed("arrivalPositionM") || Failed("arrivalVelocityMps"));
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
            yield return new("Hold error", Distance(holdErrorM), "at worst", IsAlarming: Failed("holdPositionM"));
        }

        if (summary.Requirements.Any(each => each.Name == "baselineErrorM") && summary.BaselineErrorM is { } baselineErrorM)
        {
            yield return new(
                "Baseline error",
                Distance(baselineErrorM),
                $"in control, at worst; in knowledge {Distance(summary.BaselineKnowledgeErrorM)}",
                IsAlarming: Failed("baselineErrorM"));
        }

        if (summary.Windows?.MaxBy(window => window.WorstShares.Max()) is { } tightest)
        {
            double worstShare = tightest.WorstShares.Max();
            yield return new(
                "Window used",
                Percent(worstShare),
                $"of {tightest.Kind}[{tightest.WorstShares.IndexOf(worstShare)}] in {tightest.Formation}, at worst",
                IsAlarming: Failed(RequirementResult.WindowPrefix + tightest.Formation))
            {
                NeedsCaution = worstShare > 1,
            };
        }

        if (!summary.Faults.IsEmpty || summary.FalseAlarms > 0)
        {
            int detected = summary.Faults.Count(fault => fault.DetectedAtS is not null);
            yield return new(
                "Detection delay",
                Time(summary.Faults.Max(fault => fault.DetectionDelayS)),
                $"{detected} of {Count(summary.Faults.Length, "fault")} detected, {Count(summary.FalseAlarms, "false alarm")}",
                IsAlarming: Failed("maxDetectionDelayS") || Failed("maxFalseAlarms"));
        }

        if (summary.FailureMap?.MinBy(each => each.LeastDistanceM) is { } worst)
        {
            yield return new(
                "Worst failure", Distance(worst.LeastDistanceM), $"if {worst.Satellite} loses its thrust at {Time(worst.AtS)}");
        }

        if (summary.WorstThrustStop is { } stop)
        {
            yield return new(
                "Worst stop of thrust",
                Distance(stop.Separations.Least.DistanceM),
                $"closest in {Time(stop.DurationS)} if all thrust stops at {Time(stop.FromS)}",
                IsAlarming: Failed("minPassiveDistanceM"));
        }

        if (summary.PassiveSafety is { } drift)
        {
            bool isSafe = new RequirementCheck(scenario).IsPassivelySafe(drift);
            yield return new(
                "Passive safety",
                Distance(drift.Separations.Least.DistanceM),
                (isSafe ? "" : "not safe, inside the keep-out; ")
                + $"closest in {Duration(drift.DurationS)} if thrust stops at {TimeFromEpoch(drift.FromS)}; "
                + $"radial-normal {Distance(drift.Separations.LeastRadialNormal.DistanceM)}")
            {
                NeedsCaution = !isSafe || drift.IsCutShort,
            };
        }

        foreach (RequirementResult failed in summary.Requirements.Where(
            each => each.Met == false && WithoutTile.Contains(each.Name)))
        {
            yield return new(
                RequirementTitles.Of(
                    failed.Name), Quantity(failed.Name, failed.Value), $"limit {Quantity(failed.Name, failed.Limit)}", true);
        }
    }

    /// <summary>A figure in the unit that ends its name.</summary>
    private string Quantity(string name, double? value) => value < 0
        ? $"-{Quantity(name, -value)}"
        : name switch
        {
            _ when name.StartsWith(RequirementResult.WindowPrefix, StringComparison.Ordinal) && value is { } share =>
                Percent(share),
            _ when RequirementResult.IsAngle(name) => Angle(value),
            "maxWheelMomentumShare" when value is { } share => Percent(share),
            [.., 'V', 'M', 'p', 's'] => DeltaV(value),
            [.., 'M', 'p', 's'] => Speed(value),
            [.., 'M'] => Distance(value),
            [.., 'S'] => Time(value),
            _ => Number(value, "0"),
        };

    private static string PerAxis(Vector3D thrustN)
    {
        ShownUnit unit = ShownUnit.OfThrust(Math.Max(thrustN.X, Math.Max(thrustN.Y, thrustN.Z)));
        Vector3D shown = unit.Factor * thrustN;
        return FormattableString.Invariant($"{shown.X:0.0} / {shown.Y:0.0} / {shown.Z:0.0} {unit.Name}");
    }

    private static string Where(PairDistance pair) => $"{pair.First} and {pair.Second} at {TimeFromEpoch(Math.Round(pair.AtS))}";

    private static string PlanKind(PlanSummary plan) => plan.Feasible ? "open-loop plan" : "no feasible plan, the nearest miss";

    private string DeltaV(double? metresPerSecond) => Wording.DeltaV(metresPerSecond, DeltaVUnit);

    private bool Failed(string requirement) => summary.Requirements.Any(each => each.Name == requirement && each.Met == false);

    private string[] IfPropellantIsLimited(params string[] cells) =>
        scenario.Satellites.Any(satellite => satellite.PropellantKg is not null) ? cells : [];
}
