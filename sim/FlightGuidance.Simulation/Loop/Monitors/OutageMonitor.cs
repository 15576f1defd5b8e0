using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Notes what the loss of a computer or a link does to the commands and the detections.</summary>
internal sealed class OutageMonitor(RunState run, ManoeuvreLog manoeuvres, DetectionLog detections) : IRunMonitor
{
    private readonly IChainOfCommand _chain = run.FlightCode.ChainOfCommand;
    private readonly bool _mayHaveOutage = run.Scenario.InjectsOutage();
    private bool _hasHadOutage;

    /// <summary>The first tick in which a satellite could have obeyed two leaders, in words, if there was one.</summary>
    public string? LeadershipViolation => _chain.FirstBreach is { } breach ? RunEventWording.Of(breach, run.Scenario) : null;

    // Only what an injected outage caused is noted, so that a leader who is missing for no reason excuses nothing.
    public void OnCommands(long tick, in CommandFrame commands)
    {
        _hasHadOutage = _hasHadOutage || (_mayHaveOutage && run.World.HasOutage);
        if (!_hasHadOutage)
        {
            return;
        }

        if (_chain.IsSplit)
        {
            detections.NoteSplit(tick);
        }

        for (int satellite = 0; satellite < run.Scenario.Satellites.Length; satellite++)
        {
            if (!_chain.HadOrders(satellite))
            {
                manoeuvres.NoteWithoutOrders(satellite);
            }
        }

        if (_chain.IsAdrift)
        {
            manoeuvres.AbortUnderWay(new(EventWording.Why(FlightReason.NoLeader), IsOrderOrFault: run.World.HasOutage));
        }
    }
}
