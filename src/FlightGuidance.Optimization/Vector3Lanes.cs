using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>Eight 3-vectors side by side, with the arithmetic of one.</summary>
internal readonly struct Vector3Lanes(Vector512<double> x, Vector512<double> y, Vector512<double> z)
{
    public readonly Vector512<double> X = x;
    public readonly Vector512<double> Y = y;
    public readonly Vector512<double> Z = z;

    public Vector3D this[int lane] => new(X[lane], Y[lane], Z[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3Lanes operator +(Vector3Lanes left, Vector3Lanes right) =>
        new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3Lanes operator -(Vector3Lanes left, Vector3Lanes right) =>
        new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3Lanes operator *(double factor, Vector3Lanes vectors) =>
        new(vectors.X * factor, vectors.Y * factor, vectors.Z * factor);

    /// <summary>A vector in the lanes where a comparison held, and zero in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3Lanes Where(Vector512<double> holds, Vector3D vector) =>
        new(holds & Vector512.Create(vector.X), holds & Vector512.Create(vector.Y), holds & Vector512.Create(vector.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3Lanes Times(Vector3D other) => new(X * other.X, Y * other.Y, Z * other.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3Lanes Squares() => new(X * X, Y * Y, Z * Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3Lanes Magnitudes() => new(Vector512.Abs(X), Vector512.Abs(Y), Vector512.Abs(Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Dot(Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}
