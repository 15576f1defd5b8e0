namespace FlightGuidance.Onboard.Navigation;

/// <summary>A fault that would explain the residuals.</summary>
/// <param name="Reason">Its kind.</param>
/// <param name="Axes">The thrusters concerned.</param>
/// <param name="Score">Twice the log of its likelihood over that of no fault: the square of a number of sigmas.</param>
/// <param name="StateError">What it has left of an error in the filter's position and velocity.</param>
internal readonly record struct FaultFit(FlightReason Reason, BodyAxes Axes, double Score, Vector6 StateError)
{
    /// <summary>True for a stuck thruster that no loss of thrust could be mistaken for.</summary>
    public bool IsSurelyStuck { get; init; }

    /// <summary>For degraded thrusters, the share of their thrust that is gone. It is negative if they give more.</summary>
    public double LostFraction { get; init; }

    /// <summary>The acceleration that it adds, at its latest.</summary>
    public Vector3D ExtraRtnMps2 { get; init; }
}
