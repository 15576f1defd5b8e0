using System.Collections.Immutable;

namespace FlightGuidance.Astrodynamics;

/// <summary>A flat face of a convex hull.</summary>
/// <param name="Normal">The outward unit normal.</param>
/// <param name="CornersM">The corners, anticlockwise as seen from outside.</param>
internal readonly record struct HullFace(Vector3D Normal, ImmutableArray<Vector3D> CornersM)
{
    /// <summary>Lengths that differ by less than this part of the hull's size differ only by rounding.</summary>
    private const double Rounding = 1e-9;

    /// <summary>How far the face's plane is from the origin. It is positive for every face if the origin is inside.</summary>
    public double OffsetM => Normal.Dot(CornersM[0]);

    public double AreaM2
    {
        get
        {
            double twiceAreaM2 = 0;
            for (int corner = 2; corner < CornersM.Length; corner++)
            {
                twiceAreaM2 += (CornersM[corner - 1] - CornersM[0]).Cross(CornersM[corner] - CornersM[0]).Length;
            }

            return twiceAreaM2 / 2;
        }
    }

    /// <summary>Tries the plane through every three points, and keeps the planes that have all the points on one side.</summary>
    public static ImmutableArray<HullFace> AllOf(ReadOnlySpan<Vector3D> pointsM)
    {
        double sizeM = 0;
        foreach (Vector3D pointM in pointsM)
        {
            sizeM = Math.Max(sizeM, pointM.Length);
        }

        List<HullFace> faces = [];
        for (int first = 0; first < pointsM.Length; first++)
        {
            for (int second = first + 1; second < pointsM.Length; second++)
            {
                for (int third = second + 1; third < pointsM.Length; third++)
                {
                    Vector3D across = (pointsM[second] - pointsM[first]).Cross(pointsM[third] - pointsM[first]);
                    if (across.Length > Rounding * sizeM * sizeM
                        && Outward(across.Normalised(), pointsM[first], pointsM, Rounding * sizeM) is { } normal
                        && !faces.Exists(face => (face.Normal - normal).Length < Math.Sqrt(Rounding)))
                    {
                        faces.Add(new(normal, Corners(normal, pointsM[first], pointsM, Rounding * sizeM)));
                    }
                }
            }
        }

        return [.. faces];
    }

    /// <summary>The normal with the sign that has every point behind the plane; null if neither sign has, or both have.</summary>
    private static Vector3D? Outward(Vector3D normal, Vector3D onPlaneM, ReadOnlySpan<Vector3D> pointsM, double toleranceM)
    {
        (bool anyAhead, bool anyBehind) = (false, false);
        for (int point = 0; point < pointsM.Length && !(anyAhead && anyBehind); point++)
        {
            double heightM = normal.Dot(pointsM[point] - onPlaneM);
            anyAhead |= heightM > toleranceM;
            anyBehind |= heightM < -toleranceM;
        }

        return anyAhead == anyBehind ? null : anyAhead ? -normal : normal;
    }

    /// <summary>The outline of the points that lie in a plane, by Andrew's monotone chain.</summary>
    private static ImmutableArray<Vector3D> Corners(
        Vector3D normal, Vector3D onPlaneM, ReadOnlySpan<Vector3D> pointsM, double toleranceM)
    {
        List<Vector3D> inPlaneM = [];
        foreach (Vector3D pointM in pointsM)
        {
            if (Math.Abs(normal.Dot(pointM - onPlaneM)) <= toleranceM)
            {
                inPlaneM.Add(pointM);
            }
        }

        // The points are sorted along an oblique direction, so that rounding cannot shuffle those on an edge along an axis.
        Vector3D first = normal.Perpendicular();
        Vector3D along = first + (Math.E * normal.Cross(first));
        inPlaneM.Sort((left, right) => along.Dot(left).CompareTo(along.Dot(right)));
        double toleranceM2 = toleranceM * toleranceM / Rounding;
        List<Vector3D> cornersM = [];
        for (int chain = 0; chain < 2; chain++)
        {
            int start = cornersM.Count;
            foreach (Vector3D pointM in inPlaneM)
            {
                while (cornersM.Count >= start + 2
                    && normal.Dot((cornersM[^1] - cornersM[^2]).Cross(pointM - cornersM[^2])) <= toleranceM2)
                {
                    cornersM.RemoveAt(cornersM.Count - 1);
                }

                cornersM.Add(pointM);
            }

            // The last point of one chain is the first of the other.
            cornersM.RemoveAt(cornersM.Count - 1);
            inPlaneM.Reverse();
        }

        return [.. cornersM];
    }
}
