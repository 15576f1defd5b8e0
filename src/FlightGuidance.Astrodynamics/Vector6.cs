using System.Runtime.CompilerServices;

namespace FlightGuidance.Astrodynamics;

/// <summary>Six components with no frame or unit of their own: a position part, then a velocity part.</summary>
internal readonly record struct Vector6(Vector3D Position, Vector3D Velocity)
{
    public const int Size = 6;

    public double this[int index] => index < 3 ? Position[index] : Velocity[index - 3];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector6 operator +(in Vector6 left, in Vector6 right) =>
        new(left.Position + right.Position, left.Velocity + right.Velocity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector6 operator -(in Vector6 left, in Vector6 right) =>
        new(left.Position - right.Position, left.Velocity - right.Velocity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector6 operator *(double factor, in Vector6 vector) => new(factor * vector.Position, factor * vector.Velocity);

    public static Vector6 Unit(int index) =>
        index < 3 ? new(Vector3D.Unit(index), default) : new(default, Vector3D.Unit(index - 3));

    public static Vector6 From(ReadOnlySpan<double> values) =>
        new(new(values[0], values[1], values[2]), new(values[3], values[4], values[5]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(in Vector6 other) => Position.Dot(other.Position) + Velocity.Dot(other.Velocity);
}
