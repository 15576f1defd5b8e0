using static FlightGuidance.Simulation.Common.Figures;

namespace FlightGuidance.Simulation.Assessment.Summaries;

/// <summary>Why a pair entered the keep-out after a fault. Of these, the first four are proved.</summary>
internal enum BreachKind
{
    /// <summary>No thrust from the first fault on could have avoided it.</summary>
    Unavoidable,

    /// <summary>None could, by the time that a loss of thrust or of contact was first detected.</summary>
    DetectedTooLate,

    /// <summary>None could from then on, except by a satellite that no order could reach.</summary>
    OutOfContact,

    /// <summary>None that could be ordered after the last of several faults, or after its detection. An earlier one might.</summary>
    SecondFault,

    /// <summary>One of the two had a thruster fault that was not found before it stopped being measured.</summary>
    Unseen,

    /// <summary>Some thrust may have avoided it.</summary>
    Unproved,
}

/// <summary>The verdict on the closest pair of a run that broke the keep-out after a fault.</summary>
/// <param name="Kind">Why.</param>
/// <param name="FromS">Of a proof: the time from which any thrust was allowed.</param>
/// <param name="BestDistanceM">Of a proof: with any such thrust, the two come at least this near.</param>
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
