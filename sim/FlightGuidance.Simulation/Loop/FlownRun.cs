using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.World;

namespace FlightGuidance.Simulation.Loop;

/// <summary>A flight that is over: the world as the flight left it, and all that was measured on the way.</summary>
/// <param name="State">The scenario, the world and the last mode.</param>
/// <param name="Monitors">What was measured.</param>
/// <param name="FlewEveryTick">False if the flight was stopped or cancelled before its last tick.</param>
/// <param name="Stop">Why the flight could not go on, if it could not.</param>
internal sealed record FlownRun(RunState State, RunMonitors Monitors, bool FlewEveryTick, FlightStop? Stop)
{
    /// <summary>Set if the flight code did not end well after the flight.</summary>
    public string? EndingWarning { get; init; }

    public SimulatedWorld World => State.World;

    /// <summary>The time at which the flight was to end.</summary>
    public double EndS => State.EndS;

    public FlightMode Mode => State.Mode;
}
