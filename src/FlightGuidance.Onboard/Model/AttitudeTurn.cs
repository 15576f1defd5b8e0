namespace FlightGuidance.Onboard.Model;

/// <summary>A change of attitude. Between its start and its end, the body axes that turn cannot thrust.</summary>
internal readonly record struct AttitudeTurn(Attitude From, Attitude To, double StartS, double EndS)
{
    private const double SameDirection = 1e-9;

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

    public Attitude AttitudeAt(double timeS) => timeS < EndS ? From : To;

    public bool Turns(int axis) => (From.AxisRtn(axis) - To.AxisRtn(axis)).Length > SameDirection;
}
