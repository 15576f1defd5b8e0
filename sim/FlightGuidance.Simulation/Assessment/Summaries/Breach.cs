using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Summaries;

/// <summary>Why a pair entered the keep-out after a fault. The first four kinds are proved, by a reachable set.</summary>
internal enum BreachKind
{
    /// <summary>No thrust from the first fault on could have avoided it.</summary>
    Unavoidable,

    /// <summary>No thrust could have avoided it any more when a loss of thrust or of contact was first detected.</summary>
    DetectedTooLate,

    /// <summary>After the first detection, only a satellite that no order could reach could have avoided it.</summary>
    OutOfContact,

    /// <summary>
    /// No thrust that could be ordered after the last of several faults, or after its detection, could have avoided it. Earlier
    /// thrust might have.
    /// </summary>
    SecondFault,

    /// <summary>
    /// A satellite of the pair had a thruster fault while it was not measured, so the fault could not be detected.
    /// </summary>
    Unseen,

    /// <summary>No proof was found, so some thrust may have avoided it.</summary>
    Unproved,
}

/// <summary>The verdict on the closest pair of a run that broke the keep-out after a fault.</summary>
/// <param name="Kind">Why.</param>
/// <param name="FromS">For a proved kind, the time from which the proof allows any thrust.</param>
/// <param name="BestDistanceM">For a proved kind, an upper bound on the least distance that any such thrust keeps.</param>
internal sealed record Breach(BreachKind Kind, double? FromS = null, double? BestDistanceM = null)
{
    public string InWords() => (Kind, FromS, BestDistanceM) switch
    {
        (BreachKind.Unavoidable, { } fromS, { } bestM) => "No thrust could have avoided the breach: "
            + $"from the first fault on, at {Seconds(fromS)}, none keeps more than {Metres(bestM)}.",
        (BreachKind.DetectedTooLate, { } fromS, { } bestM) => "No thrust could have avoided the breach once a failure was "
            + $"detected: from {Seconds(fromS)} on, none keeps more than {Metres(bestM)}.",
        (BreachKind.OutOfContact, { } fromS, { } bestM) => "No thrust that could be ordered would have avoided the breach: "
            + $"from {Seconds(fromS)} on, none keeps more than {Metres(bestM)}.",
        (BreachKind.SecondFault, { } fromS, { } bestM) => "The last fault came on a path that nothing could then have "
            + $"mended: from {Seconds(fromS)} on, no thrust that could be ordered keeps more than {Metres(bestM)}.",
        (BreachKind.Unseen, _, _) =>
            "One of the pair that broke the keep-out had a thruster fault while it was not measured, so nothing could show it.",
        _ => "Some thrust may have avoided the breach.",
    };
}
