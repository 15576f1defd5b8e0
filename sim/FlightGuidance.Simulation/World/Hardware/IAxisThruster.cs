using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>The thrusters of one body axis, before their errors.</summary>
internal interface IAxisThruster
{
    /// <summary>Takes the command of a tick. Every tick has one.</summary>
    void Command(long tick, double thrustN, bool shutOff);

    /// <summary>Runs over a step that lies within the latest tick.</summary>
    AxisImpulse Advance(double startS, double endS, AxisFault fault);
}
