using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Network;
using FlightGuidance.Simulation.Outside;

namespace FlightGuidance.Simulation.Runs;

/// <summary>What is aboard.</summary>
/// <param name="Code">What the loop steps: the network if there is one, else the only computer.</param>
internal sealed record Avionics(IFlightCode Code)
{
    public Avionics(FormationNetwork network)
        : this((IFlightCode)network) => Network = network;

    public FormationNetwork? Network { get; }

    /// <summary>Set if the flight code is the user's own, which tells nothing of what it believes.</summary>
    public OutsideFlight? Outside { get; init; }
}
