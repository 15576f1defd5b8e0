using System.Runtime.CompilerServices;

namespace FlightGuidance.Onboard;

/// <summary>A set of body axes. In Earth and cold-sky pointing, X lies along R, Y along T and Z along N.</summary>
[Flags]
public enum BodyAxes
{
    /// <summary>No axis.</summary>
    None = 0,

    /// <summary>The body x axis.</summary>
    X = 1,

    /// <summary>The body y axis.</summary>
    Y = 2,

    /// <summary>The body z axis.</summary>
    Z = 4,

    /// <summary>All three.</summary>
    All = X | Y | Z,
}

internal static class BodyAxis
{
    public const int Count = 3;

    public static BodyAxes Of(int axis) => (BodyAxes)(1 << axis);

    public static bool Has(this BodyAxes axes, int axis) => (axes & Of(axis)) != 0;

    /// <summary>One on each axis of the set, else zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D Indicator(this BodyAxes axes) => new(axes.Has(0) ? 1 : 0, axes.Has(1) ? 1 : 0, axes.Has(2) ? 1 : 0);
}
