using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Protocol.Replay;

/// <summary>
/// The format in which a run records the flight code's configuration, inputs and commands, little-endian throughout:
/// the signature, the version, the header as JSON, a record for each tick, and the SHA-256 of all that.
/// A tick is every satellite's reading, then from format 2 the baselines and the uplinks, each after their count, then every
/// satellite's command, then the attitude.
/// </summary>
internal static class ReplayLog
{
    public const string FileName = "replay.fglog";
    public const int FormatVersion = 2;
    public const int OldestFormatVersion = 1;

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

    public static ReplayHeader Of(Scenario scenario, string? outsideCode) =>
        new([.. scenario.Satellites.Select(satellite => satellite.Name)], scenario.ToOnboardConfiguration())
        {
            Computers = scenario.Computers,
            OutsideCode = outsideCode,
        };
}

/// <summary>
/// The first byte of a reading, whose low three bits are the reported axes. An age, a position and a fix may follow.
/// </summary>
[Flags]
internal enum ReadingBits : byte
{
    LinkSilent = 8,
    PositionFollows = 16,
    FixFollows = 32,

    /// <summary>This and the next are for the network, which keeps from each computer what it could not hear.</summary>
    ComputerDown = 64,
    LinkDown = 128,
}

/// <summary>
/// The first byte of a command, whose low three bits are the axes shut off. A thrust follows only if it changed, and then
/// likewise a pointing.
/// </summary>
[Flags]
internal enum CommandBits : byte
{
    ThrustFollows = 8,
    PointingFollows = 16,
}
