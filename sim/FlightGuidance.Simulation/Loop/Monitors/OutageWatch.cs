using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Network;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Notes what the loss of a computer or a link does to the commands and the detections.</summary>
internal sealed class OutageWatch(
    Scenario scenario, FormationNetwork network, SimulatedWorld world, ManoeuvreLog manoeuvres, DetectionLog detections)
{
    private bool _hasHadOutage;

    /// <summary>The first tick in which a satellite could have obeyed two leaders, in words, if there was one.</summary>
    public string? LeadershipViolation => network.Leadership.Breach is { } breach ? EventWording.Of(breach, scenario) : null;

    // Only what an injected outage caused is noted, so that a leader who is missing for no reason excuses nothing.
    public void Watch(long tick)
    {
        _hasHadOutage = _hasHadOutage || world.HasOutage;
        if (!_hasHadOutage)
        {
            return;
        }

        if (network.IsSplit)
        {
            detections.NoteSplit(tick);
        }

        for (int satellite = 0; satellite < scenario.Satellites.Length; satellite++)
        {
            if (!network.HadOrders(satellite))
            {
                manoeuvres.NoteUnled(satellite);
            }
        }

        if (network.IsAdrift)
        {
            manoeuvres.AbortUnderWay(new(EventWording.Why(FlightReason.NoLeader), IsPlainlyExcused: world.HasOutage));
        }
    }
}
