using System.Security.Cryptography;
using System.Text.Json;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Frames;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Protocol.Replay;

/// <summary>Streams a <see cref="ReplayLog"/>. The log is complete only after <see cref="Finish"/>.</summary>
internal sealed class ReplayWriter : IDisposable
{
    private const int ChunkBytes = 1 << 16;

    private readonly Stream _destination;
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly MemoryStream _chunk = new();
    private readonly BinaryWriter _writer;
    private readonly RecordFields<SensorFrame> _sensorFields;
    private readonly RecordFields<CommandFrame> _commandFields;
    private SensorFrame _loggedSensors;
    private CommandFrame _loggedCommands;

    public ReplayWriter(Stream destination, ReplayHeader header)
    {
        _destination = destination;
        _sensorFields = FrameFields.Sensors.Only(header.SensorFields);
        _commandFields = FrameFields.Commands.Only(header.CommandFields);
        _writer = new(_chunk);
        _writer.Write(ReplayLog.Signature);
        _writer.Write(ReplayLog.FormatVersion);
        _writer.Write(JsonSerializer.Serialize(header, ReplayLog.HeaderFormat));
    }

    /// <param name="sensors">All that was measured, whether or not a computer could hear it.</param>
    /// <param name="commands">What flight code answered.</param>
    /// <param name="outageOf">What of each satellite was out of order, from which a replay works out who heard what.</param>
    public void WriteTick(in SensorFrame sensors, in CommandFrame commands, Func<int, Outage> outageOf)
    {
        WriteOutages(sensors.Satellites.Length, outageOf);
        _sensorFields.WriteLog(_writer, sensors, ref _loggedSensors);
        _commandFields.WriteLog(_writer, commands, ref _loggedCommands);
        if (_chunk.Length >= ChunkBytes)
        {
            SendChunk();
        }
    }

    public void Finish()
    {
        SendChunk();
        _destination.Write(_hash.GetHashAndReset());
        _destination.Flush();
    }

    public void Dispose()
    {
        _writer.Dispose();
        _hash.Dispose();
    }

    private void WriteOutages(int satellites, Func<int, Outage> outageOf)
    {
        bool hasOutage = false;
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            hasOutage |= outageOf(satellite) != Outage.None;
        }

        _writer.Write(hasOutage);
        for (int satellite = 0; hasOutage && satellite < satellites; satellite++)
        {
            _writer.Write((byte)outageOf(satellite));
        }
    }

    private void SendChunk()
    {
        ReadOnlySpan<byte> bytes = _chunk.GetBuffer().AsSpan(0, (int)_chunk.Length);
        _hash.AppendData(bytes);
        _destination.Write(bytes);
        _chunk.SetLength(0);
    }
}
