using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.Forces;

internal static class InertialOffset
{
    /// <summary>The state of a point at an inertial offset from another.</summary>
    public static InertialState Plus(in this InertialState state, in Vector6 offset) =>
        new(state.PositionM + offset.Position, state.VelocityMps + offset.Velocity);
}
