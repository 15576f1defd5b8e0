namespace FlightGuidance.Astrodynamics;

/// <summary>The inertia of a body about its centre of mass, on its own axes: a symmetric, positive definite matrix.</summary>
/// <param name="XRowKgM2">The first row, in kg m².</param>
/// <param name="YRowKgM2">The second row.</param>
/// <param name="ZRowKgM2">The third row.</param>
public readonly record struct InertiaTensor(Vector3D XRowKgM2, Vector3D YRowKgM2, Vector3D ZRowKgM2)
{
    internal double Determinant => XRowKgM2.Dot(YRowKgM2.Cross(ZRowKgM2));

    /// <summary>By Gershgorin's theorem, no principal moment is larger. It is exact for a diagonal tensor.</summary>
    internal double LargestMomentBoundKgM2 =>
        Math.Max(XRowKgM2.SumOfMagnitudes, Math.Max(YRowKgM2.SumOfMagnitudes, ZRowKgM2.SumOfMagnitudes));

    /// <summary>Whether the matrix is symmetric and, by Sylvester's criterion, positive definite.</summary>
    internal bool IsPositiveDefinite
    {
        get
        {
            const double Rounding = 1e-9;
            Vector3D skew = new(YRowKgM2.Z - ZRowKgM2.Y, ZRowKgM2.X - XRowKgM2.Z, XRowKgM2.Y - YRowKgM2.X);
            return skew.Length <= Rounding * (XRowKgM2.X + YRowKgM2.Y + ZRowKgM2.Z) && XRowKgM2.X > 0
                && XRowKgM2.Cross(YRowKgM2).Z > 0 && Determinant is > 0 and < double.PositiveInfinity;
        }
    }

    /// <summary>The inertia of a body whose axes are its principal axes.</summary>
    /// <param name="momentsKgM2">The moments of inertia about x, y and z, in kg m².</param>
    /// <returns>The diagonal tensor.</returns>
    public static InertiaTensor Diagonal(Vector3D momentsKgM2) =>
        new(new(momentsKgM2.X, 0, 0), new(0, momentsKgM2.Y, 0), new(0, 0, momentsKgM2.Z));

    /// <summary>I v: the angular momentum of a rate, or the torque of an angular acceleration.</summary>
    internal Vector3D Times(Vector3D vector) => new(XRowKgM2.Dot(vector), YRowKgM2.Dot(vector), ZRowKgM2.Dot(vector));

    /// <summary>I⁻¹ v: the rate of an angular momentum, or the angular acceleration of a torque.</summary>
    internal Vector3D Solve(Vector3D vector) =>
        ((vector.X * YRowKgM2.Cross(ZRowKgM2)) + (vector.Y * ZRowKgM2.Cross(XRowKgM2)) + (vector.Z * XRowKgM2.Cross(YRowKgM2)))
        / Determinant;
}
