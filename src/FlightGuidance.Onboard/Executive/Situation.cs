using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.Executive;

/// <summary>The snapshot that the executive decides on, and the writer for its events. It is valid for one call.</summary>
internal readonly ref struct Situation(long tick, FleetState fleet, GuidanceStatus guidance, EventWriter events)
{
    public long Tick { get; } = tick;

    public FleetState Fleet { get; } = fleet;

    public GuidanceStatus Guidance { get; } = guidance;

    public EventWriter Events { get; } = events;
}
