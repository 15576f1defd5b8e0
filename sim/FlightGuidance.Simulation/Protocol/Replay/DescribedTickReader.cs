using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Frames;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Protocol.Replay;

/// <summary>Reads what <see cref="ReplayWriter"/> writes: the fields that the log's header names.</summary>
internal sealed class DescribedTickReader(ReplayHeader header) : ITickReader
{
    private readonly RecordFields<SensorFrame> _sensorFields = FrameFields.Sensors.Only(header.SensorFields);
    private readonly RecordFields<CommandFrame> _commandFields = FrameFields.Commands.Only(header.CommandFields);

    public void Read(BinaryReader log, Span<Outage> outages, ref SensorFrame sensors, ref CommandFrame commands)
    {
        bool hasOutage = log.ReadBoolean();
        foreach (ref Outage outage in outages)
        {
            outage = hasOutage ? (Outage)log.ReadByte() : Outage.None;
        }

        _sensorFields.ReadLog(log, ref sensors);
        _commandFields.ReadLog(log, ref commands);
    }
}
