using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>Follows the scenario's commands, to supply the attitude and the events that outside code leaves out.</summary>
internal sealed class Timetable(Scenario scenario)
{
    private readonly Progress[] _progress = new Progress[scenario.Commands.Length];
    private int _next;

    private enum Progress
    {
        Waiting,
        UnderWay,
        Over,
    }

    /// <summary>That of the present formation, which changes at the end of a command's slew.</summary>
    public Attitude Attitude { get; private set; } = AttitudeOf(scenario, scenario.InitialFormation);

    /// <summary>Notes what flight code says of a command, which is then not supplied.</summary>
    public void Note(in FlightEvent told)
    {
        if (ScenarioUplinks.CommandOf(scenario, told.CommandId) is { } command)
        {
            _progress[command] = told.Kind switch
            {
                FlightEventKind.CommandStarted => Progress.UnderWay,
                FlightEventKind.CommandCompleted or FlightEventKind.CommandAborted or FlightEventKind.CommandRefused =>
                    Progress.Over,
                _ => _progress[command],
            };
        }
    }

    /// <summary>Moves on to a tick, and gives the starts and ends of commands that are due and were not told.</summary>
    public FlightEvent[] AdvanceTo(long tick, FlightMode mode)
    {
        FlightEvent[] due = [];
        for (double nowS = tick + RunTimes.SameInstantS; _next < _progress.Length; _next++)
        {
            CommandSpec command = scenario.Commands[_next];
            if (_progress[_next] == Progress.Waiting && nowS >= Math.Max(command.AtS, command.UplinkAtS ?? 0))
            {
                _progress[_next] = Progress.UnderWay;
                due = [.. due, Event(FlightEventKind.CommandStarted, FlightReason.Commanded)];
            }

            if (_progress[_next] == Progress.UnderWay && nowS >= command.AtS + command.SlewStartS + command.SlewDurationS)
            {
                Attitude = AttitudeOf(scenario, command.Formation);
            }

            if (_progress[_next] == Progress.UnderWay && nowS >= command.AtS + command.DurationS)
            {
                _progress[_next] = Progress.Over;
                due = [.. due, Event(FlightEventKind.CommandCompleted, FlightReason.Arrived)];
            }

            if (_progress[_next] != Progress.Over)
            {
                break;
            }
        }

        return due;

        FlightEvent Event(FlightEventKind kind, FlightReason reason) =>
            new(tick, kind, reason, mode, -1, _next) { CommandId = ScenarioUplinks.IdOf(_next) };
    }

    private static Attitude AttitudeOf(Scenario scenario, string formation) =>
        scenario.Formations[scenario.FormationIndex(formation)].Attitude.Attitude;
}
