using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The greatest distance that can be asked of a pair near the ends of a leg, where the pair's distance is fixed: the distance at
/// the end plus a t² / 2, for a small share a of the thrust.
/// </summary>
internal readonly struct MarginTaper
{
    private readonly double _startM;
    private readonly double _endM;
    private readonly double _rampMps2;

    // The pair with no allowance but for bodies that are off their attitude.
    private readonly GuardedPair _bare;

    public MarginTaper(Leg leg, Pair pair, in KeepOut keepOut)
    {
        ref LegSatellite first = ref leg.Satellites[pair.First];
        ref LegSatellite second = ref leg.Satellites[pair.Second];
        Vector3D startM = leg.Guarded(pair).ShortestSeparationM(second.State.PositionM - first.State.PositionM, leg.Terms.StartS);
        _startM = Math.Max(keepOut.RequiredDistanceM(new(pair), startM, leg.Terms.StartS), startM.Length);
        _endM = second.Target?.PositionM - first.Target?.PositionM is { } slotsM
            && slotsM.Length >= keepOut.RequiredDistanceM(new(pair), slotsM, leg.Terms.EndS)
            ? slotsM.Length
            : double.PositiveInfinity;
        _bare = new(pair)
        {
            FirstUncertainty = new(0, 0) { AttitudeRad = first.Uncertainty.AttitudeRad },
            SecondUncertainty = new(0, 0) { AttitudeRad = second.Uncertainty.AttitudeRad },
        };

        // What shapes require changes with the direction and the time, so for them the two ends are kept as clearances.
        if (keepOut.HasShapes)
        {
            _startM = Math.Max(0, keepOut.ClosestApproach(_bare, startM, startM, leg.Terms.StartS).ClearanceM);
            _endM = second.Target?.PositionM - first.Target?.PositionM is { } endM && keepOut.Allows(pair, endM, leg.Terms.EndS)
                ? Math.Max(0, keepOut.ClosestApproach(_bare, endM, endM, leg.Terms.EndS).ClearanceM)
                : double.PositiveInfinity;
        }

        _rampMps2 = TrackingTuning.MarginRampThrustShare * Math.Max(first.AuthorityMps2.Length, second.AuthorityMps2.Length) / 2;
    }

    /// <summary>True if both satellites have targets, and those are outside the keep-out.</summary>
    public bool EndsApart => double.IsFinite(_endM);

    /// <summary>
    /// The greatest distance of a plane with a given normal. The keep-out must be the one that this was made with.
    /// </summary>
    public double GreatestM(in StepGrid grid, int step, in KeepOut keepOut, Vector3D normal) =>
        GreatestM(grid, step) + (keepOut.HasShapes ? keepOut.RequiredDistanceM(_bare, normal, grid.TimeS(step)) : 0);

    private double GreatestM(in StepGrid grid, int step)
    {
        double sinceS = grid.TimeS(step) - grid.StartS;
        double untilS = grid.EndS - grid.TimeS(step);
        return double.MinNative(_startM + (_rampMps2 * sinceS * sinceS), _endM + (_rampMps2 * untilS * untilS));
    }
}
