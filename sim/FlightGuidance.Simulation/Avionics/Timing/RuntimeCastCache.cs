namespace FlightGuidance.Simulation.Avionics.Timing;

/// <summary>
/// The runtime keeps a cache of type casts on the managed heap, and doubles it, up to 4096 entries, on whichever thread
/// finds it full. Compiling a method on its first call can do that, and the bytes would count as the method's own.
/// </summary>
internal static class RuntimeCastCache
{
    private const int HighestArrayRank = 32;

    private static readonly Lock Gate = new();
    private static bool _isFullSize;

    /// <summary>Brings the cache to its last size, so that it never grows while allocation is counted.</summary>
    public static void Grow()
    {
        lock (Gate)
        {
            if (!_isFullSize)
            {
                CastEveryPair(ArrayTypes(typeof(byte), typeof(short), typeof(int), typeof(long)));
                _isFullSize = true;
            }
        }
    }

    /// <summary>Array types are the cheapest distinct types to make: 128 of them give four times the casts that fit.</summary>
    internal static Type[] ArrayTypes(params Type[] elements) =>
        [.. elements.SelectMany(element => Enumerable.Range(1, HighestArrayRank).Select(element.MakeArrayType))];

    internal static void CastEveryPair(Type[] types)
    {
        foreach (Type target in types)
        {
            foreach (Type source in types)
            {
                _ = target.IsAssignableFrom(source);
            }
        }
    }
}
