using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Simulation.Runs.Wording.Figures;

namespace FlightGuidance.Simulation.Runs;

/// <summary>Watches the commands before the thrusters clip them, which would hide one that flight code must never give.</summary>
internal sealed class CommandMonitor(Scenario scenario)
{
    private const double RoundingAllowance = 1e-12;

    private readonly Vector3D[] _largestN = new Vector3D[scenario.Satellites.Length];

    /// <summary>The first command that was not a number or beyond a thruster's limit, in words.</summary>
    public string? Violation { get; private set; }

    public Vector3D LargestThrustBodyN(int satellite) => _largestN[satellite];

    public void Watch(long tick, ReadOnlySpan<ThrustCommand> commands)
    {
        for (int index = 0; index < commands.Length; index++)
        {
            SatelliteSpec satellite = scenario.Satellites[index];
            Vector3D thrustN = commands[index].ThrustBodyN;
            _largestN[index] = thrustN.IsFinite ? LargerMagnitudes(_largestN[index], thrustN) : _largestN[index];
            if (Violation is null && Excess(satellite, thrustN) is var (what, limit))
            {
                Violation = $"Flight code commanded {what} at {Seconds(tick)}; its limit is {limit}.";
            }
        }
    }

    /// <summary>The part of a thrust that is not a number or beyond its limit, and that limit, in words.</summary>
    public static (string What, string Limit)? Excess(SatelliteSpec satellite, Vector3D thrustN)
    {
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            double limitN = satellite.ThrustAxes.Has(axis) ? satellite.MaxThrustN : 0;
            if (!(Math.Abs(thrustN[axis]) <= limitN * (1 + RoundingAllowance)))
            {
                return ($"{Newtons(thrustN[axis])} on the {BodyAxis.Of(axis)} axis of {satellite.Name}", Newtons(limitN));
            }
        }

        return satellite.Propulsion == PropulsionKind.Steered && thrustN.Length > satellite.MaxThrustN * (1 + RoundingAllowance)
            ? ($"{Newtons(thrustN.Length)} of the steered thruster of {satellite.Name}", Newtons(satellite.MaxThrustN))
            : null;
    }

    public static Vector3D LargerMagnitudes(Vector3D largest, Vector3D next) =>
        new(Math.Max(largest.X, Math.Abs(next.X)), Math.Max(largest.Y, Math.Abs(next.Y)), Math.Max(largest.Z, Math.Abs(next.Z)));
}
