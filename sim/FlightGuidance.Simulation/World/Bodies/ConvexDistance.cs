using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.World.Bodies;

/// <summary>A convex solid, as a core that is given by its support function and is then widened by a radius.</summary>
internal interface IConvexSolid
{
    double RadiusM { get; }

    /// <summary>A point of the core that lies farthest along a direction of any length.</summary>
    Vector3D FarthestM(Vector3D direction);
}

/// <summary>A shape at a position and an attitude. A sphere, or a satellite with no body, has a point as its core.</summary>
internal readonly record struct PlacedShape(ConvexShape Shape, Vector3D PositionM, UnitQuaternion Attitude) : IConvexSolid
{
    public double RadiusM => Shape.RadiusM;

    public Vector3D FarthestM(Vector3D direction) =>
        Shape.IsSphere ? PositionM : PositionM + Attitude.Rotate(Shape.SupportPointM(Attitude.RotateBack(direction)));
}

/// <summary>A solid cone with its apex at the origin, and a flat base at a length along its unit axis.</summary>
internal readonly record struct SolidCone(Vector3D Axis, double TanHalfAngle, double LengthM) : IConvexSolid
{
    public double RadiusM => 0;

    public Vector3D FarthestM(Vector3D direction)
    {
        Vector3D across = Axis.Cross(direction).Cross(Axis);
        Vector3D rimM = LengthM * (across.Length > 0 ? Axis + (TanHalfAngle * across.Normalised()) : Axis);
        return rimM.Dot(direction) > 0 ? rimM : default;
    }
}

/// <summary>
/// The distance between two convex solids, by the method of Gilbert, Johnson and Keerthi (1988). It is the distance from the
/// origin to the set of all differences of their points. A simplex of such differences is moved ever nearer to the origin.
/// </summary>
internal static class ConvexDistance
{
    /// <summary>The search ends when its two bounds on the distance are this close.</summary>
    private const double ToleranceM = 1e-9;

    private const int MostIterations = 100;
    private const int MostCorners = 4;

    /// <param name="first">One solid.</param>
    /// <param name="second">The other.</param>
    /// <param name="direction">
    /// A guess of the direction from the second solid to the first, which is improved. The last call's makes the next one quick.
    /// </param>
    /// <param name="enoughM">Once the distance is known to be above this, any figure above this is returned.</param>
    /// <returns>The distance, or 0 if the solids touch or overlap.</returns>
    public static double BetweenM<TFirst, TSecond>(
        in TFirst first, in TSecond second, ref Vector3D direction, double enoughM = double.PositiveInfinity)
        where TFirst : struct, IConvexSolid
        where TSecond : struct, IConvexSolid
    {
        double radiiM = first.RadiusM + second.RadiusM;
        Span<Vector3D> simplex = stackalloc Vector3D[MostCorners];
        int corners = 0;
        double upperM = double.PositiveInfinity;
        direction = direction.Length > 0 ? direction.Normalised() : Vector3D.Unit(0);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            // No difference lies nearer to the origin than the plane through this corner that is normal to the direction.
            Vector3D cornerM = first.FarthestM(-direction) - second.FarthestM(direction);
            double lowerM = cornerM.Dot(direction);
            if (lowerM - radiiM > enoughM)
            {
                return lowerM - radiiM;
            }

            if (upperM - lowerM <= ToleranceM)
            {
                break;
            }

            simplex[corners++] = cornerM;
            Vector3D nearestM = ReduceToNearest(simplex, ref corners);
            if (nearestM.Length <= radiiM + ToleranceM)
            {
                return 0;
            }

            // Only rounding can stop the progress.
            if (nearestM.Length >= upperM)
            {
                break;
            }

            (upperM, direction) = (nearestM.Length, nearestM.Normalised());
        }

        return upperM - radiiM;
    }

    /// <summary>
    /// The point of a simplex that is nearest to the origin. The simplex is reduced to the corner, edge or face that holds the
    /// point, which always includes the newest corner.
    /// </summary>
    private static Vector3D ReduceToNearest(Span<Vector3D> simplex, ref int corners)
    {
        Vector3D newestM = simplex[corners - 1];
        (Vector3D nearestM, int keptMask) = (newestM, 0);
        Span<Vector3D> edgesM = stackalloc Vector3D[MostCorners - 1];
        for (int mask = 1; mask < 1 << (corners - 1); mask++)
        {
            int edges = 0;
            for (int corner = 0; corner < corners - 1; corner++)
            {
                if ((mask & (1 << corner)) != 0)
                {
                    edgesM[edges++] = simplex[corner] - newestM;
                }
            }

            if (ProjectOrigin(newestM, edgesM[..edges]) is { } pointM && pointM.Dot(pointM) < nearestM.Dot(nearestM))
            {
                (nearestM, keptMask) = (pointM, mask);
            }
        }

        int kept = 0;
        for (int corner = 0; corner < corners - 1; corner++)
        {
            if ((keptMask & (1 << corner)) != 0)
            {
                simplex[kept++] = simplex[corner];
            }
        }

        simplex[kept] = newestM;
        corners = kept + 1;
        return nearestM;
    }

    /// <summary>
    /// The point p + Σ tᵢ eᵢ that is nearest to the origin, if it lies in the simplex, where every tᵢ ≥ 0 and Σ tᵢ ≤ 1.
    /// </summary>
    private static Vector3D? ProjectOrigin(Vector3D pointM, ReadOnlySpan<Vector3D> edgesM)
    {
        Vector3D a = edgesM[0];
        if (edgesM.Length == 1)
        {
            double along = -pointM.Dot(a) / a.Dot(a);
            return along is >= 0 and <= 1 ? pointM + (along * a) : null;
        }

        // Cramer's rule for t₁ a + t₂ b + t₃ c = −p. A triangle takes its normal for c, and t₃ is then the origin's height.
        bool isTriangle = edgesM.Length == 2;
        Vector3D b = edgesM[1];
        Vector3D c = isTriangle ? a.Cross(b) : edgesM[2];
        Vector3D t = -new Vector3D(pointM.Dot(b.Cross(c)), pointM.Dot(c.Cross(a)), pointM.Dot(a.Cross(b))) / a.Dot(b.Cross(c));
        double third = isTriangle ? 0 : t.Z;
        bool isInside = t.X >= 0 && t.Y >= 0 && third >= 0 && t.X + t.Y + third <= 1;
        return !isInside ? null : isTriangle ? pointM + (t.X * a) + (t.Y * b) : default(Vector3D);
    }
}
