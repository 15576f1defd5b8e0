using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Frames;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Protocol.Replay;

/// <summary>
/// The format in which a run records the flight code's configuration, inputs and commands, little-endian throughout:
/// the signature, the version, the header as JSON, a record for each tick, and the SHA-256 of all that.
/// A tick is the outages, the sensor frame and the command frame. A frame is the fields that the header names, each only if it
/// differs from the tick before. <see cref="PackedTickReader"/> describes the ticks of formats 1 and 2.
/// </summary>
internal static class ReplayLog
{
    public const string FileName = "replay.fglog";
    public const int FormatVersion = 3;
    public const int OldestFormatVersion = 1;
    public const int LastPackedFormatVersion = 2;

    /// <summary>The flight code of release 1.0.0, which wrote format 1. That format's header does not name it.</summary>
    public const string FlightCodeOfFormat1 = "3412b3fb682c2e2b";

    public static ReadOnlySpan<byte> Signature => "FGSIMLOG"u8;

    public static JsonSerializerOptions HeaderFormat { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter() },
    };
}

/// <summary>All that a replay needs before the first tick.</summary>
internal sealed record ReplayHeader(
    [property: JsonRequired] ImmutableArray<string> SatelliteNames,
    [property: JsonRequired] FlightConfiguration Configuration)
{
    /// <summary>The <see cref="SourceIdentity"/> of the flight code that gave the commands.</summary>
    [JsonRequired]
    public string FlightCode { get; init; } = SourceIdentity.OfFlightCode;

    public Computers Computers { get; init; }

    /// <summary>The user's flight code, if that gave the commands.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? OutsideCode { get; init; }

    /// <summary>The fields of the sensor frame that the log holds, so that a later build can add to them.</summary>
    public ImmutableArray<string> SensorFields { get; init; } = [.. FrameFields.Sensors.Paths];

    /// <summary>The fields of the command frame that the log holds. A replay compares no others.</summary>
    public ImmutableArray<string> CommandFields { get; init; } = [.. FrameFields.Commands.Paths];

    public static ReplayHeader Of(Scenario scenario, string? outsideCode) =>
        new([.. scenario.Satellites.Select(satellite => satellite.Name)], scenario.ToOnboardConfiguration())
        {
            Computers = scenario.Computers,
            OutsideCode = outsideCode,
        };
}
