using System.Runtime.InteropServices;

namespace FlightGuidance.Protocol.Frames;

internal static class Bitwise
{
    /// <summary>Unlike equality of numbers, tells 0 from -0. The type must have no padding.</summary>
    public static bool Same<T>(in T first, in T second)
        where T : unmanaged =>
        MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in first)).SequenceEqual(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in second)));
}
