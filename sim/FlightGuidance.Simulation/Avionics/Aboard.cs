using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Network;
using FlightGuidance.Simulation.Avionics.Outside;

namespace FlightGuidance.Simulation.Avionics;

/// <summary>What is aboard.</summary>
/// <param name="Code">What the loop steps: the network if there is one, else the only computer.</param>
internal sealed record Aboard(IFlightCode Code)
{
    public Aboard(FormationNetwork network)
        : this((IFlightCode)network) => Network = network;

    public FormationNetwork? Network { get; }

    /// <summary>Set if the flight code is the user's own, which tells nothing of what it believes.</summary>
    public OutsideFlight? Outside { get; init; }
}
