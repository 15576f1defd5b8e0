namespace FlightGuidance.Onboard;

/// <summary>What flight code believes of one satellite at the latest tick.</summary>
/// <param name="Estimate">The navigation estimate.</param>
/// <param name="PositionSigmaRtnM">The standard deviation of the estimated position, in metres.</param>
/// <param name="VelocitySigmaRtnMps">The standard deviation of the estimated velocity, in metres a second.</param>
/// <param name="PlannedPositionRtnM">In metres: its slot in a hold, its place on the manoeuvre's first plan, else null.</param>
/// <param name="InService">False while guidance does not rely on its thrusters.</param>
public readonly record struct SatelliteTelemetry(
    RtnState Estimate,
    Vector3D PositionSigmaRtnM,
    Vector3D VelocitySigmaRtnMps,
    Vector3D? PlannedPositionRtnM,
    bool InService)
{
    /// <summary>Null from flight code that does not tell.</summary>
    internal DetectorLevels? Detectors { get; init; }

    /// <summary>True while stations are held. The modes safe and backup also cover the way there, so they do not tell.</summary>
    internal bool IsOnStation { get; init; }
}
