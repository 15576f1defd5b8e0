using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>The most that can be had in a step, along each body axis and on top of that in any direction.</summary>
internal readonly record struct ThrustBound(Vector3D BodyMps2, double AnyDirectionMps2)
{
    public static ThrustBound operator +(ThrustBound one, ThrustBound other) =>
        new(one.BodyMps2 + other.BodyMps2, one.AnyDirectionMps2 + other.AnyDirectionMps2);
}

/// <summary>
/// How far apart any thrust can have brought a pair, a step at a time. The separations that it can reach are the free drift plus
/// a convex set, whose extent along a direction is the sum of what full thrust the best way adds in each step.
/// </summary>
/// <param name="attitudes">Each step may be flown in whichever of these is best.</param>
internal sealed class ThrustReach(Attitude[] attitudes)
{
    private const int DirectionsPerEdge = 24;

    // Every direction is within this of one through the middle of a cell, on a face of a cube.
    private static readonly double GridCosine = Math.Sqrt(1 - (2.0 / (DirectionsPerEdge * DirectionsPerEdge)));
    private static readonly Vector3D[] Directions = [.. GridDirections()];

    // For each step with thrust, what 1 m/s² on R, T and N is worth as a change of the state at the start.
    private readonly List<(Vector6 R, Vector6 T, Vector6 N, ThrustBound Bound)> _pushes = [];
    private Matrix6 _transition = Matrix6.Identity;

    /// <summary>Adds a step, with the thrust of the two together.</summary>
    public void Add(in StepMatrices step, ThrustBound bound)
    {
        _transition = step.Transition * _transition;
        if (bound != default)
        {
            (Matrix6 toStart, StepMatrices matrices) = (_transition.Inverse(), step);
            Vector6 Push(int axis) => toStart * matrices.ResponseTo(Vector3D.Unit(axis));
            _pushes.Add((Push(0), Push(1), Push(2), bound));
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
            foreach ((Vector6 radial, Vector6 transversal, Vector6 normal, ThrustBound bound) in _pushes)
            {
                extentM += GainM(new(costate.Dot(radial), costate.Dot(transversal), costate.Dot(normal)), bound);
                if (extentM >= GridCosine * limitM)
                {
                    return null;
                }
            }

            farthestM = Math.Max(farthestM, extentM / GridCosine);
        }

        return farthestM;
    }

    private double GainM(Vector3D worthRtnS2, in ThrustBound bound)
    {
        double alongAxesM = 0;
        foreach (Attitude attitude in attitudes)
        {
            alongAxesM = Math.Max(alongAxesM, attitude.ToBody(worthRtnS2).Times(bound.BodyMps2).SumOfMagnitudes);
        }

        return alongAxesM + (bound.AnyDirectionMps2 * worthRtnS2.Length);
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
