namespace FlightGuidance.Onboard.Actuation;

/// <summary>What guidance asks of one satellite.</summary>
/// <param name="NowRtnMps2">The mean acceleration over the coming second.</param>
/// <param name="AheadRtnMps2">The mean over as long as its propulsion looks ahead.</param>
internal readonly record struct ThrustDemand(Vector3D NowRtnMps2, Vector3D AheadRtnMps2)
{
    /// <summary>For a thruster that is slow to turn, a vector along its next burn if that is near; else zero.</summary>
    public Vector3D NextBurnRtn { get; init; }
}
