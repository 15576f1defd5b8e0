namespace FlightGuidance.Onboard.Navigation;

/// <summary>What faultless thrusters gave one satellite over the last second: the feedback from actuation.</summary>
/// <param name="BodyMps2">The mean acceleration.</param>
/// <param name="Attitude">The attitude.</param>
/// <param name="PoweredAxes">The thrusters that had power, and so could have stuck.</param>
/// <param name="MaxAccelerationMps2">The greatest acceleration that a thruster can give, at the present mass.</param>
/// <param name="BurntFraction">The share of the mass that was burnt.</param>
internal readonly record struct ExpectedThrust(
    Vector3D BodyMps2, Attitude Attitude, BodyAxes PoweredAxes, double MaxAccelerationMps2, double BurntFraction = 0)
{
    /// <summary>How much less far the satellite moved than under the mean acceleration, because a pulse came late.</summary>
    public Vector3D LagBodyM { get; init; }

    /// <summary>Where a steered thruster pushed, or would have; null for fixed ones.</summary>
    public Vector3D? PointingBody { get; init; }
}
