using System.Text.Json.Serialization;

namespace FlightGuidance.Simulation.Avionics.Outside;

internal enum StopCause
{
    Reentry,

    /// <summary>The user's flight code gave no answer that could be flown.</summary>
    FlightCode,
}

/// <summary>Why a flight could not go on.</summary>
internal sealed record FlightStop(StopCause Cause, string Description)
{
    /// <summary>What was thrown in the user's flight code, or in reading its answer.</summary>
    [JsonIgnore]
    public Exception? Thrown { get; init; }
}
