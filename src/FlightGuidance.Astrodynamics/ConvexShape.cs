using System.Collections.Immutable;

namespace FlightGuidance.Astrodynamics;

/// <summary>
/// The outline of a body, on its own axes and about its centre of mass: a sphere, or the convex hull of some points.
/// </summary>
/// <param name="PointsM">The points whose hull it is, in metres. A sphere has none.</param>
/// <param name="RadiusM">The radius of a sphere, in metres. A hull has 0.</param>
public sealed record ConvexShape(ImmutableArray<Vector3D> PointsM, double RadiusM = 0)
{
    /// <summary>Finding the faces of a hull takes a time that grows as the fourth power of this number.</summary>
    internal const int MostPoints = 128;

    private readonly ImmutableArray<Vector3D> _pointsM = PointsM;
    private readonly double _farthestPointM = FarthestM(PointsM);

    /// <summary>The points whose hull it is, in metres. A sphere has none.</summary>
    public ImmutableArray<Vector3D> PointsM
    {
        get => _pointsM;
        init => (_pointsM, _farthestPointM) = (value, FarthestM(value));
    }

    internal bool IsSphere => PointsM.IsEmpty;

    /// <summary>The radius of the sphere about the centre of mass that holds the shape in every attitude.</summary>
    internal double BoundingRadiusM => Math.Max(RadiusM, _farthestPointM);

    /// <summary>Makes a sphere.</summary>
    /// <param name="radiusM">The radius, in metres.</param>
    /// <returns>The shape.</returns>
    public static ConvexShape Sphere(double radiusM) => new([], radiusM);

    /// <summary>Makes a box.</summary>
    /// <param name="sizeM">The whole length of its edges along x, y and z, in metres.</param>
    /// <returns>The shape.</returns>
    public static ConvexShape Box(Vector3D sizeM)
    {
        (double x, double y, double z) = sizeM / 2;
        return Prism(x, [(y, z), (-y, z), (-y, -z), (y, -z)]);
    }

    /// <summary>Makes a regular hexagonal prism along x, with two corners on y.</summary>
    /// <param name="diameterM">The width across the corners, in metres.</param>
    /// <param name="heightM">The length along x, in metres.</param>
    /// <returns>The shape.</returns>
    public static ConvexShape Hexagon(double diameterM, double heightM)
    {
        double cornerM = diameterM / 2;
        (double y, double z) = (cornerM / 2, cornerM * Math.Sqrt(3) / 2);
        return Prism(heightM / 2, [(cornerM, 0), (y, z), (-y, z), (-cornerM, 0), (-y, -z), (y, -z)]);
    }

    /// <summary>The support function: how far the shape reaches along a unit vector on the body axes.</summary>
    internal double SupportM(Vector3D direction) => SupportPointM(direction).Dot(direction);

    /// <summary>A point of the shape that lies farthest along a unit vector on the body axes.</summary>
    internal Vector3D SupportPointM(Vector3D direction)
    {
        Vector3D farthestM = RadiusM * direction;
        double mostM = double.NegativeInfinity;
        foreach (Vector3D pointM in PointsM)
        {
            double reachM = pointM.Dot(direction);
            if (reachM > mostM)
            {
                (mostM, farthestM) = (reachM, pointM);
            }
        }

        return farthestM;
    }

    /// <summary>
    /// The faces of the hull, which are found anew at each call. A sphere has none, nor have points that lie in one plane.
    /// </summary>
    internal ImmutableArray<HullFace> FindFaces() => HullFace.AllOf(PointsM.AsSpan());

    /// <summary>The inertia of the uniform solid about the origin of the body axes. The shape must have a volume.</summary>
    internal InertiaTensor UniformInertia(double massKg)
    {
        if (IsSphere)
        {
            return InertiaTensor.Diagonal(0.4 * massKg * RadiusM * RadiusM * new Vector3D(1, 1, 1));
        }

        // The solid is a signed sum of tetrahedra (0, a, b, c). Over each, ∫ r rᵀ dV = V/20 (a aᵀ + b bᵀ + c cᵀ + s sᵀ),
        // where s = a + b + c.
        double volumeM3 = 0;
        Span<Vector3D> secondMomentM5 = stackalloc Vector3D[3];
        foreach (HullFace face in FindFaces())
        {
            for (int corner = 2; corner < face.CornersM.Length; corner++)
            {
                (Vector3D a, Vector3D b, Vector3D c) = (face.CornersM[0], face.CornersM[corner - 1], face.CornersM[corner]);
                Vector3D sum = a + b + c;
                double partM3 = a.Dot(b.Cross(c)) / 6;
                volumeM3 += partM3;
                for (int row = 0; row < 3; row++)
                {
                    secondMomentM5[row] += partM3 / 20 * ((a[row] * a) + (b[row] * b) + (c[row] * c) + (sum[row] * sum));
                }
            }
        }

        double densityKgPerM3 = massKg / volumeM3;
        double traceM5 = secondMomentM5[0].X + secondMomentM5[1].Y + secondMomentM5[2].Z;
        return new(
            densityKgPerM3 * ((traceM5 * Vector3D.Unit(0)) - secondMomentM5[0]),
            densityKgPerM3 * ((traceM5 * Vector3D.Unit(1)) - secondMomentM5[1]),
            densityKgPerM3 * ((traceM5 * Vector3D.Unit(2)) - secondMomentM5[2]));
    }

    private static double FarthestM(ImmutableArray<Vector3D> pointsM)
    {
        double farthestM = 0;
        foreach (Vector3D pointM in pointsM.AsSpan())
        {
            farthestM = Math.Max(farthestM, pointM.Length);
        }

        return farthestM;
    }

    private static ConvexShape Prism(double halfHeightM, ReadOnlySpan<(double Y, double Z)> sectionM)
    {
        ImmutableArray<Vector3D>.Builder pointsM = ImmutableArray.CreateBuilder<Vector3D>();
        foreach ((double y, double z) in sectionM)
        {
            pointsM.Add(new(halfHeightM, y, z));
            pointsM.Add(new(-halfHeightM, y, z));
        }

        return new(pointsM.ToImmutable());
    }
}
