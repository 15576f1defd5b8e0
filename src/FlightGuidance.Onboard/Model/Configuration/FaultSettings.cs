namespace FlightGuidance.Onboard;

/// <summary>The thresholds and responses of fault management.</summary>
public sealed record FaultSettings
{
    /// <summary>False turns detection, and so every response, off.</summary>
    public bool Enabled { get; init; } = true;

    /// <summary>How many standard deviations the signature of a fault must stand out of the residuals.</summary>
    public double ThresholdSigma { get; init; } = 6.5;

    /// <summary>How long that signature, or a jump in the measurements, must last before it counts, in seconds.</summary>
    public int PersistenceS { get; init; } = 4;

    /// <summary>A measurement further than this many standard deviations from its prediction is not used.</summary>
    public double OutlierGateSigma { get; init; } = 6;

    /// <summary>How long measurements or a satellite's link may be missing before that is a fault, in seconds.</summary>
    public int SilenceS { get; init; } = 15;

    /// <summary>
    /// How many seconds a satellite is steered with no measurements, while the others could keep clear of it instead. A fault of
    /// its thrusters cannot be seen in that time. Null sizes it from the orbit, the thrust and the spacing of the satellites.
    /// </summary>
    public int? DeadReckoningS { get; init; }

    /// <summary>The clearance beyond the keep-out that an escape aims for, in metres.</summary>
    public double EscapeMarginM { get; init; } = 1;

    /// <summary>
    /// Metres added to the keep-out during a manoeuvre, so that there is clearance to escape from a failure in it. Null keeps
    /// clearance only where a failure needs it, from the thrust and from how long the navigation noise hides one.
    /// </summary>
    public double? FailureMarginM { get; init; }

    /// <summary>The time between test firings of a failed satellite's thrusters, in seconds.</summary>
    public int ProbeIntervalS { get; init; } = 600;

    /// <summary>
    /// How many seconds after a failure the others wait for a recovery before they take up the backup formation.
    /// </summary>
    public int RecoveryWaitS { get; init; } = 12000;

    /// <summary>
    /// The index of the formation to which the others go after an escape; with null they wait where the backup will be.
    /// </summary>
    public int? SafeFormation { get; init; }
}
