using FlightGuidance.Onboard.Actuation;
using FlightGuidance.Onboard.Health;
using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>All that guidance is told of one satellite.</summary>
internal readonly record struct SatelliteState(SatelliteEstimate Estimate, Capability Capability, ActuatorStatus Actuators)
{
    /// <summary>The angle of the satellite's body from the formation's attitude.</summary>
    public double PointingErrorRad { get; init; }

    public bool IsPassive => Actuators.FittedAxes == BodyAxes.None;

    public bool IsInService => Capability.IsInService;

    /// <summary>True if the satellite is in service and has thrusters, so that it can be given a target.</summary>
    public bool IsCommandable => IsInService && !IsPassive;

    /// <summary>Where the satellite may be if it coasts unheard; otherwise null.</summary>
    public CoastBound? Coast { get; init; }

    /// <summary>
    /// The estimate plus the velocity that the thrusters still owe, which they will soon deliver. For a satellite that coasts
    /// unheard it is the possible state that is nearest to the others.
    /// </summary>
    public RtnState GuidanceState =>
        Coast?.Nearest ?? new(Estimate.State.PositionM, Estimate.State.VelocityMps + Actuators.OwedRtnMps);

    /// <summary>Zero while the satellite is measured as well as was declared.</summary>
    public PositionUncertainty Uncertainty => PlaceUncertainty with
    {
        AttitudeRad = Capability.HasLostAttitude ? Math.PI
            : PointingErrorRad > AttitudeTuning.TolerablePointingRad ? PointingErrorRad
            : 0,
    };

    private PositionUncertainty PlaceUncertainty => Coast is { } coast
        ? new(coast.RadiusM, coast.RadiusGrowthMps)
        {
            BehindM = coast.BehindM,
            AheadM = coast.AheadM,
            StretchGrowthMps = coast.StretchGrowthMps,
        }
        : FilterUncertainty;

    // An error of velocity grows along track three times as fast, which counts only if no measurement is expected.
    private PositionUncertainty FilterUncertainty => new(
        MarginSigmas
            * (Capability.IsUnobserved || Capability.HasLostAttitude ? Estimate.PositionSigmaM.Length : Estimate.ExcessSigmaM),
        Capability.IsLost ? MarginSigmas * 3 * Estimate.VelocitySigmaMps.Length : 0);

    /// <summary>
    /// The acceleration that acts besides a demand: the thrusters' misalignment and the unmodelled forces. The error of scale is
    /// left out, since actuation compensates for it.
    /// </summary>
    public Vector3D UncommandedAccelerationRtnMps2(Vector3D demandRtnMps2, in Attitude attitude)
    {
        ThrustErrors errors = Estimate.Thrusters;
        Vector3D body = attitude.ToBody(demandRtnMps2).Times(Actuators.FittedAxes.Indicator());
        return attitude.ToRtn(errors.DeliveredBodyMps2(body) - body.Times(errors.Effectiveness)) + Estimate.DisturbanceRtnMps2;
    }
}
