namespace FlightGuidance.Onboard.Guidance;

/// <summary>The kinds of leg that guidance can be asked for.</summary>
internal enum LegKind
{
    /// <summary>No end state: only to keep apart.</summary>
    Guard,

    /// <summary>To a formation, on time, and as near as can be if that is impossible.</summary>
    Command,

    /// <summary>To a formation, and only if that is feasible and safe.</summary>
    Transfer,

    /// <summary>Likewise, with the formation moved clear of the satellites that are out of service.</summary>
    Backup,
}

/// <summary>A leg to be searched for and flown.</summary>
/// <param name="Kind">What it is to achieve.</param>
/// <param name="Manoeuvre">Its times, and the formation to reach.</param>
/// <param name="IsHeld">Whether that formation is held after arrival.</param>
internal readonly record struct LegRequest(LegKind Kind, Manoeuvre Manoeuvre, bool IsHeld = false);
