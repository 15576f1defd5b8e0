namespace FlightGuidance.Onboard;

/// <summary>Something that flight code noticed or decided.</summary>
/// <param name="Tick">When.</param>
/// <param name="Kind">What.</param>
/// <param name="Reason">Why.</param>
/// <param name="Mode">The mode after the event.</param>
/// <param name="Satellite">The satellite's index, or -1 if it concerns them all.</param>
/// <param name="Value">A figure whose meaning the kind gives, else 0.</param>
public readonly record struct FlightEvent(
    long Tick,
    FlightEventKind Kind,
    FlightReason Reason,
    FlightMode Mode,
    int Satellite,
    double Value);

/// <summary>The kinds of event.</summary>
public enum FlightEventKind
{
    /// <summary>The mode changed, or began anew.</summary>
    ModeChanged,

    /// <summary>A command began; the value is its index.</summary>
    CommandStarted,

    /// <summary>A command's time of arrival came; the value is its index.</summary>
    CommandCompleted,

    /// <summary>A command was abandoned, or could not begin; the value is its index.</summary>
    CommandAborted,

    /// <summary>A fault was found on a satellite.</summary>
    FaultDetected,

    /// <summary>A fault is over. After a test firing, the value is the fraction of thrust that works.</summary>
    FaultCleared,

    /// <summary>A cycle ended without a new plan, so the last good one is flown.</summary>
    PlanKept,

    /// <summary>A cycle gave a new plan again.</summary>
    PlanRecovered,

    /// <summary>No plan keeps the keep-out; the value is the best least distance found, in metres.</summary>
    KeepOutUnreachable,

    /// <summary>No plan reaches the slots on time; the value is the miss in metres.</summary>
    TargetUnreachable,

    /// <summary>The backup formation was placed; the value is its along-track offset in metres.</summary>
    BackupPlaced,
}

/// <summary>The reasons for events.</summary>
public enum FlightReason
{
    /// <summary>The flight began.</summary>
    Start,

    /// <summary>A command was due.</summary>
    Commanded,

    /// <summary>The time of arrival came.</summary>
    Arrived,

    /// <summary>A satellite was too far from its slot for the hold.</summary>
    OffStation,

    /// <summary>A thruster gives no thrust.</summary>
    ThrustLoss,

    /// <summary>A thruster gives part of its thrust.</summary>
    ThrustDegraded,

    /// <summary>A thruster gives thrust that was not commanded.</summary>
    ThrustStuck,

    /// <summary>The satellite reported a faulty thruster.</summary>
    ThrustFaultReported,

    /// <summary>Measurements stopped.</summary>
    NavigationOutage,

    /// <summary>Measurements jumped in a way that no thrust explains.</summary>
    NavigationJump,

    /// <summary>Measurements are not usable numbers.</summary>
    NavigationInvalid,

    /// <summary>The satellite's link fell silent, or its position is no longer known well enough to steer it.</summary>
    SatelliteLost,

    /// <summary>The satellites are predicted to stay clear of each other.</summary>
    Clear,

    /// <summary>Every satellite works again.</summary>
    Recovered,

    /// <summary>The wait for a recovery is over.</summary>
    NoRecovery,

    /// <summary>A predicted path comes too close.</summary>
    PathClosing,

    /// <summary>The cycle's work budget was spent.</summary>
    BudgetSpent,

    /// <summary>The solver could not confirm its answer.</summary>
    NumericalFailure,

    /// <summary>The solver found an optimum.</summary>
    Solved,

    /// <summary>The thrust that remains is not enough.</summary>
    ThrustLimit,

    /// <summary>A satellite is out of service.</summary>
    SatelliteOutOfService,

    /// <summary>Two failed satellites are closing in, so whatever thrust they have left is used.</summary>
    LastResort,
}
