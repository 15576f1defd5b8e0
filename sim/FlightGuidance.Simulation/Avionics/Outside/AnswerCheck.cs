using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;
using static System.FormattableString;

namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>Finds what cannot be flown in an answer that is well formed.</summary>
internal static class AnswerCheck
{
    // Wide enough for axes that were printed to four places.
    private const double AxisTolerance = 1e-3;

    /// <summary>What the flight code did wrong, as for a <see cref="NoAnswerException"/>; null if nothing.</summary>
    public static string? Problem(AnswerLine answer, long tick, Scenario scenario)
    {
        if (answer.Tick != tick)
        {
            return Invariant($"answered tick {answer.Tick} in place of tick {tick}. It must send one line for each line.");
        }

        if (answer.Frame.Thrusters.Length != scenario.Satellites.Length)
        {
            return Invariant($"gave {answer.Frame.Thrusters.Length} commands for {scenario.Satellites.Length} satellites.");
        }

        foreach ((SatelliteSpec satellite, ThrustCommand given) in scenario.Satellites.Zip(answer.Frame.Thrusters.ToArray()))
        {
            if (!given.ThrustBodyN.IsFinite || !double.IsFinite(given.PointingBody.Length))
            {
                return $"commanded a thrust or a pointing of {satellite.Name} that is not a finite number.";
            }

            if (ThrustLimits.DescribeViolation(satellite, given.ThrustBodyN) is var (what, limit))
            {
                return $"commanded {what}; its limit is {limit}.";
            }
        }

        return answer switch
        {
            { HasAttitude: true, Frame.Attitude: var attitude } when !IsRotation(attitude) =>
                "gave an attitude whose axes are not three unit vectors at right angles, in a right-handed order.",
            { Frame.Reference: var reference }
                when reference != default && !double.IsNormal(reference.PositionM.Cross(reference.VelocityMps).Length) =>
                "gave a reference that is no orbit.",
            _ when !Enum.IsDefined(answer.Mode) => "gave a mode that does not exist.",
            _ when answer.Events.Any(each => each.Event.Satellite >= scenario.Satellites.Length) =>
                "gave an event of a satellite that does not exist.",
            _ => null,
        };
    }

    private static bool IsRotation(in Attitude axes) =>
        Math.Abs(axes.XAxisRtn.Length - 1) < AxisTolerance
        && Math.Abs(axes.YAxisRtn.Length - 1) < AxisTolerance
        && Math.Abs(axes.XAxisRtn.Dot(axes.YAxisRtn)) < AxisTolerance
        && (axes.XAxisRtn.Cross(axes.YAxisRtn) - axes.ZAxisRtn).Length < AxisTolerance;
}
