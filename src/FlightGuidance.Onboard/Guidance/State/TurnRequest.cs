namespace FlightGuidance.Onboard.Guidance;

/// <summary>What a leg asks of the turn of bodies with wheels.</summary>
/// <param name="EarliestS">The turn begins no earlier.</param>
/// <param name="DurationS">The duration that was ordered, or 0 if flight code chooses both the start and the duration.</param>
internal readonly record struct TurnRequest(double EarliestS, double DurationS)
{
    /// <summary>The turn of a command that is flown from a given time on.</summary>
    public static TurnRequest Of(in Manoeuvre command, double legStartS) =>
        new(legStartS + command.TurnStartS, command.TurnDurationS);
}

/// <summary>Why no turn meets a request.</summary>
/// <param name="Reason">The wheels' limits, or a pointing cone.</param>
/// <param name="Satellite">The satellite whose wheels or cone it is.</param>
internal readonly record struct TurnRefusal(FlightReason Reason, int Satellite)
{
    /// <summary>For the wheels, the duration of the quickest turn.</summary>
    public double QuickestS { get; init; }

    /// <summary>For a cone, its index in the body's list.</summary>
    public int Cone { get; init; }

    /// <summary>For a cone, how far outside it the best turn goes.</summary>
    public double ExcessRad { get; init; }

    /// <summary>For a cone, when that is.</summary>
    public double TimeS { get; init; }
}
