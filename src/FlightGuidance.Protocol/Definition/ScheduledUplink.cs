using FlightGuidance.Onboard;

namespace FlightGuidance.Protocol.Definition;

/// <summary>A command or an order of the scenario that reaches flight code in flight.</summary>
/// <param name="DueS">When it arrives, in seconds from tick 0.</param>
/// <param name="Uplink">What arrives. Its id is negative, which leaves every other id to the host.</param>
public sealed record ScheduledUplink(double DueS, Uplink Uplink);
