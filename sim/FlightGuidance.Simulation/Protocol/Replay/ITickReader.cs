using FlightGuidance.Onboard;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Protocol.Replay;

/// <summary>Reads the ticks of one format of replay log.</summary>
internal interface ITickReader
{
    /// <summary>Reads the next tick over the one before, whose buffers it may reuse.</summary>
    void Read(BinaryReader log, Span<Outage> outages, ref SensorFrame sensors, ref CommandFrame commands);
}
