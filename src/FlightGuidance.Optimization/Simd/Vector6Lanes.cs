using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>Four 6-vectors side by side, so that one pass gives four dot products. The indexer gives a component.</summary>
[InlineArray(Vector6.Size)]
internal struct Vector6Lanes
{
    private Vector256<double> _component;

    /// <summary>Puts a vector at an index of the sequence that some blocks make up.</summary>
    public static void Store(Span<Vector6Lanes> blocks, int index, in Vector6 vector)
    {
        Span<double> entries = MemoryMarshal.Cast<Vector6Lanes, double>(blocks.Slice(index / Lanes.Width, 1));
        int lane = index % Lanes.Width;
        (entries[lane], entries[lane + Lanes.Width], entries[lane + (2 * Lanes.Width)]) = vector.Position;
        (entries[lane + (3 * Lanes.Width)], entries[lane + (4 * Lanes.Width)], entries[lane + (5 * Lanes.Width)]) =
            vector.Velocity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<double> Dot(in Vector6 vector) =>
        ((this[0] * vector.Position.X) + (this[1] * vector.Position.Y) + (this[2] * vector.Position.Z))
        + ((this[3] * vector.Velocity.X) + (this[4] * vector.Velocity.Y) + (this[5] * vector.Velocity.Z));
}
