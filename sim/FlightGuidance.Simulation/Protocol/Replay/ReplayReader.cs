using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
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
    private readonly ITickReader _ticks;
    private readonly Outage[] _outages;
    private SensorFrame _sensors = new(-1, default);
    private CommandFrame _commands;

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
        _outages = new Outage[Header.SatelliteNames.Length];
        _ticks = IsPacked ? new PackedTickReader(FormatVersion, _outages.Length) : new DescribedTickReader(Header);
    }

    public int FormatVersion { get; }

    /// <summary>As the present format has it, whatever the log's own.</summary>
    public ReplayHeader Header { get; }

    /// <summary>The frame of the latest tick. Its buffers are reused.</summary>
    public SensorFrame Sensors => _sensors;

    /// <inheritdoc cref="Sensors"/>
    public CommandFrame Commands => _commands;

    private bool IsPacked => FormatVersion <= ReplayLog.LastPackedFormatVersion;

    public Outage OutageOf(int satellite) => _outages[satellite];

    public bool TryReadTick()
    {
        if (_log.Position >= _recordsEnd)
        {
            return false;
        }

        _sensors = _sensors with { Tick = _sensors.Tick + 1 };
        _ticks.Read(_reader, _outages, ref _sensors, ref _commands);
        int count = _outages.Length;
        bool fits = _sensors.Satellites.Length == count && _commands.Thrusters.Length == count
            && _sensors.Baselines.Length <= count * count && _sensors.Uplinks.Length <= Uplink.MostPerTick;
        return fits ? true : throw new InvalidDataException("a tick does not fit the formation in its header");
    }

    public void Dispose() => _reader.Dispose();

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
        header = IsPacked ? header with { CommandFields = PackedTickReader.CommandFields } : header;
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
