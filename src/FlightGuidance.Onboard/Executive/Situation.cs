using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.Executive;

/// <summary>What the executive decides on, and where it says what it decided. It lasts for one call.</summary>
internal readonly ref struct Situation(long tick, FleetState fleet, GuidanceStatus guidance, EventWriter events)
{
    public long Tick { get; } = tick;

    public FleetState Fleet { get; } = fleet;

    public GuidanceStatus Guidance { get; } = guidance;

    public EventWriter Events { get; } = events;
}
