namespace FlightGuidance.Onboard;

/// <summary>Something that flight code noticed or decided.</summary>
/// <param name="Tick">When it happened, in seconds since the start.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Reason">Why it happened.</param>
/// <param name="Mode">The mode after the event.</param>
/// <param name="Satellite">The satellite's index, or -1 if it concerns them all.</param>
/// <param name="Value">A figure whose meaning the kind gives, else 0.</param>
public readonly record struct FlightEvent(
    long Tick,
    FlightEventKind Kind,
    FlightReason Reason,
    FlightMode Mode,
    int Satellite,
    double Value)
{
    /// <summary>The id of the command that it concerns, if any.</summary>
    public long? CommandId { get; init; }
}

/// <summary>The kinds of event.</summary>
public enum FlightEventKind
{
    /// <summary>The mode changed, or began anew.</summary>
    ModeChanged,

    /// <summary>A command began; the value is its index, or -1 if it was uplinked.</summary>
    CommandStarted,

    /// <summary>A command's time of arrival came; the value is its index, or -1 if it was uplinked.</summary>
    CommandCompleted,

    /// <summary>A command was abandoned, or could not begin; the value is its index, or -1 if it was uplinked.</summary>
    CommandAborted,

    /// <summary>A fault was found on a satellite.</summary>
    FaultDetected,

    /// <summary>A fault is over. After a test firing, the value is the fraction of thrust that works.</summary>
    FaultCleared,

    /// <summary>A cycle ended without a new plan, so the last good one is flown.</summary>
    PlanKept,

    /// <summary>A cycle gave a new plan again.</summary>
    PlanRecovered,

    /// <summary>No plan keeps the keep-out, or a pair is at it now; the value is the least distance, in metres.</summary>
    KeepOutUnreachable,

    /// <summary>No plan reaches the slots on time; the value is the miss in metres.</summary>
    TargetUnreachable,

    /// <summary>The backup formation was placed; the value is its along-track offset in metres.</summary>
    BackupPlaced,

    /// <summary>An uplink is valid, and will be carried out.</summary>
    CommandAccepted,

    /// <summary>An uplink is not valid, and has changed nothing.</summary>
    CommandRefused,

    /// <summary>An accepted uplink is over. The reason says whether it was carried out or given up.</summary>
    CommandDone,

    /// <summary>The satellite leads from now on.</summary>
    LeaderChanged,

    /// <summary>The satellite has had no orders for longer than a link may be silent.</summary>
    LeaderLost,

    /// <summary>One of a pair began the escape that they had agreed; the value is its least distance, in metres.</summary>
    AgreedEscapeBegun,

    /// <summary>The satellite's computer is in the leader's state again, and could take over.</summary>
    StandbyReady,

    /// <summary>The satellite's computer cannot be brought up to date. It obeys and votes, but cannot lead.</summary>
    StandbyLost,

    /// <summary>A fifth of a satellite's propellant is left; the value is that mass, in kilograms.</summary>
    PropellantLow,

    /// <summary>A satellite's tank is as good as empty, so it is out of service for good.</summary>
    PropellantSpent,

    /// <summary>A satellite uses only some of its thrusters; the value is those <see cref="BodyAxes"/>.</summary>
    ThrustersLimited,

    /// <summary>The way to a formation is not taken, for now; the value is the <see cref="FlightMode"/> that it is for.</summary>
    TransferSkipped,

    /// <summary>No plan stays in a kept formation's window; the value is the best one's share of a half-width.</summary>
    WindowUnreachable,

    /// <summary>
    /// A satellite is bound for a slot; the value is the slot's index, or -1 if the satellite is left with none.
    /// </summary>
    SlotAssigned,

    /// <summary>
    /// One of a satellite's errors is well above its declared size, and navigation has adapted. This is no fault. The value is
    /// the learnt 1σ, in metres or in m/s².
    /// </summary>
    ErrorsNotAsDeclared,
}
