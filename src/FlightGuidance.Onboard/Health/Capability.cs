namespace FlightGuidance.Onboard.Health;

/// <summary>What one satellite can do.</summary>
/// <param name="Failure">Why the satellite is out of service, or null while it is in service.</param>
/// <param name="SteeringAxes">The thrusters that guidance may plan with.</param>
/// <param name="PoweredAxes">The thrusters that have power.</param>
/// <param name="IsUnobserved">True while its state is only predicted.</param>
/// <param name="LastResort">Whether its thrusters are used although it is out of service.</param>
/// <param name="Test">The test firing under way, if any.</param>
internal readonly record struct Capability(
    FlightReason? Failure,
    BodyAxes SteeringAxes,
    BodyAxes PoweredAxes,
    bool IsUnobserved = false,
    LastResort LastResort = LastResort.Unavailable,
    TestProgress? Test = null)
{
    /// <summary>True while the ground has ordered the satellite out of service, with or without a fault besides.</summary>
    public bool IsWithdrawn { get; init; }

    /// <summary>True while no measurement of the satellite is expected.</summary>
    public bool IsLost { get; init; }

    /// <summary>True while the satellite's body may point anywhere, so that it counts as a sphere.</summary>
    public bool HasLostAttitude { get; init; }

    /// <summary>Unless zero, the direction of a full-thrust push that shows which of two suspects has the fault.</summary>
    public Vector3D IsolationPushRtn { get; init; }

    public bool IsInService => Failure is null;
}

/// <summary>The use of a failed satellite's remaining thrust, when it is closing on another failed satellite.</summary>
internal enum LastResort
{
    Unavailable,
    Available,
    InUse,
}

/// <summary>How far the test of one thruster has come.</summary>
internal readonly record struct TestProgress(int Axis, int ElapsedS, int PhaseS)
{
    /// <summary>Idle, to show a stuck thruster; thrust forwards; thrust backwards; idle while the filter settles.</summary>
    public const int Phases = 4;
}
