using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Storage;

/// <summary>
/// The lines of a journal: a header in JSON, then for each run a CRC-32C in hexadecimal, a space, and its row in JSON.
/// A campaign is extended by a line of a plus sign, a checksum and the new header.
/// </summary>
internal static class JournalFormat
{
    public const byte LineEnd = (byte)'\n';

    private const byte ExtensionMark = (byte)'+';
    private const int ChecksumLength = 9;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static byte[] Encode(CampaignHeader header) => [.. JsonSerializer.SerializeToUtf8Bytes(header, Json), LineEnd];

    public static byte[] Encode(RunRow row)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(row, Json);
        return [.. Checksum(json), .. json, LineEnd];
    }

    public static byte[] EncodeExtension(CampaignHeader header)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(header, Json);
        return [ExtensionMark, .. Checksum(json), .. json, LineEnd];
    }

    /// <summary>Null for a line that is damaged, or no row.</summary>
    public static RunRow? DecodeRow(ReadOnlySpan<byte> line) =>
        IsIntact(line) ? JsonSerializer.Deserialize<RunRow>(line[ChecksumLength..], Json) : null;

    /// <summary>Null for a line that is damaged, or no extension.</summary>
    public static CampaignHeader? DecodeExtension(ReadOnlySpan<byte> line, string path) =>
        line is [ExtensionMark, .. var rest] && IsIntact(rest) ? DecodeHeader(rest[ChecksumLength..], path) : null;

    public static CampaignHeader DecodeHeader(ReadOnlySpan<byte> line, string path)
    {
        try
        {
            int version = JsonSerializer.Deserialize<Versioned>(line, Json)?.FormatVersion ?? 0;
            if (version > CampaignHeader.CurrentFormat)
            {
                throw new BadInputException(
                    $"{path} has formatVersion {version}, and this fgsim reads up to {CampaignHeader.CurrentFormat}. "
                    + "Use a newer fgsim.");
            }

            CampaignHeader? header = JsonSerializer.Deserialize<CampaignHeader>(line, Json);
            return header is { Runs: > 0 and <= Campaign.MaxRuns, Shard.Index: >= 0 } && header.Shard.Index < header.Shard.Count
                ? header
                : throw new JsonException();
        }
        catch (JsonException problem)
        {
            throw new BadInputException($"{path} is damaged: its first line does not describe a campaign.", problem);
        }
    }

    private static bool IsIntact(ReadOnlySpan<byte> line) =>
        line.Length > ChecksumLength && line.StartsWith(Checksum(line[ChecksumLength..]));

    private static byte[] Checksum(ReadOnlySpan<byte> bytes)
    {
        uint sum = uint.MaxValue;
        foreach (byte value in bytes)
        {
            sum = BitOperations.Crc32C(sum, value);
        }

        return Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{~sum:x8} "));
    }

    private sealed record Versioned(int FormatVersion);
}
