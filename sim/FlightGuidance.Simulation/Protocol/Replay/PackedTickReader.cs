using System.Collections.Immutable;
using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Protocol.Replay;

/// <summary>
/// Reads the ticks of formats 1 and 2, which never change. A tick is every satellite's reading, then from format 2 the baselines
/// and the uplinks, each after their count, then every satellite's command, then the attitude if it has changed.
/// </summary>
internal sealed class PackedTickReader(int formatVersion, int satellites) : ITickReader
{
    private readonly SatelliteReading[] _readings = new SatelliteReading[satellites];
    private readonly ThrustCommand[] _commands = new ThrustCommand[satellites];

    /// <summary>
    /// The first byte of a reading, whose low three bits are the reported axes. An age, a position and a fix may follow.
    /// </summary>
    [Flags]
    private enum ReadingBits : byte
    {
        LinkSilent = 8,
        PositionFollows = 16,
        FixFollows = 32,

        /// <summary>This and the next are for the network, which keeps from each computer what it could not hear.</summary>
        ComputerDown = 64,
        LinkDown = 128,
    }

    /// <summary>
    /// The first byte of a command, whose low three bits are the axes shut off. A thrust follows only if it changed, and then
    /// likewise a pointing.
    /// </summary>
    [Flags]
    private enum CommandBits : byte
    {
        ThrustFollows = 8,
        PointingFollows = 16,
    }

    /// <summary>The fields of the command frame that these formats hold.</summary>
    public static ImmutableArray<string> CommandFields { get; } =
        ["commands.thrustBodyN", "commands.pointingBody", "commands.shutOffAxes", "attitude"];

    public void Read(BinaryReader log, Span<Outage> outages, ref SensorFrame sensors, ref CommandFrame commands)
    {
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            (_readings[satellite], outages[satellite]) = ReadReading(log);
        }

        sensors = sensors with { Satellites = _readings };
        if (formatVersion > 1)
        {
            sensors = sensors with
            {
                Baselines = ReadList(log, satellites * satellites, ReadBaseline),
                Uplinks = ReadList(log, Uplink.MostPerTick, ReadUplink),
            };
        }

        foreach (ref ThrustCommand command in _commands.AsSpan())
        {
            command = ReadCommand(log, command);
        }

        commands = new(_commands)
        {
            Attitude = log.ReadBoolean() ? new(ReadVector(log), ReadVector(log), ReadVector(log)) : commands.Attitude,
        };
    }

    private static (SatelliteReading Reading, Outage Outage) ReadReading(BinaryReader log)
    {
        var bits = (ReadingBits)log.ReadByte();
        Outage outage = (bits.HasFlag(ReadingBits.ComputerDown) ? Outage.Computer : Outage.None)
            | (bits.HasFlag(ReadingBits.LinkDown) ? Outage.Link : Outage.None);
        (bool hasPosition, bool hasFix) = (bits.HasFlag(ReadingBits.PositionFollows), bits.HasFlag(ReadingBits.FixFollows));
        int ageS = hasPosition || hasFix ? log.ReadByte() : 0;
        SatelliteReading reading =
            new(hasPosition ? ReadVector(log) : null, ageS, bits.HasFlag(ReadingBits.LinkSilent), (BodyAxes)bits & BodyAxes.All)
            {
                InertialPositionM = hasFix ? ReadVector(log) : null,
            };
        return (reading, outage);
    }

    private static ThrustCommand ReadCommand(BinaryReader log, in ThrustCommand before)
    {
        var bits = (CommandBits)log.ReadByte();
        Vector3D thrustN = bits.HasFlag(CommandBits.ThrustFollows) ? ReadVector(log) : before.ThrustBodyN;
        Vector3D pointing = bits.HasFlag(CommandBits.PointingFollows) ? ReadVector(log) : before.PointingBody;
        return new(thrustN, (BodyAxes)bits & BodyAxes.All) { PointingBody = pointing };
    }

    private static Vector3D ReadVector(BinaryReader log) => new(log.ReadDouble(), log.ReadDouble(), log.ReadDouble());

    private static Baseline ReadBaseline(BinaryReader log) =>
        new(log.Read7BitEncodedInt(), log.Read7BitEncodedInt(), ReadVector(log), log.Read7BitEncodedInt());

    private static Uplink ReadUplink(BinaryReader log) =>
        JsonSerializer.Deserialize<Uplink>(log.ReadString(), ReplayLog.HeaderFormat);

    private static T[] ReadList<T>(BinaryReader log, int most, Func<BinaryReader, T> read) =>
        log.Read7BitEncodedInt() is >= 0 and int count && count <= most
            ? [.. Enumerable.Range(0, count).Select(_ => read(log))]
            : throw new InvalidDataException("a tick holds more than flight code takes");
}
