using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Follows which slot each satellite has taken, from flight code's events. A choice counts only if the scenario leaves one to
/// flight code, so that flight code cannot excuse a wrong place by announcing it.
/// </summary>
internal sealed class SlotAssignmentMonitor(RunState run) : IRunMonitor
{
    private readonly int[] _slots = [.. Enumerable.Range(0, run.Configuration.Satellites.Length)];
    private readonly bool _mayChoose = run.Configuration.Commands.Any(command => command.Assignment == SlotAssignment.Cheapest);
    private bool _isNamedCommand;

    public void OnEvent(in FlightEvent flightEvent)
    {
        if (flightEvent.Kind == FlightEventKind.CommandStarted
            && ScenarioUplinks.CommandOf(run.Scenario, flightEvent.CommandId) is { } command)
        {
            _isNamedCommand = run.Configuration.Commands[command].Assignment == SlotAssignment.Named;
            for (int index = 0; index < _slots.Length && _isNamedCommand; index++)
            {
                _slots[index] = index;
            }
        }
        else if (flightEvent is { Kind: FlightEventKind.ModeChanged, Mode: FlightMode.Escape or FlightMode.Drift })
        {
            // What follows may be the way back to an earlier formation, whose slots were chosen.
            _isNamedCommand = false;
        }
        else if (flightEvent is { Kind: FlightEventKind.SlotAssigned, Satellite: >= 0 and var satellite } && _mayChoose
            && !_isNamedCommand)
        {
            _slots[satellite] = flightEvent.Value >= 0 && flightEvent.Value < _slots.Length ? (int)flightEvent.Value : -1;
        }
    }

    /// <summary>False for a satellite that flight code has left without a slot.</summary>
    public bool HasSlot(int satellite) => _slots[satellite] >= 0;

    /// <summary>The slot that a satellite has in a formation; its own if it has none.</summary>
    public Slot SlotOf(Formation formation, int satellite) => formation.Slots[HasSlot(satellite) ? _slots[satellite] : satellite];

    /// <inheritdoc cref="ManoeuvreSummary.Assignment"/>
    public IReadOnlyDictionary<string, string> ByName() => ManoeuvreSummary.AssignmentOf(run.Scenario, _slots);
}
