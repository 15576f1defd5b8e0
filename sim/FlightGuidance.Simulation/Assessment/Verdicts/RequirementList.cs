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

    /// <param name="flown">The run.</param>
    /// <param name="unexcused">The aborts, misses and holds given up that no fault explains.</param>
    public ImmutableArray<RequirementResult> OfRun(FlownRun flown, int unexcused) =>
    [
        .. Shared(RequirementCheck.RoundingM),
        .. AtMost("holdPositionM", _limits.HoldPositionM, figures.HoldErrorM, _check.Hold(figures.HoldErrorM)),
        .. AtLeast(
            "minRadialNormalDistanceM",
            OfPairs(_limits.MinRadialNormalDistanceM),
            flown.Monitors.Separations.SinceLastArrival?.Named(scenario)?.LeastRadialNormal.DistanceM,
            _check.RadialNormalDistance(flown.Monitors.Separations.SinceLastArrival?.Named(scenario))),
        .. AtMost(
            "maxDetectionDelayS",
            scenario.Faults.IsEmpty ? null : _limits.MaxDetectionDelayS,
            _check.WaitsForDetectionS(figures).Where(waitedS => waitedS >= 0).Max(waitedS => (double?)waitedS),
            _check.Detection(figures with { FalseAlarms = 0 })),
        .. AtMost("maxFalseAlarms", _limits.MaxFalseAlarms, figures.FalseAlarms, _check.Detection(figures with { Faults = [] })),
        .. flown.Monitors.Windows.Summaries.SelectMany(window => AtMost(
            RequirementResult.WindowPrefix + window.Formation,
            1,
            window.WorstShares.Max(),
            figures.Reasons.Where(reason => reason.StartsWith(window.Leaving(), StringComparison.Ordinal)))),
        .. Never("unexcusedFailures", unexcused),
        .. Never("emptyTanks", flown.Monitors.Events.TankSpent is not null && _limits.HoldPositionM is not null ? 1 : 0),
        .. Never("forbiddenThrust", flown.Monitors.Commands.Violation is null ? 0 : 1),
        .. Never("leadershipViolations", flown.Monitors.Outages.LeadershipViolation is null ? 0 : 1),
        .. Never("stoppedFlights", flown.Stop is null ? 0 : 1),
    ];

    /// <param name="allowanceM">How far the path may cut the keep-out between the steps of the plan.</param>
    public ImmutableArray<RequirementResult> OfPlan(double allowanceM) =>
        [.. Never("infeasibleCommands", figures.Plan is { Feasible: false } ? 1 : 0), .. Shared(allowanceM)];

    private static RequirementResult[] AtMost(string name, double? limit, double? value, IEnumerable<string> breaches) =>
        limit is { } given ? [new(name, given, value, value is null ? null : !breaches.Any(), given - value)] : [];

    private static RequirementResult[] AtLeast(string name, double? limit, double? value, IEnumerable<string> breaches) =>
        [.. AtMost(name, limit, value, breaches).Select(result => result with { Margin = value - limit })];

    /// <summary>A rule of every scenario, which is listed only when it is broken.</summary>
    private static RequirementResult[] Never(string name, int count) => count > 0 ? [new(name, 0, count, false, -count)] : [];

    private double? OfPairs(double? limit) => figures.Separations is null ? null : limit;

    private RequirementResult[] Shared(double allowanceM)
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
            .. Arrivals(),
            .. AtMost("maxDistanceM", OfPairs(_limits.MaxDistanceM), pairs?.Greatest.DistanceM, _check.GreatestDistance(pairs)),
            .. AtMost("maxDeltaVMps", _limits.MaxDeltaVMps, figures.DeltaVMps, _check.TotalFuel(figures)),
            .. AtMost("maxSatelliteDeltaVMps", _limits.MaxSatelliteDeltaVMps, mostMps, _check.SatelliteFuel(figures)),
        ];
    }

    // A command that was given up has no arrival to check, and is judged by its cause.
    private RequirementResult[] Arrivals()
    {
        ManoeuvreSummary[] due =
            [.. figures.Manoeuvres.Where(each => each.PositionErrorM is not null || each.Outcome == ManoeuvreOutcome.Unfinished)];
        ManoeuvreSummary[] crossing =
            [.. due.Where(each => scenario.Formations[scenario.FormationIndex(each.Formation)].CheckRadialNormalAtArrival)];
        return due is [] ? [] :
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
