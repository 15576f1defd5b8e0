using System.Text.Json;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Frames;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Wire;

/// <summary>The simulator's line of each second.</summary>
/// <param name="Frame">What was measured and uplinked.</param>
/// <param name="WantsEstimates">Whether the answer is to tell where flight code believes the satellites to be.</param>
internal readonly record struct SensorLine(SensorFrame Frame, bool WantsEstimates = false)
{
    private const string Tick = "tick";
    private const string Estimates = "estimates";

    public static SensorLine Read(WireValue line, WireTerms terms)
    {
        long tick = line[Tick].Whole();
        return new(
            FrameFields.Sensors.ReadWire(line, new(terms, tick)) with { Tick = tick }, line.Optional(Estimates)?.Flag() ?? false);
    }

    /// <summary>The members that <see cref="Read"/> passed over in a line that it took.</summary>
    public static IEnumerable<UnknownMember> UnknownMembers(WireValue line) =>
        FrameFields.Sensors.UnknownMembers(line, Tick, Estimates);

    public void Write(Utf8JsonWriter json, WireTerms terms)
    {
        json.WriteNumber(Tick, Frame.Tick);
        FrameFields.Sensors.WriteWire(json, Frame, terms);
        if (WantsEstimates)
        {
            json.WriteBoolean(Estimates, true);
        }
    }
}
