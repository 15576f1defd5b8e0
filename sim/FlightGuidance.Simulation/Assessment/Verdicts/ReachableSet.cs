using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>The greatest thrust acceleration in one step: a box on the body axes, plus a ball of any direction.</summary>
internal readonly record struct ThrustBound(Vector3D BodyMps2, double AnyDirectionMps2)
{
    public static ThrustBound operator +(ThrustBound one, ThrustBound other) =>
        new(one.BodyMps2 + other.BodyMps2, one.AnyDirectionMps2 + other.AnyDirectionMps2);
}

/// <summary>
/// The relative positions that any thrust can have given a pair: the free drift plus a convex set. That set's extent along a
/// direction d is Σ_k max_u (p_k · u), where u is the thrust of step k and the primer vector p_k is the gradient of d · r(now)
/// with respect to u.
/// </summary>
/// <param name="attitudes">Each step may be flown in whichever of these is best.</param>
internal sealed class ReachableSet(Attitude[] attitudes)
{
    private const int DirectionsPerEdge = 24;

    // Directions are sampled at the centres of a grid on the faces of a cube. This is the cosine of the greatest angle between
    // any direction and its nearest sample.
    private static readonly double GridCosine = Math.Sqrt(1 - (2.0 / (DirectionsPerEdge * DirectionsPerEdge)));
    private static readonly Vector3D[] Directions = [.. GridDirections()];

    // For each step with thrust, the change of the initial state that is equivalent to 1 m/s² on R, T and N in that step.
    private readonly List<(Vector6 R, Vector6 T, Vector6 N, ThrustBound Bound)> _controlInfluences = [];
    private Matrix6 _transition = Matrix6.Identity;

    /// <summary>Adds a step, with the thrust of the two together.</summary>
    public void Add(in StepMatrices step, ThrustBound bound)
    {
        _transition = step.Transition * _transition;
        if (bound != default)
        {
            (Matrix6 toStart, StepMatrices matrices) = (_transition.Inverse(), step);
            Vector6 Push(int axis) => toStart * matrices.ResponseTo(Vector3D.Unit(axis));
            _controlInfluences.Add((Push(0), Push(1), Push(2), bound));
        }
    }

    /// <summary>
    /// An upper bound on the pair's distance now under any thrust; null if the bound is not below <paramref name="limitM"/>.
    /// </summary>
    public double? GreatestDistanceM(Vector3D driftM, double limitM)
    {
        if (driftM.Length >= limitM || _controlInfluences.Count == 0)
        {
            return driftM.Length < limitM ? driftM.Length : null;
        }

        double farthestM = 0;
        foreach (Vector3D direction in Directions)
        {
            Vector6 costate = _transition.TransposeTimes(new(direction, default));
            double extentM = direction.Dot(driftM);
            foreach ((Vector6 radial, Vector6 transversal, Vector6 normal, ThrustBound bound) in _controlInfluences)
            {
                extentM += SupportM(new(costate.Dot(radial), costate.Dot(transversal), costate.Dot(normal)), bound);
                if (extentM >= GridCosine * limitM)
                {
                    return null;
                }
            }

            farthestM = Math.Max(farthestM, extentM / GridCosine);
        }

        return farthestM;
    }

    private double SupportM(Vector3D primerRtnS2, in ThrustBound bound)
    {
        double alongAxesM = 0;
        foreach (Attitude attitude in attitudes)
        {
            alongAxesM = Math.Max(alongAxesM, attitude.ToBody(primerRtnS2).Times(bound.BodyMps2).SumOfMagnitudes);
        }

        return alongAxesM + (bound.AnyDirectionMps2 * primerRtnS2.Length);
    }

    private static IEnumerable<Vector3D> GridDirections()
    {
        double[] middles = [.. Enumerable.Range(0, DirectionsPerEdge).Select(cell => ((2.0 * cell) + 1) / DirectionsPerEdge - 1)];
        return
            from axis in Enumerable.Range(0, 3)
            from sign in (double[])[-1, 1]
            from across in middles
            from along in middles
            select ((sign * Vector3D.Unit(axis)) + (across * Vector3D.Unit((axis + 1) % 3))
                + (along * Vector3D.Unit((axis + 2) % 3))).Normalised();
    }
}
