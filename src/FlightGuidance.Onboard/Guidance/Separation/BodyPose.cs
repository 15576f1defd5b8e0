namespace FlightGuidance.Onboard.Guidance;

/// <summary>A shape in an attitude that may be off by up to an angle. The default is a point.</summary>
/// <param name="Shape">The shape, or null for a satellite with no body.</param>
/// <param name="RadiusM">Its bounding radius.</param>
/// <param name="RtnFromBody">The attitude.</param>
/// <param name="SlackRad">How far the true attitude may be from that. From π on, the body counts as its bounding sphere.</param>
internal readonly record struct BodyPose(ConvexShape? Shape, double RadiusM, UnitQuaternion RtnFromBody, double SlackRad)
{
    /// <summary>True if the body reaches equally far in every direction.</summary>
    public bool IsRound => Shape is null or { IsSphere: true } || SlackRad >= Math.PI;

    /// <summary>How far the body can reach along a unit vector. A turn by δ moves no point by more than R δ.</summary>
    public double ReachM(Vector3D directionRtn) =>
        IsRound ? RadiusM : Math.Min(RadiusM, CornerM(directionRtn).Dot(directionRtn) + (RadiusM * SlackRad));

    /// <summary>The corner that lies farthest along a vector; the centre for a round body.</summary>
    public Vector3D CornerM(Vector3D directionRtn) =>
        IsRound || Shape is null ? default : RtnFromBody.Rotate(Shape.SupportPointM(RtnFromBody.RotateBack(directionRtn)));
}

/// <summary>
/// The shapes of a formation. A body with no wheels follows no attitude, and always counts as its bounding sphere.
/// </summary>
internal readonly struct BodyShapes(FlightConfiguration configuration)
{
    public BodyPose Pose(int satellite, UnitQuaternion rtnFromBody, double slackRad) =>
        configuration.Satellites[satellite].Body is { } body
            ? new(body.Shape, body.Shape.BoundingRadiusM, rtnFromBody, body.Wheels is null ? Math.PI : slackRad)
            : default;
}
