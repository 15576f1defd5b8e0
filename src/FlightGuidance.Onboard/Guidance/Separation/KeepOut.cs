using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The one rule for how far apart two satellites must be. Every keep-out row of a plan and every forecast of a clearance asks it.
/// </summary>
/// <remarks>
/// With a clearance between shapes, each body counts as its bounding sphere unless <see cref="During"/> gives attitudes.
/// </remarks>
internal readonly struct KeepOut(FlightConfiguration configuration)
{
    private const double NoSeparationM = 1e-9;

    // With no clearance a corner is sharp. A plan then still rounds it by this share of the distance.
    private const double LeastCornerShare = 0.125;

    private readonly double _betweenCentresM = configuration.Guidance.KeepOutM;
    private readonly double _betweenShapesM = configuration.Guidance.ClearanceM ?? 0;
    private readonly BodyShapes? _shapes =
        configuration.SphericalKeepOutM > configuration.Guidance.KeepOutM ? new(configuration) : null;

    /// <summary>False if the keep-out between centres alone keeps every pair of shapes clear.</summary>
    public bool HasShapes => _shapes is not null;

    private AttitudeTurn? Turn { get; init; }

    private double SlackS { get; init; }

    /// <summary>The same rule for bodies in known attitudes.</summary>
    /// <param name="turn">The attitude of the bodies with wheels.</param>
    /// <param name="slackS">How early or late in that turn they may be.</param>
    public KeepOut During(in AttitudeTurn turn, double slackS = 0) =>
        HasShapes ? this with { Turn = turn, SlackS = slackS } : this;

    /// <summary>The distance that a pair's centres must keep.</summary>
    /// <param name="pair">The satellites and their allowances.</param>
    /// <param name="directionRtn">From the first satellite towards the second. It may have any length, zero included.</param>
    /// <param name="timeS">The time, from tick 0.</param>
    public double RequiredDistanceM(in GuardedPair pair, Vector3D directionRtn, double timeS)
    {
        (PositionUncertainty first, PositionUncertainty second) = (pair.FirstUncertainty, pair.SecondUncertainty);
        double growthM =
            pair.EstimatedAtS is { } estimatedAtS ? (first.GrowthMps + second.GrowthMps) * (timeS - estimatedAtS) : 0;
        double bareM = HasShapes ? Math.Max(_betweenCentresM, BetweenShapesM(pair, directionRtn, timeS)) : _betweenCentresM;
        return bareM + pair.ErrorMarginM + pair.FailureMarginM + first.NowM + second.NowM + pair.EscapeMarginM + growthM;
    }

    /// <summary>
    /// The unit normal of the plane that leaves a pair of shapes the most room at a separation, which must not be zero.
    /// </summary>
    public Vector3D BestNormal(in GuardedPair pair, Vector3D separationM, double timeS)
    {
        ShapeClearance shapes = ShapesAt(pair, timeS);
        bool isNear = separationM.Length < TrackingTuning.SagRangeFactor * shapes.BetweenSpheresM;
        return isNear ? shapes.BestNormal(separationM, _betweenCentresM) : separationM.Normalised();
    }

    /// <summary>
    /// The least radius of curvature of the region that a pair must keep out of, given the distance that is required.
    /// </summary>
    public double CornerRadiusM(in GuardedPair pair, double requiredM) => Turn is null
        ? requiredM
        : Math.Min(requiredM, Math.Max(_betweenShapesM + pair.ErrorMarginM, LeastCornerShare * requiredM));

    /// <summary>The row normal · separation ≥ distance that keeps a pair apart, for a pass at a predicted separation.</summary>
    public KeepOutPlane PlaneFacing(in GuardedPair pair, Vector3D separationM, double timeS)
    {
        Vector3D shortestM = pair.ShortestSeparationM(separationM, timeS);
        Vector3D normal = shortestM.Length > NoSeparationM ? shortestM.Normalised() : Vector3D.Unit(2);
        return new(normal, RequiredDistanceM(pair, normal, timeS) + pair.StretchAllowanceM(normal, timeS));
    }

    /// <summary>A pair's closest approach while its separation changes linearly between two values.</summary>
    public Approach ClosestApproach(in GuardedPair pair, Vector3D fromM, Vector3D toM, double timeS)
    {
        Vector3D nearestM = Chord.NearestPoint(pair.ShortestSeparationM(fromM, timeS), pair.ShortestSeparationM(toM, timeS));
        double distanceM = nearestM.Length;
        double clearanceM = HasShapes
            ? Math.Min(ShapeClearanceM(pair, nearestM, timeS), ShapeClearanceM(pair, pair.ShortestSeparationM(toM, timeS), timeS))
            : distanceM - RequiredDistanceM(pair, nearestM, timeS);
        return new(pair.Pair, distanceM, clearanceM);
    }

    /// <summary>Whether a separation keeps the bare keep-out. Slots that lie exactly on it count as outside.</summary>
    public bool Allows(Pair pair, Vector3D separationM, double timeS)
    {
        const double RoundOff = 1e-9;
        return HasShapes
            ? ShapeClearanceM(new(pair), separationM, timeS) >= -RoundOff * separationM.Length
            : separationM.Length >= (1 - RoundOff) * RequiredDistanceM(new(pair), separationM, timeS);
    }

    // The lesser of the two clearances, that of the centres and that of the shapes, each less the pair's allowances.
    private double ShapeClearanceM(in GuardedPair pair, Vector3D separationM, double timeS)
    {
        ShapeClearance shapes = ShapesAt(pair, timeS);
        double allowancesM = RequiredDistanceM(pair, default, timeS) - Math.Max(_betweenCentresM, shapes.BetweenSpheresM);
        double distanceM = separationM.Length;
        bool isNear = distanceM > NoSeparationM && distanceM < TrackingTuning.SagRangeFactor * shapes.BetweenSpheresM;
        double ofShapesM = isNear ? shapes.ExcessM(separationM) : distanceM - shapes.BetweenSpheresM;
        return Math.Min(distanceM - _betweenCentresM, ofShapesM) - allowancesM;
    }

    private double BetweenShapesM(in GuardedPair pair, Vector3D directionRtn, double timeS)
    {
        ShapeClearance shapes = ShapesAt(pair, timeS);
        return directionRtn.Length > NoSeparationM ? shapes.RequiredM(directionRtn.Normalised()) : shapes.BetweenSpheresM;
    }

    private ShapeClearance ShapesAt(in GuardedPair pair, double timeS)
    {
        (UnitQuaternion rtnFromBody, Vector3D rateRadps) = Turn?.MotionAt(timeS) ?? default;
        double slackRad = Turn is null ? Math.PI : SlackS * rateRadps.Length;
        BodyShapes shapes = _shapes.GetValueOrDefault();
        return new(
            shapes.Pose(pair.Pair.First, rtnFromBody, Math.Max(slackRad, pair.FirstUncertainty.AttitudeRad)),
            shapes.Pose(pair.Pair.Second, rtnFromBody, Math.Max(slackRad, pair.SecondUncertainty.AttitudeRad)),
            _betweenShapesM);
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
