namespace FlightGuidance.Onboard.Succession;

/// <summary>One satellite's copy of the flight code. Copies that have stepped the same frames are in the same state.</summary>
internal interface IReplica : IFlightCode
{
    /// <summary>The frame of a second that it has stepped, if that is still kept. It lasts until the next step.</summary>
    bool TryRecall(long tick, out SensorFrame sensors);

    /// <summary>The escapes of a pair, from the state after the latest step, which this leaves as it is.</summary>
    (AgreedEscape First, AgreedEscape Second) AgreeEscapes(int first, int second, long startTick);

    /// <summary>The command for one second of the satellite's own escape. This too leaves the state as it is.</summary>
    ThrustCommand FlyAlone(long tick, in AgreedEscape escape);
}
