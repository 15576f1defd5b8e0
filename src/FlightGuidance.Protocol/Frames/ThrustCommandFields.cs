using FlightGuidance.Onboard;
using static FlightGuidance.Protocol.Frames.Field<FlightGuidance.Onboard.ThrustCommand>;
using static FlightGuidance.Protocol.Frames.ValueForms;

namespace FlightGuidance.Protocol.Frames;

/// <summary>The fields of the command to one satellite.</summary>
internal static class ThrustCommandFields
{
    public static RecordFields<ThrustCommand> All { get; } = new(
        Value(
            "thrustBodyN", Vector, command => command.ThrustBodyN, (command, value) => command with { ThrustBodyN = value },
            Presence.Required),
        Value(
            "pointingBody", Vector, command => command.PointingBody, (command, value) => command with { PointingBody = value }),
        Value("shutOffAxes", Axes, command => command.ShutOffAxes, (command, value) => command with { ShutOffAxes = value }),
        ValueOrNull(
            "attitudeQuaternion", Rotation, command => command.AttitudeQuaternion,
            (command, value) => command with { AttitudeQuaternion = value }),
        ValueOrNull(
            "bodyRateRadps", Vector, command =>
                command.BodyRateRadps, (command, value) => command with { BodyRateRadps = value }));
}
