using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Protocol.Replay;

/// <summary>
/// Reads a <see cref="ReplayLog"/> tick by tick, and throws <see cref="InvalidDataException"/> with the cause if it is not one.
/// </summary>
internal sealed class ReplayReader : IDisposable
{
    private const int ChunkBytes = 1 << 16;

    private readonly Stream _log;
    private readonly BinaryReader _reader;
    private readonly long _recordsEnd;
    private readonly SatelliteReading[] _readings;
    private readonly ThrustCommand[] _commands;
    private readonly Outage[] _outages;

    /// <summary>Checks the whole log first, so that damage is never reported as a difference in the flight code.</summary>
    public ReplayReader(Stream seekableLog)
    {
        _log = seekableLog;
        _reader = new(seekableLog, Encoding.UTF8, leaveOpen: true);
        _recordsEnd = seekableLog.Length - SHA256.HashSizeInBytes;
        FormatVersion = ReadSignatureAndVersion();
        long headerStart = _log.Position;
        CheckHash();
        _log.Position = headerStart;
        Header = ReadHeader();
        _readings = new SatelliteReading[Header.SatelliteNames.Length];
        _outages = new Outage[_readings.Length];
        _commands = new ThrustCommand[Header.SatelliteNames.Length];
    }

    public int FormatVersion { get; }

    /// <summary>As the present format has it, whatever the log's own.</summary>
    public ReplayHeader Header { get; }

    public ReadOnlyMemory<SatelliteReading> Readings => _readings;

    public ReadOnlyMemory<Baseline> Baselines { get; private set; }

    public ReadOnlyMemory<Uplink> Uplinks { get; private set; }

    public ReadOnlySpan<ThrustCommand> Commands => _commands;

    public Attitude Attitude { get; private set; }

    public Outage OutageOf(int satellite) => _outages[satellite];

    public bool TryReadTick()
    {
        if (_log.Position >= _recordsEnd)
        {
            return false;
        }

        for (int satellite = 0; satellite < _readings.Length; satellite++)
        {
            var bits = (ReadingBits)_reader.ReadByte();
            _outages[satellite] = (bits.HasFlag(ReadingBits.ComputerDown) ? Outage.Computer : Outage.None)
                | (bits.HasFlag(ReadingBits.LinkDown) ? Outage.Link : Outage.None);
            (bool measured, bool hasFix) = (bits.HasFlag(ReadingBits.PositionFollows), bits.HasFlag(ReadingBits.FixFollows));
            int ageS = measured || hasFix ? _reader.ReadByte() : 0;
            _readings[satellite] =
                new(measured ? ReadVector() : null, ageS, bits.HasFlag(ReadingBits.LinkSilent), (BodyAxes)bits & BodyAxes.All)
                {
                    InertialPositionM = hasFix ? ReadVector() : null,
                };
        }

        if (FormatVersion > 1)
        {
            Baselines = ReadList(_readings.Length * _readings.Length, ReadBaseline);
            Uplinks = ReadList(Uplink.MostPerTick, ReadUplink);
        }

        for (int satellite = 0; satellite < _commands.Length; satellite++)
        {
            var bits = (CommandBits)_reader.ReadByte();
            Vector3D thrustN = (bits & CommandBits.ThrustFollows) != 0 ? ReadVector() : _commands[satellite].ThrustBodyN;
            Vector3D pointing = (bits & CommandBits.PointingFollows) != 0 ? ReadVector() : _commands[satellite].PointingBody;
            _commands[satellite] = new(thrustN, (BodyAxes)bits & BodyAxes.All) { PointingBody = pointing };
        }

        Attitude = _reader.ReadBoolean() ? new(ReadVector(), ReadVector(), ReadVector()) : Attitude;
        return true;
    }

    public void Dispose() => _reader.Dispose();

    private Vector3D ReadVector() => new(_reader.ReadDouble(), _reader.ReadDouble(), _reader.ReadDouble());

    private Baseline ReadBaseline() =>
        new(_reader.Read7BitEncodedInt(), _reader.Read7BitEncodedInt(), ReadVector(), _reader.Read7BitEncodedInt());

    private Uplink ReadUplink() => JsonSerializer.Deserialize<Uplink>(_reader.ReadString(), ReplayLog.HeaderFormat);

    private T[] ReadList<T>(int most, Func<T> read) => _reader.Read7BitEncodedInt() is >= 0 and int count && count <= most
        ? [.. Enumerable.Range(0, count).Select(_ => read())]
        : throw new InvalidDataException("a tick holds more than flight code takes");

    private int ReadSignatureAndVersion()
    {
        if (!ReplayLog.Signature.SequenceEqual(_reader.ReadBytes(ReplayLog.Signature.Length)))
        {
            throw new InvalidDataException("it is not a replay log");
        }

        int version = _reader.ReadInt32();
        return version is >= ReplayLog.OldestFormatVersion and <= ReplayLog.FormatVersion
            ? version
            : throw new InvalidDataException(FormattableString.Invariant(
                $"its format version is {version}, and this fgsim reads up to version {ReplayLog.FormatVersion}"));
    }

    private ReplayHeader ReadHeader()
    {
        JsonObject json = JsonSerializer.Deserialize<JsonObject>(_reader.ReadString()) ?? [];
        if (FormatVersion == 1)
        {
            json["flightCode"] = ReplayLog.FlightCodeOfFormat1;
        }

        ReplayHeader header = json.Deserialize<ReplayHeader>(ReplayLog.HeaderFormat)!;
        return header.SatelliteNames.Length == header.Configuration.Satellites.Length
            ? header
            : throw new InvalidDataException("its header does not name every satellite");
    }

    private void CheckHash()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[ChunkBytes];
        for (_log.Position = 0; _log.Position < _recordsEnd;)
        {
            Span<byte> chunk = buffer.AsSpan(0, (int)Math.Min(ChunkBytes, _recordsEnd - _log.Position));
            _log.ReadExactly(chunk);
            hash.AppendData(chunk);
        }

        if (!hash.GetHashAndReset().AsSpan().SequenceEqual(_reader.ReadBytes(SHA256.HashSizeInBytes)))
        {
            throw new InvalidDataException("it is damaged or truncated, for its checksum does not match");
        }
    }
}
