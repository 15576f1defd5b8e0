namespace FlightGuidance.Protocol.Standby;

/// <summary>What became of a message that was given to <see cref="StandbyComputer.Receive"/>.</summary>
public enum Reception
{
    /// <summary>It was taken in.</summary>
    Taken,

    /// <summary>It is the computer's own, or for another satellite, or a repeat, and was passed over.</summary>
    NotNeeded,

    /// <summary>It is for another second, or came after the call that needed it, and counts as not heard.</summary>
    OutOfTime,

    /// <summary>It is damaged, or its sender has another flight.json or another build of the flight code.</summary>
    Corrupt,
}
