using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>Compares a commanded thrust with what a satellite's thrusters can give.</summary>
internal static class ThrustLimits
{
    private const double RoundingAllowance = 1e-12;

    /// <summary>The part of a thrust that is not a number or beyond its limit, and that limit, in words.</summary>
    public static (string What, string Limit)? DescribeViolation(SatelliteSpec satellite, Vector3D thrustN)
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
}
