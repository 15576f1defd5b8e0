namespace FlightGuidance.Onboard.Navigation;

/// <summary>What navigation knows of one satellite.</summary>
/// <param name="State">Its position and velocity.</param>
/// <param name="PositionSigmaM">The standard deviation of the position.</param>
/// <param name="VelocitySigmaMps">The standard deviation of the velocity.</param>
/// <param name="Thrusters">The scale and tilt of its thrusters.</param>
/// <param name="DisturbanceRtnMps2">The steady acceleration that the model lacks.</param>
internal readonly record struct SatelliteEstimate(
    RtnState State, Vector3D PositionSigmaM, Vector3D VelocitySigmaMps, ThrustErrors Thrusters, Vector3D DisturbanceRtnMps2)
{
    /// <summary>The size of the unmodelled force that pushes it to and fro, and averages out.</summary>
    public double PeriodicMps2 { get; init; }

    /// <summary>True after a measured start, until the first few measurements have placed the satellite.</summary>
    public bool IsAcquiring { get; init; }

    /// <summary>
    /// How far the 1σ of the position, over all axes, exceeds the declared error of one measurement. The configured keep-out
    /// margin was chosen for the declared errors, and so does not cover this.
    /// </summary>
    public double ExcessSigmaM { get; init; }
}

/// <summary>What the thruster of each body axis adds to a unit command, on the body axes.</summary>
internal readonly record struct ThrustErrors(Vector3D OfX, Vector3D OfY, Vector3D OfZ)
{
    /// <summary>The fraction of its commanded thrust that each body axis gives.</summary>
    public Vector3D Effectiveness => new(1 + OfX.X, 1 + OfY.Y, 1 + OfZ.Z);

    /// <summary>The acceleration that thrusters with these errors give.</summary>
    public Vector3D DeliveredBodyMps2(Vector3D commandedBodyMps2) =>
        commandedBodyMps2 + (commandedBodyMps2.X * OfX) + (commandedBodyMps2.Y * OfY) + (commandedBodyMps2.Z * OfZ);
}
