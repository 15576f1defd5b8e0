namespace FlightGuidance.Onboard;

/// <summary>The parts of a flight step.</summary>
internal enum FlightPart
{
    /// <summary>The filter and fault detection.</summary>
    Navigation,

    /// <summary>Modes, models, linearisation, the hold and the thrust commands.</summary>
    SetUp,

    /// <summary>The simplex.</summary>
    Solve,
}

/// <summary>Lets a caller time the parts of a step, since flight code has no clock. A part lasts until the next begins.</summary>
internal interface IFlightProbe
{
    void Enter(FlightPart part);
}
