using System.Text.Json;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Protocol.Frames;
using FlightGuidance.Simulation.Protocol.Json;

namespace FlightGuidance.Simulation.Protocol.Wire;

/// <summary>The simulator's line of each second: a <see cref="SensorFrame"/>.</summary>
internal static class SensorLine
{
    public static SensorFrame Read(WireValue line, WireTerms terms)
    {
        long tick = line["tick"].Whole();
        return FrameFields.Sensors.ReadWire(line, new(terms, tick)) with { Tick = tick };
    }

    public static void Write(Utf8JsonWriter json, in SensorFrame sensors, WireTerms terms)
    {
        json.WriteNumber("tick", sensors.Tick);
        FrameFields.Sensors.WriteWire(json, sensors, terms);
    }
}
