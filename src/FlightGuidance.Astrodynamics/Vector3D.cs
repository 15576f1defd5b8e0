using System.Runtime.CompilerServices;

namespace FlightGuidance.Astrodynamics;

/// <summary>Three Cartesian components. In the RTN frame X is radial, Y transversal and Z normal.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
/// <param name="Z">The third component.</param>
public readonly record struct Vector3D(double X, double Y, double Z)
{
    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    internal double SumOfMagnitudes => Math.Abs(X) + Math.Abs(Y) + Math.Abs(Z);

    internal double LargestMagnitude => Math.Max(Math.Abs(X), Math.Max(Math.Abs(Y), Math.Abs(Z)));

    internal double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    /// <summary>Adds two vectors on the same axes.</summary>
    /// <param name="left">One vector.</param>
    /// <param name="right">The other.</param>
    /// <returns>The sum.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator +(Vector3D left, Vector3D right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    /// <summary>Subtracts one vector from another on the same axes.</summary>
    /// <param name="left">The vector to subtract from.</param>
    /// <param name="right">The vector to subtract.</param>
    /// <returns>The difference.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator -(Vector3D left, Vector3D right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    /// <summary>Reverses a vector.</summary>
    /// <param name="vector">The vector.</param>
    /// <returns>The vector of the same length in the opposite direction.</returns>
    public static Vector3D operator -(Vector3D vector) => new(-vector.X, -vector.Y, -vector.Z);

    /// <summary>Scales a vector.</summary>
    /// <param name="factor">What each component is multiplied by.</param>
    /// <param name="vector">The vector.</param>
    /// <returns>The scaled vector.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator *(double factor, Vector3D vector) =>
        new(factor * vector.X, factor * vector.Y, factor * vector.Z);

    /// <summary>Divides a vector by a number.</summary>
    /// <param name="vector">The vector.</param>
    /// <param name="divisor">What each component is divided by. Zero gives components that are not finite.</param>
    /// <returns>The scaled vector.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator /(Vector3D vector, double divisor) =>
        new(vector.X / divisor, vector.Y / divisor, vector.Z / divisor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector3D Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    internal Vector3D Magnitudes() => new(Math.Abs(X), Math.Abs(Y), Math.Abs(Z));

    /// <summary>The product component by component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector3D Times(Vector3D other) => new(X * other.X, Y * other.Y, Z * other.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Dot(Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector3D Cross(Vector3D other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    internal Vector3D Normalised() => (1 / Length) * this;

    /// <summary>A unit vector at right angles to this unit vector.</summary>
    internal Vector3D Perpendicular() => Cross(Unit(Math.Abs(Z) < 0.8 ? 2 : 0)).Normalised();

    internal double AngleToRad(Vector3D other) => Elementary.Atan2(Cross(other).Length, Dot(other));

    /// <summary>This unit vector, turned the shortest way towards another by no more than an angle.</summary>
    internal Vector3D TurnedTowards(Vector3D target, double mostRad)
    {
        const double NoDirection = 1e-9;
        if (AngleToRad(target) <= mostRad)
        {
            return target;
        }

        Vector3D across = Cross(target).Cross(this);
        (double sine, double cosine) = Elementary.SinCos(mostRad);
        return ((cosine * this) + (sine * (across.Length > NoDirection ? across.Normalised() : Perpendicular()))).Normalised();
    }
}
