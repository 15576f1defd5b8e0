using FlightGuidance.Native.Abi;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Standby;
using static System.FormattableString;

namespace FlightGuidance.Native.Instances;

/// <summary>What <c>fg_standby_create</c> makes: the computer of one satellite.</summary>
internal sealed unsafe class SatelliteComputer(FlightDefinition definition, int own) : Computer(definition)
{
    private readonly StandbyComputer _standby =
        new(definition, Arguments.Index(own, definition.SatelliteNames.Length, "satellite"));

    protected override long NextTick => _standby.Tick + 1;

    protected override int MostMessageBytes => _standby.MostMessageBytes;

    /// <summary>The caller's buffer for a message, which must have room for the longest.</summary>
    public Span<byte> Buffer(byte* start, nuint capacity, string name) => capacity >= (nuint)MostMessageBytes
        ? Arguments.List(start, MostMessageBytes, name)
        : throw new CallException(FgStatus.Size, Invariant($"capacity is {capacity}, and must be at least {MostMessageBytes}."));

    public nuint Begin(long tick, Span<byte> buffer) => tick >= NextTick && tick <= StandbyComputer.LastTick
        ? Copy(_standby.Begin(tick), buffer)
        : throw new CallException(
            FgStatus.Tick, Invariant($"The tick is {tick}, and must be from {NextTick} to {StandbyComputer.LastTick}."));

    public bool Receive(byte* message, nuint length)
    {
        Reception reception =
            length > (nuint)MostMessageBytes
                ? Reception.Corrupt
                : _standby.Receive(Arguments.List(message, (int)length, "message"));
        return reception != Reception.Corrupt
            ? reception == Reception.Taken
            : throw new CallException(
                FgStatus.Message, "The message is damaged, or its sender has another flight.json or another build.");
    }

    public bool Lead(FgSensors* sensors)
    {
        Require(StandbyPhase.HearingHeartbeats, "fg_standby_lead comes once after each fg_standby_begin.");
        return _standby.Lead(Sensors.Read(sensors, _standby.Tick));
    }

    public nuint OrdersFor(int satellite, Span<byte> buffer)
    {
        Require(StandbyPhase.HearingOrders, "fg_standby_orders comes between fg_standby_lead and fg_standby_act.");
        return Copy(_standby.OrdersFor(CheckedSatellite(satellite)), buffer);
    }

    /// <returns>The leader, or -1.</returns>
    public int Act(ref FgCommands commands)
    {
        Span<FgCommand> list = commands.List(count: 1);
        Require(StandbyPhase.HearingOrders, "fg_standby_act comes once after each fg_standby_lead.");
        ThrustCommand command = _standby.Act();
        list[0] = FgCommand.Of(command, _standby.ThrustInertialN(command));
        commands = commands with { Mode = _standby.Mode, Attitude = _standby.Attitude, Reference = _standby.Reference };
        return _standby.Leader ?? -1;
    }

    protected override SatelliteTelemetry Telemetry(int satellite) => _standby.Telemetry(satellite);

    protected override bool TryTakeEvent(out FlightEvent flightEvent) => _standby.TryTakeEvent(out flightEvent);

    private static nuint Copy(ReadOnlySpan<byte> message, Span<byte> buffer)
    {
        message.CopyTo(buffer);
        return (nuint)message.Length;
    }

    private void Require(StandbyPhase phase, string rule)
    {
        if (_standby.Phase != phase)
        {
            throw new CallException(FgStatus.State, rule);
        }
    }
}
