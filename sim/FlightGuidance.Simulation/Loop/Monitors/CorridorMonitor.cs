using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Follows the angle between a corridor's axis and its satellite, from the start of the command until it ends or is given up.
/// A breach is excused from when a fault takes the thrust or the attitude of either satellite.
/// </summary>
internal sealed class CorridorTracker(Scenario scenario, int command, CorridorSpec spec)
{
    private readonly Corridor _corridor = spec.ToCorridor(scenario);
    private readonly double _excusedAfterS = scenario.Faults
        .Where(fault => (fault.Satellite == spec.Satellite || fault.Satellite == spec.About)
            && fault.Kind.ImpairsControl()
            && fault.EndS > scenario.Commands[command].AtS)
        .Select(fault => fault.AtS).Append(double.PositiveInfinity).Min();

    private WorstAngle? _worst;
    private WorstAngle? _worstUnexcused;

    public CorridorSummary Summary => new(
        command, scenario.Commands[command].Formation, spec.Satellite, spec.About, spec.HalfAngleDeg)
    {
        Worst = _worst,
        WorstUnexcused = _worstUnexcused,
    };

    /// <summary>The command's tracker, or null if it has no corridor.</summary>
    public static CorridorTracker? Of(Scenario scenario, int command) =>
        scenario.Commands[command].Corridor is { } corridor ? new(scenario, command, corridor) : null;

    public void Add(double timeS, ReadOnlySpan<RtnState> states)
    {
        Vector3D fromApexM = states[_corridor.Satellite].PositionM - states[_corridor.About].PositionM;
        double angleDeg = double.RadiansToDegrees(_corridor.AxisRtn.AngleToRad(fromApexM));
        _worst = new WorstAngle(angleDeg, spec.HalfAngleDeg, spec.HalfAngleDeg - angleDeg, timeS).WorseOf(_worst);
        _worstUnexcused = timeS <= _excusedAfterS ? _worst : _worstUnexcused;
    }
}

/// <summary>Gives the truth to the tracker of each command that has a corridor, while that command is flown.</summary>
internal sealed class CorridorMonitor(RunState run, ManoeuvreLog manoeuvres) : IRunMonitor
{
    private readonly CorridorTracker?[] _trackers =
        [.. Enumerable.Range(0, run.Scenario.Commands.Length).Select(command => CorridorTracker.Of(run.Scenario, command))];

    private int _firstUnfinished;

    public ImmutableArray<CorridorSummary> Summaries => [.. _trackers.OfType<CorridorTracker>().Select(each => each.Summary)];

    public void AtInstant()
    {
        (double timeS, ImmutableArray<ManoeuvreCommand> commands) = (run.World.TimeS, run.Configuration.Commands);
        for (int command = _firstUnfinished; command < commands.Length && commands[command].AtS <= timeS; command++)
        {
            if (timeS > commands[command].AtS + commands[command].DurationS)
            {
                _firstUnfinished = command + 1;
            }
            else if (manoeuvres.AbortCauseOf(command) is null)
            {
                _trackers[command]?.Add(timeS, run.World.Truth.Relative);
            }
        }
    }
}
