using System.Runtime.CompilerServices;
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
        ref Vector6Lanes block = ref blocks[index / Lanes.Width];
        for (int component = 0; component < Vector6.Size; component++)
        {
            block[component] = block[component].WithElement(index % Lanes.Width, vector[component]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<double> Dot(in Vector6 vector) =>
        ((this[0] * vector.Position.X) + (this[1] * vector.Position.Y) + (this[2] * vector.Position.Z))
        + ((this[3] * vector.Velocity.X) + (this[4] * vector.Velocity.Y) + (this[5] * vector.Velocity.Z));
}
