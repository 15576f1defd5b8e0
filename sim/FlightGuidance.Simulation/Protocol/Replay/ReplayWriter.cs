using System.Security.Cryptography;
using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Protocol.Frames;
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
    private readonly Vector3D[] _thrustsN;
    private readonly Vector3D[] _pointings;
    private Attitude _attitude;
    private long _wholeTicksBytes;

    public ReplayWriter(Stream destination, ReplayHeader header)
    {
        _destination = destination;
        _thrustsN = new Vector3D[header.SatelliteNames.Length];
        _pointings = new Vector3D[_thrustsN.Length];
        _writer = new(_chunk);
        _writer.Write(ReplayLog.Signature);
        _writer.Write(ReplayLog.FormatVersion);
        _writer.Write(JsonSerializer.Serialize(header, ReplayLog.HeaderFormat));
        _wholeTicksBytes = _chunk.Length;
    }

    public void WriteReadings(ReadOnlySpan<SatelliteReading> readings, Func<int, Outage>? outageOf = null)
    {
        for (int satellite = 0; satellite < readings.Length; satellite++)
        {
            (SatelliteReading reading, Outage outage) = (readings[satellite], outageOf?.Invoke(satellite) ?? Outage.None);
            _writer.Write((byte)((ReadingBits)reading.ReportedFailedAxes
                | ((outage & Outage.Computer) == 0 ? 0 : ReadingBits.ComputerDown)
                | ((outage & Outage.Link) == 0 ? 0 : ReadingBits.LinkDown)
                | (reading.LinkSilent ? ReadingBits.LinkSilent : 0)
                | (reading.PositionRtnM is null ? 0 : ReadingBits.PositionFollows)
                | (reading.InertialPositionM is null ? 0 : ReadingBits.FixFollows)));
            if (reading.PositionRtnM is not null || reading.InertialPositionM is not null)
            {
                _writer.Write(checked((byte)reading.AgeS));
                Write(reading.PositionRtnM);
                Write(reading.InertialPositionM);
            }
        }
    }

    public void WriteBaselines(ReadOnlySpan<Baseline> baselines)
    {
        _writer.Write7BitEncodedInt(baselines.Length);
        foreach (Baseline baseline in baselines)
        {
            _writer.Write7BitEncodedInt(baseline.From);
            _writer.Write7BitEncodedInt(baseline.To);
            Write(baseline.InertialM);
            _writer.Write7BitEncodedInt(baseline.AgeS);
        }
    }

    /// <summary>Uplinks are rare, so each is written as JSON, in which a later format can add to them.</summary>
    public void WriteUplinks(ReadOnlySpan<Uplink> uplinks)
    {
        _writer.Write7BitEncodedInt(uplinks.Length);
        foreach (Uplink uplink in uplinks)
        {
            _writer.Write(JsonSerializer.Serialize(uplink, ReplayLog.HeaderFormat));
        }
    }

    public void WriteCommands(in CommandFrame commands)
    {
        for (int satellite = 0; satellite < _thrustsN.Length; satellite++)
        {
            ThrustCommand command = commands.Thrusters.Span[satellite];
            bool changed = !Bitwise.Same(command.ThrustBodyN, _thrustsN[satellite]);
            bool turned = !Bitwise.Same(command.PointingBody, _pointings[satellite]);
            _writer.Write((byte)((CommandBits)command.ShutOffAxes
                | (changed ? CommandBits.ThrustFollows : 0)
                | (turned ? CommandBits.PointingFollows : 0)));
            Write(changed ? command.ThrustBodyN : null);
            Write(turned ? command.PointingBody : null);
            (_thrustsN[satellite], _pointings[satellite]) = (command.ThrustBodyN, command.PointingBody);
        }

        WriteAttitude(commands.Attitude);
        if (_chunk.Length >= ChunkBytes)
        {
            SendChunk();
        }

        _wholeTicksBytes = _chunk.Length;
    }

    /// <summary>Leaves out a last tick that flight code did not answer.</summary>
    public void Finish()
    {
        _chunk.SetLength(_wholeTicksBytes);
        SendChunk();
        _destination.Write(_hash.GetHashAndReset());
        _destination.Flush();
    }

    public void Dispose()
    {
        _writer.Dispose();
        _hash.Dispose();
    }

    private void WriteAttitude(in Attitude attitude)
    {
        bool changed = !Bitwise.Same(attitude, _attitude);
        _attitude = attitude;
        _writer.Write(changed);
        for (int axis = 0; changed && axis < BodyAxis.Count; axis++)
        {
            Write(attitude.AxisRtn(axis));
        }
    }

    private void Write(Vector3D? optional)
    {
        if (optional is { } vector)
        {
            _writer.Write(vector.X);
            _writer.Write(vector.Y);
            _writer.Write(vector.Z);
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
