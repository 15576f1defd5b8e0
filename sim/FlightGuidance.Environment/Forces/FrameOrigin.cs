using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.Forces;

internal enum OriginKind
{
    /// <summary>The reference point, which falls freely.</summary>
    FreeFall,

    /// <summary>The mean of the satellites.</summary>
    Centre,

    Satellite,
}

/// <summary>The point of a formation at which an RTN frame has its origin.</summary>
/// <param name="Kind">The kind of point.</param>
/// <param name="Satellite">For <see cref="OriginKind.Satellite"/>, its index.</param>
internal readonly record struct FrameOrigin(OriginKind Kind, int Satellite = 0)
{
    /// <summary>The origin's offset from the reference point, given the offsets of all the satellites.</summary>
    public Vector6 OffsetAmong(ReadOnlySpan<Vector6> satelliteOffsets)
    {
        if (Kind != OriginKind.Centre)
        {
            return Kind == OriginKind.Satellite ? satelliteOffsets[Satellite] : default;
        }

        Vector6 sum = default;
        foreach (ref readonly Vector6 offset in satelliteOffsets)
        {
            sum += offset;
        }

        return 1.0 / satelliteOffsets.Length * sum;
    }
}
