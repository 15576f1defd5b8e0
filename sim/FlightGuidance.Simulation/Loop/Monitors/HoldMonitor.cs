using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Measures how well formations are held, and notes when flight code leaves one of its own accord.</summary>
/// <param name="run">The run.</param>
/// <param name="windows">Tells when a formation is kept in a window, and so not held.</param>
/// <param name="holdErrorM">The present error of the worst satellite in a given mode; null if nothing is held.</param>
internal sealed class HoldMonitor(RunState run, WindowMonitor windows, Func<FlightMode, double?> holdErrorM) : IRunMonitor
{
    private bool _wasHolding;

    /// <summary>Null if no formation was held.</summary>
    public double? WorstErrorM { get; private set; }

    /// <summary>The first time that flight code gave up a hold with no command and no failure.</summary>
    public FlightEvent? Left { get; private set; }

    public void OnCommands(long tick, in CommandFrame commands)
    {
        if (!windows.IsKeeping && holdErrorM(run.Mode) is { } errorM)
        {
            WorstErrorM = Math.Max(WorstErrorM ?? 0, errorM);
        }
    }

    public void OnEvent(in FlightEvent flightEvent)
    {
        if (flightEvent.Kind != FlightEventKind.ModeChanged)
        {
            return;
        }

        if (_wasHolding && !windows.IsKeeping
            && flightEvent.Reason is FlightReason.PathClosing or FlightReason.OffStation or FlightReason.Perigee)
        {
            Left ??= flightEvent;
        }

        _wasHolding = flightEvent.Mode == FlightMode.Hold;
    }
}
