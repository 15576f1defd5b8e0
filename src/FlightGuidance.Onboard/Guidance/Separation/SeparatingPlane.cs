namespace FlightGuidance.Onboard.Guidance;

/// <summary>Finds the plane that best separates two convex bodies, by the method of Gilbert, Johnson and Keerthi.</summary>
internal static class SeparatingPlane
{
    private const int MostIterations = 24;
    private const double Tolerance = 1e-9;

    /// <summary>
    /// The unit normal, from the first body towards the second, along which the gap between them is widest. For bodies that
    /// overlap it is the best normal that was met on the way. Any normal gives a safe plane, so no result can be wrong, only
    /// cautious.
    /// </summary>
    /// <param name="first">One body.</param>
    /// <param name="second">The other.</param>
    /// <param name="separationM">The second's centre less the first's, which must not be zero.</param>
    public static Vector3D Normal(in BodyPose first, in BodyPose second, Vector3D separationM)
    {
        // The gaps between a point of each body form a convex set, whose point nearest to the origin is sought. A triangle of
        // points of that set is kept. Each pass adds the point that reaches farthest towards the origin, and drops another.
        (Vector3D a, Vector3D b, Vector3D c) = (separationM, separationM, separationM);
        (Vector3D nearestM, Vector3D best, double bestGapM) = (separationM, default, double.NegativeInfinity);
        for (int iteration = 0; iteration < MostIterations && nearestM.Length > Tolerance * separationM.Length; iteration++)
        {
            Vector3D normal = nearestM.Normalised();
            Vector3D addedM = separationM + second.CornerM(-normal) - first.CornerM(normal);
            (best, bestGapM) = normal.Dot(addedM) > bestGapM ? (normal, normal.Dot(addedM)) : (best, bestGapM);
            double beforeM = nearestM.Length;
            (Vector3D withoutA, Vector3D withoutB, Vector3D withoutC) =
                (Nearest(addedM, b, c), Nearest(a, addedM, c), Nearest(a, b, addedM));
            double leastM = Math.Min(withoutA.Length, Math.Min(withoutB.Length, withoutC.Length));
            if (leastM >= (1 - Tolerance) * beforeM)
            {
                break;
            }

            (a, b, c, nearestM) = leastM == withoutA.Length ? (addedM, b, c, withoutA)
                : leastM == withoutB.Length ? (a, addedM, c, withoutB)
                : (a, b, addedM, withoutC);
        }

        return best;
    }

    // The point of a triangle that is nearest to the origin.
    private static Vector3D Nearest(Vector3D a, Vector3D b, Vector3D c)
    {
        Vector3D normal = (b - a).Cross(c - a);
        bool isOverTheFace = normal.Length > Tolerance * a.Dot(a)
            && normal.Dot(a.Cross(b)) > 0 && normal.Dot(b.Cross(c)) > 0 && normal.Dot(c.Cross(a)) > 0;
        return isOverTheFace
            ? normal.Dot(a) / normal.Dot(normal) * normal
            : Shorter(Chord.NearestPoint(a, b), Shorter(Chord.NearestPoint(b, c), Chord.NearestPoint(c, a)));
    }

    private static Vector3D Shorter(Vector3D one, Vector3D other) => one.Dot(one) <= other.Dot(other) ? one : other;
}
