namespace FlightGuidance.Onboard.Guidance;

/// <summary>Remembers which slot each satellite has, and raises an event for each when that is chosen or changes.</summary>
internal sealed class SlotReporter
{
    private const int NoSlot = -1;

    private readonly int[] _slots;

    public SlotReporter(int satellites)
    {
        _slots = new int[satellites];
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            _slots[satellite] = satellite;
        }
    }

    /// <summary>The index of each satellite's slot in the last leg that had any; -1 if it was left without one.</summary>
    public ReadOnlySpan<int> Slots => _slots;

    /// <summary>Call when a leg to a destination has begun.</summary>
    public void Report(Destination destination, SlotAssignment assignment, in EventWriter events)
    {
        bool isChosen = assignment == SlotAssignment.Cheapest;
        for (int satellite = 0; satellite < _slots.Length; satellite++)
        {
            int slot =
                !isChosen ? satellite : destination.Stations[satellite] is null ? NoSlot : destination.SlotIndices[satellite];
            if (isChosen || slot != _slots[satellite])
            {
                events.Raise(
                    FlightEventKind.SlotAssigned, isChosen ? FlightReason.Cheapest : FlightReason.Commanded, satellite, slot);
            }

            _slots[satellite] = slot;
        }
    }
}
