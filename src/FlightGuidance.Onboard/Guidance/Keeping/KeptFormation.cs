namespace FlightGuidance.Onboard.Guidance;

/// <summary>A formation that is kept, and its window.</summary>
internal readonly record struct KeptFormation(Formation Formation, SlotWindow Window)
{
    /// <summary>Null unless there is a formation, and it is kept.</summary>
    public static KeptFormation? Of(Formation? formation) =>
        formation is not null && SlotWindow.Of(formation) is { } window ? new(formation, window) : null;
}
