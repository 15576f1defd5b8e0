namespace FlightGuidance.Native.Abi;

// Each struct here has the members of its namesake in flightguidance.h, which explains them, in the same order.

internal readonly record struct FgCommand(
    Vector3D ThrustBodyN,
    Vector3D ThrustInertialN,
    Vector3D PointingBody,
    UnitQuaternion AttitudeQuaternion,
    Vector3D BodyRateRadps,
    BodyAxes ShutOffAxes,
    byte HasAttitudeQuaternion,
    byte HasBodyRateRadps)
{
    public static FgCommand Of(in ThrustCommand command, Vector3D thrustInertialN) => new(
        command.ThrustBodyN,
        thrustInertialN,
        command.PointingBody,
        command.AttitudeQuaternion.GetValueOrDefault(),
        command.BodyRateRadps.GetValueOrDefault(),
        command.ShutOffAxes,
        Convert.ToByte(command.AttitudeQuaternion is not null),
        Convert.ToByte(command.BodyRateRadps is not null));
}

internal readonly record struct FgCommands(
    uint Size, uint CommandSize, nint Commands, int CommandCount, FlightMode Mode, Attitude Attitude, InertialState Reference)
{
    /// <summary>The caller's list, which must have this many entries.</summary>
    public unsafe Span<FgCommand> List(int count)
    {
        Arguments.CheckSize<FgCommand>(CommandSize, "commands", "command_size");
        return CommandCount == count
            ? Arguments.List((FgCommand*)Commands, count, "commands->commands")
            : throw new CallException(
                FgStatus.Size, FormattableString.Invariant($"commands->command_count is {CommandCount}, and must be {count}."));
    }
}
