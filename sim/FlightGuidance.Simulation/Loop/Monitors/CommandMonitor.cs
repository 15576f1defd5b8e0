using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Watches the commands before the thrusters clip them, which would hide one that flight code must never give.</summary>
internal sealed class CommandMonitor(Scenario scenario) : IRunMonitor
{
    private readonly Vector3D[] _largestN = new Vector3D[scenario.Satellites.Length];

    /// <summary>The first command that was not a number or beyond a thruster's limit, in words.</summary>
    public string? Violation { get; private set; }

    public Vector3D LargestThrustBodyN(int satellite) => _largestN[satellite];

    public void OnCommands(long tick, in CommandFrame commands) => Watch(tick, commands.Thrusters.Span);

    public void Watch(long tick, ReadOnlySpan<ThrustCommand> commands)
    {
        for (int index = 0; index < commands.Length; index++)
        {
            SatelliteSpec satellite = scenario.Satellites[index];
            Vector3D thrustN = commands[index].ThrustBodyN;
            _largestN[index] = thrustN.IsFinite ? LargerMagnitudes(_largestN[index], thrustN) : _largestN[index];
            if (Violation is null && ThrustLimits.DescribeViolation(satellite, thrustN) is var (what, limit))
            {
                Violation = $"Flight code commanded {what} at {Seconds(tick)}; its limit is {limit}.";
            }
        }
    }

    public static Vector3D LargerMagnitudes(Vector3D largest, Vector3D next) =>
        new(Math.Max(largest.X, Math.Abs(next.X)), Math.Max(largest.Y, Math.Abs(next.Y)), Math.Max(largest.Z, Math.Abs(next.Z)));
}
