using static FlightGuidance.Onboard.ConfigurationCheck;

namespace FlightGuidance.Onboard;

/// <summary>The part of <see cref="ConfigurationCheck"/> for bodies, their pointing cones and corridors.</summary>
internal static class BodyCheck
{
    public static void ThrowIfInvalid(FlightConfiguration configuration)
    {
        Require(
            IsNonNegative(configuration.Guidance.ClearanceM ?? 0) && IsNonNegative(configuration.Navigation.AttitudeErrorRad));
        Require(configuration.Sun is not { } sun || IsPositive(sun.PositionM.Cross(sun.VelocityMps).Length));
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            if (configuration.Satellites[satellite].Body is { } body)
            {
                Check(body);
                foreach (PointingCone cone in body.Pointing)
                {
                    Check(cone, satellite, configuration);
                }
            }
        }

        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            Require(
                command.Corridor is not { } corridor || IsValid(corridor, configuration),
                "a corridor joins two satellites, and has a unit axis and a half-angle of at most a right angle");
        }
    }

    public static bool IsValid(in Corridor corridor, FlightConfiguration configuration) =>
        IsOther(corridor.Satellite, corridor.About, configuration) && IsOther(corridor.About, corridor.Satellite, configuration)
        && IsUnit(corridor.AxisRtn) && corridor.HalfAngleRad is > 0 and <= Math.PI / 2;

    private static void Check(BodyConfiguration body)
    {
        Require(body.Shape is { PointsM: { IsDefault: false, Length: <= ConvexShape.MostPoints } } && !body.Pointing.IsDefault);
        Require(IsPositive(body.Shape.BoundingRadiusM) && (body.Shape.IsSphere || body.Shape.RadiusM == 0));
        Require(body.Inertia.IsPositiveDefinite && body.AntennaM.IsFinite && body.PlumeHalfAngleRad is >= 0 and < Math.PI / 2);
        Require(body.Wheels is not { } wheels || (IsPositive(wheels.MaxTorqueNm) && IsPositive(wheels.MaxMomentumNms)));
    }

    private static void Check(PointingCone cone, int satellite, FlightConfiguration configuration)
    {
        Require(IsUnit(cone.AxisBody) && Enum.IsDefined(cone.Target) && !cone.Formations.IsDefault);
        Require(cone.BeyondRad >= 0 && cone.BeyondRad <= cone.WithinRad && cone.WithinRad <= Math.PI);
        Require(cone.Target != PointingTarget.Sun || configuration.Sun is not null, "a cone about the Sun needs Sun");
        Require(cone.Target != PointingTarget.Satellite || IsOther(cone.Satellite, satellite, configuration));
        foreach (int formation in cone.Formations)
        {
            Require(formation >= 0 && formation < configuration.Formations.Length);
        }
    }

    private static bool IsOther(int satellite, int than, FlightConfiguration configuration) =>
        satellite >= 0 && satellite < configuration.Satellites.Length && satellite != than;

    private static bool IsUnit(Vector3D vector) => Math.Abs(vector.Length - 1) < 1e-6;
}
