using FlightGuidance.Onboard.Bodies;
using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Shuts off, second by second, any thruster that is about to fire at another satellite. Plans keep a wider margin, so this acts
/// on what no plan foresees: the feedback of a hold, a throttle that is still running down, and a body that is late.
/// </summary>
internal sealed class PlumeGuard(FlightConfiguration configuration)
{
    // A smaller share of a thrust on one axis comes from the change of attitude within a second.
    private const double NoThrustShare = 0.02;

    private readonly BodyShapes _shapes = new(configuration);

    /// <summary>Null unless plumes are to be avoided.</summary>
    public static PlumeGuard? For(FlightConfiguration configuration) =>
        configuration.Guidance.AvoidPlumes ? new(configuration) : null;

    /// <summary>A plume with the margin that the guard keeps.</summary>
    public static Plume Widened(double halfAngleRad) => new(halfAngleRad + PlumeMarginRad);

    /// <summary>The axes of a satellite that must have no power in the coming second.</summary>
    /// <param name="satellite">Its index.</param>
    /// <param name="thrustsRtn">
    /// Vectors along each thrust that it may give: the present one, and those that are asked for.
    /// </param>
    /// <param name="estimates">The positions of all.</param>
    /// <param name="attitudes">The attitudes of all.</param>
    public BodyAxes BarredAxes(
        int satellite, ReadOnlySpan<Vector3D> thrustsRtn, ReadOnlySpan<SatelliteEstimate> estimates,
        ReadOnlySpan<BodyAttitude> attitudes)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        if (craft.Body is not { PlumeHalfAngleRad: > 0 } body || attitudes[satellite].RtnFromBody is not { } rtnFromBody)
        {
            return BodyAxes.None;
        }

        Plume plume = Widened(body.PlumeHalfAngleRad);
        BodyAxes barred = BodyAxes.None;
        foreach (Vector3D thrustRtn in thrustsRtn)
        {
            if (craft.HasOneThruster)
            {
                bool hits = thrustRtn.Length > 0 && Hits(plume, thrustRtn.Normalised(), satellite, estimates, attitudes);
                barred |= hits ? BodyAxes.All : BodyAxes.None;
                continue;
            }

            Vector3D thrustBody = rtnFromBody.RotateBack(thrustRtn);
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                Vector3D directionRtn = rtnFromBody.Rotate(Math.CopySign(1, thrustBody[axis]) * Vector3D.Unit(axis));
                bool isAtRisk =
                    Math.Abs(thrustBody[axis]) > NoThrustShare * thrustBody.Length && (craft.ThrustAxes & ~barred).Has(axis);
                barred |= isAtRisk && Hits(plume, directionRtn, satellite, estimates, attitudes) ? BodyAxis.Of(axis) : 0;
            }
        }

        return barred;
    }

    private bool Hits(
        in Plume plume, Vector3D thrustRtn, int satellite, ReadOnlySpan<SatelliteEstimate> estimates,
        ReadOnlySpan<BodyAttitude> attitudes)
    {
        bool hits = false;
        for (int other = 0; other < estimates.Length && !hits; other++)
        {
            UnitQuaternion? attitude = attitudes[other].RtnFromBody;
            BodyPose pose = _shapes.Pose(other, attitude ?? default, attitude is null ? Math.PI : 0);
            Vector3D separationM = estimates[other].State.PositionM - estimates[satellite].State.PositionM;
            hits = other != satellite && plume.ClearanceM(thrustRtn, pose, separationM, 0) < 0;
        }

        return hits;
    }
}
