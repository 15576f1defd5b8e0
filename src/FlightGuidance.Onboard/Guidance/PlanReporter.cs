using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>Raises an event when planning stalls or resumes, and when a plan cannot keep its targets or the keep-out.</summary>
internal sealed class PlanReporter(KeepOut keepOut, MissionScale scale, LegTracker tracker)
{
    private FlightReason _causeOfMiss;
    private bool _isFlyingOldPlan;
    private bool _missReported;
    private bool _coastReported;

    /// <summary>The pair that the present plan brings furthest inside the keep-out, if any.</summary>
    public Pair? Breach { get; private set; }

    /// <summary>Call when a leg begins, with the reason to give if it misses its targets.</summary>
    public void BeginLeg(FlightReason causeOfMiss)
    {
        (_missReported, _coastReported) = (false, false);
        _causeOfMiss = causeOfMiss;
    }

    public void BeginHold() => Breach = null;

    public void ReportStatus(SolveStatus status, in EventWriter events)
    {
        bool kept = status != SolveStatus.Optimal;
        if (kept != _isFlyingOldPlan)
        {
            _isFlyingOldPlan = kept;
            FlightReason reason = status switch
            {
                SolveStatus.BudgetSpent => FlightReason.BudgetSpent,
                SolveStatus.NumericalFailure => FlightReason.NumericalFailure,
                _ => FlightReason.Solved,
            };
            events.Raise(kept ? FlightEventKind.PlanKept : FlightEventKind.PlanRecovered, reason);
        }
    }

    /// <summary>Call after an optimal solve of a converged plan.</summary>
    public void ReportPlan(long tick, in FleetState fleet, in EventWriter events)
    {
        // Late in a leg, a miss is caused by errors of navigation and thrust, and not by an impossible request.
        StepGrid grid = tracker.Path.Grid;
        if (!_missReported && tracker.MissM > (tracker.Leg.Terms.IsOptional ? scale.CaptureM : scale.ReportedMissM)
            && grid.StepAt(tick) < grid.Steps / 4)
        {
            _missReported = true;
            events.Raise(FlightEventKind.TargetUnreachable, _causeOfMiss, -1, tracker.MissM);
        }

        ReportPassiveSafety(events);

        // Two satellites out of service have no planes between them, so only their paths can tell.
        bool mayBreach = tracker.IntrusionM > tracker.MarginM || fleet.OutOfServiceCount > 1;
        Approach tightest =
            mayBreach ? tracker.Path.TightestApproach(keepOut.During(tracker.Leg.Terms.Turn), tick) : Approach.None;
        if (tightest.IsBreach && Breach is null)
        {
            FlightReason reason = fleet.OutOfServiceCount > 0 ? FlightReason.SatelliteOutOfService : FlightReason.ThrustLimit;
            events.Raise(FlightEventKind.KeepOutUnreachable, reason, -1, tightest.DistanceM);
        }

        Breach = tightest.IsBreach ? tightest.Pair : null;
    }

    private void ReportPassiveSafety(in EventWriter events)
    {
        if (_coastReported)
        {
            return;
        }

        if (tracker.PassiveLimit is { } limit)
        {
            _coastReported = true;
            events.Raise(FlightEventKind.KeepOutUnreachable, FlightReason.PassiveTimeTooLong, -1, limit.LastsS);
        }
        else if (tracker.TightestCoast is { IsBreach: true } coast)
        {
            _coastReported = true;
            events.Raise(FlightEventKind.KeepOutUnreachable, FlightReason.NotPassivelySafe, -1, coast.DistanceM);
        }
    }
}
