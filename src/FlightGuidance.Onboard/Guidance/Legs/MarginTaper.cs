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
        _rampMps2 = TrackingTuning.MarginRampThrustShare * Math.Max(first.AuthorityMps2.Length, second.AuthorityMps2.Length) / 2;
    }

    /// <summary>True if both satellites have targets, and those are outside the keep-out.</summary>
    public bool EndsApart => double.IsFinite(_endM);

    public double GreatestM(in StepGrid grid, int step)
    {
        double sinceS = grid.TimeS(step) - grid.StartS;
        double untilS = grid.EndS - grid.TimeS(step);
        return double.MinNative(_startM + (_rampMps2 * sinceS * sinceS), _endM + (_rampMps2 * untilS * untilS));
    }
}
