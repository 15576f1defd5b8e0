namespace FlightGuidance.Onboard;

/// <summary>How a manoeuvre gives a formation's slots to the satellites.</summary>
public enum SlotAssignment
{
    /// <summary>Each satellite takes the slot with its own index.</summary>
    Named,

    /// <summary>
    /// Guidance chooses who takes which slot, for the least cost under <see cref="GuidanceSettings.Objective"/>, and says so by
    /// <see cref="FlightEventKind.SlotAssigned"/>. The satellites that are in service fly it even if others are not.
    /// </summary>
    Cheapest,
}
