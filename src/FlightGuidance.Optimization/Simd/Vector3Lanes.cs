using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>Four 3-vectors side by side, with the arithmetic of one.</summary>
internal readonly struct Vector3Lanes(Vector256<double> x, Vector256<double> y, Vector256<double> z)
{
    public readonly Vector256<double> X = x;
    public readonly Vector256<double> Y = y;
    public readonly Vector256<double> Z = z;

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
    public static Vector3Lanes Where(Vector256<double> holds, Vector3D vector) =>
        new(holds & Vector256.Create(vector.X), holds & Vector256.Create(vector.Y), holds & Vector256.Create(vector.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3Lanes Times(Vector3D other) => new(X * other.X, Y * other.Y, Z * other.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3Lanes Squares() => new(X * X, Y * Y, Z * Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3Lanes Magnitudes() => new(Vector256.Abs(X), Vector256.Abs(Y), Vector256.Abs(Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Dot(Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}
