using System.Numerics;
using System.Text;

namespace FlightGuidance.Protocol.Definition;

/// <summary>CRC-32C. It tells a corrupt or mismatched message from a good one, and is no defence against a forged one.</summary>
internal static class Checksum
{
    public static uint Of(string text) => Of(Encoding.UTF8.GetBytes(text), uint.MaxValue);

    public static uint Of(ReadOnlySpan<byte> bytes, uint seed)
    {
        foreach (byte each in bytes)
        {
            seed = BitOperations.Crc32C(seed, each);
        }

        return seed;
    }
}
