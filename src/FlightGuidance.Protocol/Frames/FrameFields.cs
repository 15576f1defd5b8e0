using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Frames;

/// <summary>
/// The one description of the sensor frame and the command frame. The wire, the replay log and the comparison of frames all
/// follow it, so a new member of a frame, or of an entry in one of its lists, needs only its own declaration.
/// </summary>
internal static class FrameFields
{
    public const string CommandList = "commands";
    public const string Attitude = "attitude";

    private static readonly FrameField<CommandFrame>[] SharedCommandFields =
    [
        Field<CommandFrame>.Value(
            Attitude, ValueForms.AxesInRtn, frame => frame.Attitude, (frame, value) => frame with { Attitude = value }),
        Field<CommandFrame>.Value(
            "reference", ValueForms.State, frame => frame.Reference, (frame, value) => frame with { Reference = value }),
    ];

    /// <summary>All of a sensor frame but its tick, which numbers the lines of the wire and the records of a log.</summary>
    public static RecordFields<SensorFrame> Sensors { get; } = new(
        new ListField<SensorFrame, SatelliteReading>(
            "readings", ReadingFields.All, OneForEachSatellite,
            frame => frame.Satellites, (frame, list) => frame with { Satellites = list }),
        new ListField<SensorFrame, Baseline>(
            "baselines", BaselineFields.All, terms => (0, terms.MostBaselines),
            frame => frame.Baselines, (frame, list) => frame with { Baselines = list }),
        new ListField<SensorFrame, Uplink>(
            "uplink", UplinkFields.All, _ => (0, int.MaxValue),
            frame => frame.Uplinks, (frame, list) => frame with { Uplinks = list }));

    /// <summary>The part of a command frame that is for all the satellites.</summary>
    public static RecordFields<CommandFrame> SharedCommands { get; } = new([.. SharedCommandFields]);

    public static RecordFields<CommandFrame> Commands { get; } = new(
    [
        new ListField<CommandFrame, ThrustCommand>(
            CommandList, ThrustCommandFields.All, OneForEachSatellite,
            frame => frame.Thrusters, (frame, list) => frame with { Thrusters = list }),
        .. SharedCommandFields,
    ]);

    private static (int Fewest, int Most) OneForEachSatellite(WireTerms terms) =>
        (terms.Satellites.Length, terms.Satellites.Length);
}
