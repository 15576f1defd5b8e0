namespace FlightGuidance.Onboard;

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

    /// <summary>Two satellites are inside the keep-out, or too near it to tell.</summary>
    InsideKeepOut,

    /// <summary>An uplink ordered it.</summary>
    Ordered,

    /// <summary>An uplink cancelled the command.</summary>
    Cancelled,

    /// <summary>An uplink ordered an abort to safety.</summary>
    AbortOrdered,

    /// <summary>An uplink took the satellite out of service.</summary>
    Withdrawn,

    /// <summary>There is no such kind of uplink.</summary>
    UnknownKind,

    /// <summary>There is no such formation.</summary>
    UnknownFormation,

    /// <summary>There is no such satellite.</summary>
    UnknownSatellite,

    /// <summary>No command with that id is waiting or under way.</summary>
    UnknownCommand,

    /// <summary>A command that is not done yet has that id.</summary>
    DuplicateId,

    /// <summary>A time is negative or not a number, or the slew does not end within the command.</summary>
    InvalidTimes,

    /// <summary>Its time of arrival has passed.</summary>
    TooLate,

    /// <summary>It is longer than the longest command that memory was sized for.</summary>
    TooLong,

    /// <summary>It overlaps another command.</summary>
    Overlap,

    /// <summary>The command queue is full.</summary>
    QueueFull,

    /// <summary>Two of its slots are inside the keep-out.</summary>
    SlotsInsideKeepOut,

    /// <summary>Guidance is switched off.</summary>
    GuidanceOff,

    /// <summary>The satellite is out of service for a fault, and not by order.</summary>
    FaultStands,

    /// <summary>The satellite has no thrusters to take out of service.</summary>
    NoThrusters,

    /// <summary>An end of the leg is not passively safe for the time asked. The value is the time that both give.</summary>
    PassiveTimeTooLong,

    /// <summary>A stop of all thrust would bring a pair inside the keep-out. The value is its least distance.</summary>
    NotPassivelySafe,

    /// <summary>The satellite that led is not heard.</summary>
    LeaderSilent,

    /// <summary>It is the first satellite whose computer is up to date.</summary>
    FirstInLine,

    /// <summary>After a time with no leader, there is one again.</summary>
    ContactRegained,

    /// <summary>Too few computers are heard to be sure that no other leads.</summary>
    NoMajority,

    /// <summary>No satellite leads.</summary>
    NoLeader,

    /// <summary>The computer has stepped every second that it missed.</summary>
    CaughtUp,

    /// <summary>The leader no longer has the seconds that the computer missed.</summary>
    HistoryTooShort,

    /// <summary>The thrust cannot hold the slots through the perigee.</summary>
    Perigee,

    /// <summary>The propellant is running out, or is too little for the plan.</summary>
    PropellantShort,

    /// <summary>No propellant is left that can be counted on.</summary>
    OutOfPropellant,

    /// <summary>The slots could be reached, but not with the keep-out kept.</summary>
    KeepOutBinds,

    /// <summary>A satellite has no working thruster on an axis that it needs.</summary>
    MissingAxis,

    /// <summary>No-thrust windows leave too little time.</summary>
    NoThrustWindows,

    /// <summary>No formation is held that a backup could be made of.</summary>
    NoFormation,

    /// <summary>No path was found that the thrusters can fly.</summary>
    NoPathFound,

    /// <summary>A body's attitude readings have stopped, or it is far from the commanded attitude.</summary>
    AttitudeLost,

    /// <summary>The wheels cannot make the turn in the time that it has.</summary>
    WheelLimit,

    /// <summary>No turn, or no path, was found that keeps every pointing cone.</summary>
    PointingCone,

    /// <summary>No path was found that stays in the corridor.</summary>
    CorridorBinds,

    /// <summary>The thrust that is needed would put another satellite in a plume.</summary>
    PlumeBinds,

    /// <summary>The corridor of an uplink is no cone between two satellites, or flight code was not set up to take one.</summary>
    InvalidCorridor,

    /// <summary>The backup formation moves on purpose: its place has served its time, or a new track calls for another.</summary>
    Repositioning,

    /// <summary>The satellite is heard, or thrusts, so a track from the ground is not needed or not valid.</summary>
    SatelliteNotSilent,

    /// <summary>
    /// The track is not a closed orbit outside the Earth, or its standard deviation is negative or not a number.
    /// </summary>
    InvalidOrbit,

    /// <summary>
    /// Flight code cannot place an inertial track: it has no absolute fixes while its model lacks some forces, or the satellite
    /// is the passive anchor on which the reference point rides.
    /// </summary>
    ReferenceNotKnown,

    /// <summary>Guidance found that order of the slots to cost least.</summary>
    Cheapest,

    /// <summary>The sensor's noise from one measurement to the next.</summary>
    WhiteNoise,

    /// <summary>The sensor's slowly varying error, such as multipath.</summary>
    CorrelatedNoise,

    /// <summary>The acceleration that the onboard model lacks.</summary>
    UnmodelledForce,
}
