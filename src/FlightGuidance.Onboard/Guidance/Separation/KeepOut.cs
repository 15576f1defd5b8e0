using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The one rule for how far apart two satellites must be. Every keep-out row of a plan and every forecast of a clearance asks it.
/// </summary>
internal readonly struct KeepOut(FlightConfiguration configuration)
{
    private readonly double _betweenCentresM = configuration.Guidance.KeepOutM;

    /// <summary>The distance that a pair's centres must keep.</summary>
    /// <param name="pair">The satellites and their allowances.</param>
    /// <param name="directionRtn">From the first satellite towards the second. It may have any length, zero included.</param>
    /// <param name="timeS">The time, from tick 0.</param>
    public double RequiredDistanceM(in GuardedPair pair, Vector3D directionRtn, double timeS)
    {
        (PositionUncertainty first, PositionUncertainty second) = (pair.FirstUncertainty, pair.SecondUncertainty);
        double growthM =
            pair.EstimatedAtS is { } estimatedAtS ? (first.GrowthMps + second.GrowthMps) * (timeS - estimatedAtS) : 0;
        return _betweenCentresM + pair.ErrorMarginM + pair.FailureMarginM + first.NowM + second.NowM + pair.EscapeMarginM
            + growthM;
    }

    /// <summary>The row normal · separation ≥ distance that keeps a pair apart, for a pass at a predicted separation.</summary>
    public KeepOutPlane PlaneFacing(in GuardedPair pair, Vector3D separationM, double timeS)
    {
        const double NoSeparationM = 1e-9;
        Vector3D shortestM = pair.ShortestSeparationM(separationM, timeS);
        Vector3D normal = shortestM.Length > NoSeparationM ? shortestM.Normalised() : Vector3D.Unit(2);
        return new(normal, RequiredDistanceM(pair, normal, timeS) + pair.StretchAllowanceM(normal, timeS));
    }

    /// <summary>A pair's closest approach while its separation changes linearly between two values.</summary>
    public Approach ClosestApproach(in GuardedPair pair, Vector3D fromM, Vector3D toM, double timeS)
    {
        Vector3D nearestM = Chord.NearestPoint(pair.ShortestSeparationM(fromM, timeS), pair.ShortestSeparationM(toM, timeS));
        double distanceM = nearestM.Length;
        return new(pair.Pair, distanceM, distanceM - RequiredDistanceM(pair, nearestM, timeS));
    }

    /// <summary>Whether a separation keeps the bare keep-out. Slots that lie exactly on it count as outside.</summary>
    public bool Allows(Pair pair, Vector3D separationM, double timeS)
    {
        const double RoundOff = 1e-9;
        return separationM.Length >= (1 - RoundOff) * RequiredDistanceM(new(pair), separationM, timeS);
    }
}

/// <summary>The closest approach of a pair.</summary>
/// <param name="Pair">The satellites.</param>
/// <param name="DistanceM">The distance between their centres.</param>
/// <param name="ClearanceM">That distance less the required one, so negative for a breach.</param>
internal readonly record struct Approach(Pair Pair, double DistanceM, double ClearanceM)
{
    public static Approach None => new(default, double.PositiveInfinity, double.PositiveInfinity);

    public bool IsBreach => ClearanceM < 0;

    /// <summary>The approach with the lesser clearance; this one in a tie.</summary>
    public Approach OrTighter(in Approach other) => other.ClearanceM < ClearanceM ? other : this;
}
