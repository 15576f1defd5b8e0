using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Faults;

/// <summary>
/// How far apart any thrust can have brought a pair, a step at a time. The separations that it can reach are the free drift plus
/// a convex set, whose extent along a direction is the sum of what full thrust the best way adds in each step.
/// </summary>
internal sealed class ThrustReach
{
    private const int DirectionsPerEdge = 24;

    // Every direction is within this of one through the middle of a cell, on a face of a cube.
    private static readonly double GridCosine = Math.Sqrt(1 - (2.0 / (DirectionsPerEdge * DirectionsPerEdge)));
    private static readonly Vector3D[] Directions = [.. GridDirections()];

    // For each step with thrust, what full thrust on R, T and N is worth as a change of the state at the start.
    private readonly List<(Vector6 R, Vector6 T, Vector6 N)> _pushes = [];
    private Matrix6 _transition = Matrix6.Identity;

    /// <summary>Adds a step, in which the two together can accelerate by so much in any direction.</summary>
    public void Add(in StepMatrices step, double accelerationMps2)
    {
        _transition = step.Transition * _transition;
        if (accelerationMps2 > 0)
        {
            (Matrix6 toStart, StepMatrices matrices) = (_transition.Inverse(), step);
            Vector6 Push(int axis) => toStart * matrices.ResponseTo(accelerationMps2 * Vector3D.Unit(axis));
            _pushes.Add((Push(0), Push(1), Push(2)));
        }
    }

    /// <summary>A distance that no thrust exceeds now; null if that is no less than <paramref name="limitM"/>.</summary>
    public double? FarthestM(Vector3D driftM, double limitM)
    {
        if (driftM.Length >= limitM || _pushes.Count == 0)
        {
            return driftM.Length < limitM ? driftM.Length : null;
        }

        double farthestM = 0;
        foreach (Vector3D direction in Directions)
        {
            Vector6 costate = _transition.TransposeTimes(new(direction, default));
            double extentM = direction.Dot(driftM);
            foreach ((Vector6 radial, Vector6 transversal, Vector6 normal) in _pushes)
            {
                extentM += new Vector3D(costate.Dot(radial), costate.Dot(transversal), costate.Dot(normal)).Length;
                if (extentM >= GridCosine * limitM)
                {
                    return null;
                }
            }

            farthestM = Math.Max(farthestM, extentM / GridCosine);
        }

        return farthestM;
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
