namespace FlightGuidance.Onboard;

/// <summary>What an uplink orders.</summary>
public enum UplinkKind
{
    /// <summary>Go to a formation.</summary>
    Formation,

    /// <summary>Drop a command that is waiting, or give up the one under way and return to the formation that it left.</summary>
    Cancel,

    /// <summary>Drop every command, get clear, and wait in the safe formation, or only keep apart, until the next one.</summary>
    Abort,

    /// <summary>Shut a satellite's thrusters off, and treat it as failed.</summary>
    OutOfService,

    /// <summary>Lift that order.</summary>
    InService,

    /// <summary>Take in the ground's track of a satellite that is silent.</summary>
    Orbit,
}

/// <summary>
/// A command that reaches flight code in flight. It is answered in the same tick by
/// <see cref="FlightEventKind.CommandAccepted"/> or <see cref="FlightEventKind.CommandRefused"/>, and if accepted, once by
/// <see cref="FlightEventKind.CommandDone"/>.
/// </summary>
/// <param name="Id">The number that the answers carry. No command that is not done yet may have it.</param>
/// <param name="Kind">What is ordered, which decides the other members that count.</param>
public readonly record struct Uplink(long Id, UplinkKind Kind = UplinkKind.Formation)
{
    /// <summary>The most that one frame may hold, so that no answer is lost.</summary>
    public const int MostPerTick = 256;

    /// <summary>Under J2 alone an older track would be carried forward with an error of tens of kilometres.</summary>
    internal const double MostTrackAgeS = 86_400;

    /// <summary>The index of the formation to reach.</summary>
    public int Formation { get; init; }

    /// <summary>The start, in seconds from tick 0. If that is past, it starts at once and still arrives on time.</summary>
    public double AtS { get; init; }

    /// <summary>The time from <see cref="AtS"/> to arrival, in seconds.</summary>
    public double DurationS { get; init; }

    /// <inheritdoc cref="ManoeuvreCommand.SlewStartS"/>
    public double SlewStartS { get; init; }

    /// <inheritdoc cref="ManoeuvreCommand.SlewDurationS"/>
    public double SlewDurationS { get; init; }

    /// <inheritdoc cref="ManoeuvreCommand.Corridor"/>
    /// <remarks>It needs <see cref="FlightConfiguration.TakesUplinkedCorridors"/>.</remarks>
    public Corridor? Corridor { get; init; }

    /// <inheritdoc cref="ManoeuvreCommand.Assignment"/>
    public SlotAssignment Assignment { get; init; }

    /// <summary>The id of the command to cancel.</summary>
    public long Command { get; init; }

    /// <summary>The index of the satellite to take out of service or put back, or whose orbit is given.</summary>
    public int Satellite { get; init; }

    /// <summary>How many seconds ago the satellite was in the state that is given, at most a day.</summary>
    public double AgeS { get; init; }

    /// <summary>
    /// The satellite's position, in metres, on the inertial axes of <see cref="FlightConfiguration.ReferenceOrbit"/>.
    /// </summary>
    public Vector3D InertialPositionM { get; init; }

    /// <summary>The satellite's velocity on those axes, in metres a second.</summary>
    public Vector3D InertialVelocityMps { get; init; }

    /// <summary>
    /// The standard deviation of that position on each axis, in metres. That of the velocity is taken to be this times the mean
    /// motion.
    /// </summary>
    public double SigmaM { get; init; }
}
