namespace FlightGuidance.Onboard.Navigation;

/// <summary>The thruster fault that best explains a satellite's residuals.</summary>
/// <param name="Reason">The kind of fault.</param>
/// <param name="Axes">The thrusters concerned.</param>
/// <param name="VelocityErrorRtnMps">The velocity that the fault has added and the filter has not yet followed.</param>
internal readonly record struct FaultFit(FlightReason Reason, BodyAxes Axes, Vector3D VelocityErrorRtnMps)
{
    /// <summary>True for a stuck thruster that no loss of thrust could be mistaken for.</summary>
    public bool IsSurelyStuck { get; init; }

    /// <summary>True if the thrusters give more of the commanded thrust than the filter expects.</summary>
    public bool IsGain { get; init; }
}
