namespace FlightGuidance.Onboard.Model;

/// <summary>
/// A change of the formation's attitude. With a <see cref="Route"/> it is continuous, and the thrusters work throughout. Without
/// one the attitude changes at the end, and the body axes that turn cannot thrust from the start until then.
/// </summary>
internal readonly record struct AttitudeTurn(Attitude From, Attitude To, double StartS, double EndS)
{
    private const double SameDirection = 1e-9;

    public TurnRoute Route { get; init; }

    public bool IsContinuous => Route.Exists;

    public bool ChangesAttitude => Turns(0) || Turns(1);

    public double DurationS => EndS - StartS;

    public static AttitudeTurn None(in Attitude attitude) => new(attitude, attitude, 0, 0);

    /// <summary>The turn of a command, widened to whole steps of its plan so that each step has one attitude.</summary>
    public static AttitudeTurn Of(in Manoeuvre command, in Attitude from, in Attitude to, double legStartS, double stepS)
    {
        double startS = legStartS + (stepS * Math.Floor(command.TurnStartS / stepS));
        double endS = legStartS + (stepS * Math.Ceiling((command.TurnStartS + command.TurnDurationS) / stepS));
        return new(from, to, startS, command.TurnDurationS > 0 ? endS : startS);
    }

    /// <summary>
    /// What is left when the turn's command is given up: a turn that has begun runs its course, and any other is dropped.
    /// </summary>
    public AttitudeTurn IfBegunBy(double timeS) => timeS >= StartS ? this : None(From);

    /// <summary>The same turn, put off if it would begin before a given time.</summary>
    public AttitudeTurn NoEarlierThan(double timeS) =>
        StartS >= timeS ? this : this with { StartS = timeS, EndS = timeS + DurationS };

    /// <summary>The turn that has the same attitude at a given time, and from then on takes a multiple of the time.</summary>
    public AttitudeTurn StretchedAt(double timeS, double factor) =>
        this with { StartS = timeS + (factor * (StartS - timeS)), EndS = timeS + (factor * (EndS - timeS)) };

    public Attitude AttitudeAt(double timeS) =>
        timeS >= EndS ? To : timeS > StartS && IsContinuous ? MotionAt(timeS).RtnFromBody.ToAttitude() : From;

    /// <summary>The attitude, and its rate relative to the RTN frame on the axes of that frame.</summary>
    public (UnitQuaternion RtnFromBody, Vector3D RateRtnRadps) MotionAt(double timeS)
    {
        if (timeS <= StartS || timeS >= EndS || !IsContinuous)
        {
            return (UnitQuaternion.RtnFromBody(timeS >= EndS ? To : From), default);
        }

        (UnitQuaternion rotation, Vector3D rateTimesDurationRad) = Route.At((timeS - StartS) / DurationS);
        return (rotation * UnitQuaternion.RtnFromBody(From), rateTimesDurationRad / DurationS);
    }

    public bool Turns(int axis) => (From.AxisRtn(axis) - To.AxisRtn(axis)).Length > SameDirection;
}
