namespace FlightGuidance.Onboard.Actuation;

/// <summary>What guidance must know of one satellite's propulsion.</summary>
/// <param name="FittedAxes">The body axes that have thrusters.</param>
/// <param name="AuthorityMps2">The greatest acceleration that guidance may ask for, on each body axis or in all.</param>
/// <param name="OwedRtnMps">The velocity that has been asked for, and that the thrusters will soon give.</param>
/// <param name="SpreadS">The time over which the thrusters spread the end of a burn.</param>
internal readonly record struct ActuatorStatus(BodyAxes FittedAxes, Vector3D AuthorityMps2, Vector3D OwedRtnMps, double SpreadS)
{
    /// <summary>The delta-v that the tank can still be counted on for; null if there is no limit.</summary>
    public double? DeltaVLeftMps { get; init; }

    public PropulsionKind Propulsion { get; init; }

    /// <summary>Where a steered thruster pushes now.</summary>
    public Vector3D? PointingRtn { get; init; }
}
