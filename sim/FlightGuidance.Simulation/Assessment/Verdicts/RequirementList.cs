using System.Collections.Immutable;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>
/// Lists the requirements with their figures. <see cref="RequirementCheck"/> says whether each is met, as it does for the
/// verdict, so the two cannot disagree.
/// </summary>
internal sealed class RequirementList(Scenario scenario, RunSummary figures)
{
    private readonly RequirementSpec _limits = scenario.Requirements;
    private readonly RequirementCheck _check = new(scenario);

    public ImmutableArray<RequirementResult> OfRun(FlownRun flown, UnexplainedFailures unexplained)
    {
        CheckCoverage coverage = new(scenario, flown, figures, unexplained);
        int failures = unexplained.Manoeuvres.Length + unexplained.Windows.Count
            + (unexplained.Hold is not null && scenario.RequiresHold ? 1 : 0);
        return
        [
            .. Shared(RequirementCheck.RoundingM, unexplained.Manoeuvres is not []).Select(coverage.Qualify),
            .. OfClosedLoop(flown, unexplained).Select(coverage.Qualify),
            .. Never("unexcusedFailures", failures),
            .. Never("emptyTanks", coverage.EmptyTank is null ? 0 : 1),
            .. Never("forbiddenThrust", flown.Monitors.Commands.Violation is null ? 0 : 1),
            .. Never("leadershipViolations", flown.Monitors.Outages.LeadershipViolation is null ? 0 : 1),
            .. Never("stoppedFlights", flown.Stop is null ? 0 : 1),
        ];
    }

    /// <param name="allowanceM">How far the path may cut the keep-out between the steps of the plan.</param>
    public ImmutableArray<RequirementResult> OfPlan(double allowanceM) =>
        [.. Never("infeasibleCommands", figures.Plan is { Feasible: false } ? 1 : 0), .. Shared(allowanceM, false)];

    private static RequirementResult[] AtMost(string name, double? limit, double? value, IEnumerable<string> breaches) =>
        limit is { } given ? [new(name, given, value, value is null ? null : !breaches.Any(), given - value)] : [];

    private static RequirementResult[] AtLeast(string name, double? limit, double? value, IEnumerable<string> breaches) =>
        [.. AtMost(name, limit, value, breaches).Select(result => result with { Margin = value - limit })];

    /// <summary>A rule of every scenario, which is listed only when it is broken.</summary>
    private static RequirementResult[] Never(string name, int count) => count > 0 ? [new(name, 0, count, false, -count)] : [];

    private double? OfPairs(double? limit) => figures.Separations is null ? null : limit;

    private RequirementResult[] OfClosedLoop(FlownRun flown, UnexplainedFailures unexplained)
    {
        Separations? sinceLastArrival = flown.Monitors.Separations.SinceLastArrival?.Named(scenario);
        return
        [
            .. AtMost("holdPositionM", _limits.HoldPositionM, figures.HoldErrorM, _check.Hold(figures.HoldErrorM)),
            .. AtMost("baselineErrorM", _limits.BaselineErrorM, figures.BaselineErrorM, _check.Baselines(figures)),
            .. AtLeast(
                "minRadialNormalDistanceM",
                OfPairs(_limits.MinRadialNormalDistanceM),
                sinceLastArrival?.LeastRadialNormal.DistanceM,
                _check.RadialNormalDistance(sinceLastArrival)),
            .. AtMost(
                "maxDetectionDelayS",
                scenario.Faults.IsEmpty ? null : _limits.MaxDetectionDelayS,
                _check.WaitsForDetectionS(figures).Where(waitedS => waitedS >= 0).Max(waitedS => (double?)waitedS),
                _check.Detection(figures with { FalseAlarms = 0 })),
            .. AtMost(
                "maxFalseAlarms", _limits.MaxFalseAlarms, figures.FalseAlarms, _check.Detection(figures with { Faults = [] })),
            .. flown.Monitors.Windows.Summaries.SelectMany(window => AtMost(
                RequirementResult.WindowPrefix + window.Formation,
                1,
                window.WorstShares.Max(),
                unexplained.Windows.Keys.Where(formation => formation == window.Formation))),
        ];
    }

    private RequirementResult[] Shared(double allowanceM, bool hasUnexplainedManoeuvre)
    {
        Separations? pairs = figures.Separations;
        double mostMps = figures.Satellites.Max(satellite => satellite.DeltaVMps);
        return
        [
            .. AtLeast(
                "minDistanceM",
                OfPairs(scenario.RequiredDistanceM),
                figures.MinDistanceM,
                _check.LeastDistance(pairs, allowanceM)),
            .. AtLeast(
                "minPassiveDistanceM",
                OfPairs(_limits.MinPassiveDistanceM),
                figures.MinPassiveDistanceM,
                _check.PassiveDistance(figures.WorstThrustStop, allowanceM)),
            .. Arrivals(hasUnexplainedManoeuvre),
            .. new BodyRequirements(scenario, figures).Results,
            .. AtMost("maxDistanceM", OfPairs(_limits.MaxDistanceM), pairs?.Greatest.DistanceM, _check.GreatestDistance(pairs)),
            .. AtMost("maxDeltaVMps", _limits.MaxDeltaVMps, figures.DeltaVMps, _check.TotalFuel(figures)),
            .. AtMost("maxSatelliteDeltaVMps", _limits.MaxSatelliteDeltaVMps, mostMps, _check.SatelliteFuel(figures)),
        ];
    }

    // A command that an order or a fault ended has no arrival to check. If nothing explains its end, the arrival requirements are
    // listed, so that they can show as not met.
    private RequirementResult[] Arrivals(bool hasUnexplainedManoeuvre)
    {
        ManoeuvreSummary[] due =
            [.. figures.Manoeuvres.Where(each => each.PositionErrorM is not null || each.Outcome == ManoeuvreOutcome.Unfinished)];
        ManoeuvreSummary[] crossing =
            [.. due.Where(each => scenario.Formations[scenario.FormationIndex(each.Formation)].CheckRadialNormalAtArrival)];
        return due is [] && !hasUnexplainedManoeuvre ? [] :
        [
            .. AtMost(
                "arrivalPositionM",
                _limits.ArrivalPositionM,
                due.Max(each => each.PositionErrorM),
                due.SelectMany(each => _check.Arrival(each with { VelocityErrorMps = null, RadialNormalDistanceM = null }))),
            .. AtMost(
                "arrivalVelocityMps",
                _limits.ArrivalVelocityMps,
                due.Max(each => each.VelocityErrorMps),
                due.SelectMany(each => _check.Arrival(each with { PositionErrorM = null, RadialNormalDistanceM = null }))),
            .. AtLeast(
                "arrivalRadialNormalDistanceM",
                crossing is [] ? null : OfPairs(scenario.Guidance.KeepOutM - _limits.ArrivalPositionM),
                crossing.Min(each => each.RadialNormalDistanceM),
                crossing.SelectMany(each => _check.Arrival(each with { PositionErrorM = null, VelocityErrorMps = null }))),
        ];
    }
}
