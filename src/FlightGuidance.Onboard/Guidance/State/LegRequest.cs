namespace FlightGuidance.Onboard.Guidance;

/// <summary>The kinds of leg that guidance can be asked for.</summary>
internal enum LegKind
{
    /// <summary>No end state: only to keep apart.</summary>
    Guard,

    /// <summary>To a formation, on time. If that is impossible, the leg ends as near to the slots as it can.</summary>
    Command,

    /// <summary>To a formation, and only if that is feasible and safe.</summary>
    Transfer,

    /// <summary>A transfer to a formation that is moved clear of the satellites that are out of service.</summary>
    Backup,
}

/// <summary>A leg to be searched for and flown.</summary>
/// <param name="Kind">What it is to achieve.</param>
/// <param name="Manoeuvre">Its times, and the formation to reach.</param>
/// <param name="IsHeld">Whether that formation is held after arrival.</param>
internal readonly record struct LegRequest(LegKind Kind, Manoeuvre Manoeuvre, bool IsHeld = false)
{
    /// <summary>For how long the formation is expected to be held, until the next command.</summary>
    public double HoldAfterS { get; init; } = AssignmentTuning.OpenEndedHoldS;
}
