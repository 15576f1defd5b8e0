using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.TrackingTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>Replaces each pair's keep-out sphere, at each step, by the tangent plane that faces a given path.</summary>
internal sealed class KeepOutPlanes(FuelProblem problem, KeepOut rule, FailureClearance failureClearance, double stepS)
{
    private const double NoSeparationM = 1e-9;

    /// <summary>The planes of the paper: the bare keep-out, at the step boundaries only.</summary>
    public void PlaceWithoutMargins(Leg leg, FlightPath path)
    {
        KeepOut keepOut = rule.During(leg.Terms.Turn);
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            Vector3D direction = Vector3D.Unit(2);
            for (int step = 1; step <= path.Grid.Steps; step++)
            {
                Vector3D separation = path.SeparationM(problem.Pairs[pair], step);
                direction = separation.Length > NoSeparationM ? separation.Normalised() : direction;
                double requiredM = keepOut.RequiredDistanceM(new(problem.Pairs[pair]), direction, path.Grid.TimeS(step));
                problem.Plane(pair, step) = new(direction, requiredM);
            }
        }
    }

    /// <summary>
    /// Planes with the leg's margins, moved outwards by as much as the path can sag into the sphere between two boundaries.
    /// </summary>
    public void Place(Leg leg, FlightPath path)
    {
        // Each plane stands for the half step on either side of it, in which a body turns on.
        KeepOut keepOut = rule.During(leg.Terms.Turn, stepS / 2);
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            Place(leg, path, pair, keepOut);
        }
    }

    // A chord cuts inside the sphere through its ends, and a path that curves outwards lies further inside still.
    private static double SagM(Vector3D direction, Vector3D chordBeforeM, Vector3D chordAfterM, double radiusM)
    {
        double chordSquared = Math.Max(chordBeforeM.Dot(chordBeforeM), chordAfterM.Dot(chordAfterM));
        double bulgeM = direction.Dot(chordAfterM - chordBeforeM) / 8;
        return Math.Clamp(Math.Sqrt((radiusM * radiusM) + (chordSquared / 4)) - radiusM + bulgeM, 0, radiusM / 2);
    }

    // A pair that passes within one step could cross the sphere between two planes that face the step's ends. If both planes face
    // the side on which the pair passes, the whole chord lies beyond one plane. Gives that side, or null if the step has no such
    // pass.
    private static Vector3D? PassingSide(Vector3D fromM, Vector3D toM, double radiusM)
    {
        Vector3D chordM = toM - fromM;
        if (chordM.Dot(chordM) <= radiusM * radiusM || Chord.NearestFraction(fromM, toM) is not (> 0 and < 1 and var fraction))
        {
            return null;
        }

        Vector3D nearestM = fromM + (fraction * chordM);
        Vector3D acrossM = chordM.Cross(Vector3D.Unit(Math.Abs(chordM.X) < radiusM / 2 ? 0 : 2));
        return (nearestM.Length > NoSeparationM ? nearestM : acrossM).Normalised();
    }

    private void Place(Leg leg, FlightPath path, int pair, in KeepOut keepOut)
    {
        Pair members = problem.Pairs[pair];
        ref LegSatellite first = ref leg.Satellites[members.First];
        ref LegSatellite second = ref leg.Satellites[members.Second];
        StepGrid grid = path.Grid;

        // Two satellites that cannot thrust get no planes. Two slots that are outside the keep-out need no plane at the last
        // step.
        MarginTaper taper = new(leg, members, keepOut);
        int lastStep = !first.IsPowered && !second.IsPowered ? 0 : taper.EndsApart ? grid.Steps - 1 : grid.Steps;

        GuardedPair guarded = leg.Guarded(members) with
        {
            FailureMarginM = failureClearance.MarginM(first, second),
            EscapeMarginM = first.NeedsEscapeMargin || second.NeedsEscapeMargin ? leg.Terms.EscapeMarginM : 0,
            EstimatedAtS = grid.TimeS(problem.FirstStep),
        };
        Vector3D direction = Vector3D.Unit(2);
        Vector3D ShortestM(int step) => guarded.ShortestSeparationM(path.SeparationM(members, step), grid.TimeS(step));
        Vector3D previous = ShortestM(problem.FirstStep);
        Vector3D separation = ShortestM(problem.FirstStep + 1);
        for (int step = problem.FirstStep + 1; step <= grid.Steps; step++)
        {
            Vector3D next = step < grid.Steps ? ShortestM(step + 1) : (2 * separation) - previous;
            double distanceM = separation.Length;
            direction = distanceM > NoSeparationM ? (1 / distanceM) * separation : direction;
            double timeS = grid.TimeS(step);
            direction =
                keepOut.HasShapes && distanceM > NoSeparationM ? keepOut.BestNormal(guarded, separation, timeS) : direction;

            double greatestM = taper.GreatestM(grid, step, keepOut, direction);
            double requiredM = double.MinNative(keepOut.RequiredDistanceM(guarded, direction, timeS), greatestM);
            double stretch = step < grid.Steps ? grid.LengthS(step - 1) / grid.LengthS(step) : 1;
            Vector3D? passingSide = PassingSide(previous, separation, requiredM)
                ?? (step < grid.Steps ? PassingSide(separation, next, requiredM) : null);
            if (passingSide is { } side)
            {
                (direction, greatestM) = (side, taper.GreatestM(grid, step, keepOut, side));
                requiredM = double.MinNative(keepOut.RequiredDistanceM(guarded, side, timeS), greatestM)
                    + Math.Max(0, side.Dot((stretch * (next - separation)) - (separation - previous)) / 8);
            }
            else if (distanceM < SagRangeFactor * requiredM)
            {
                requiredM += SagM(
                    direction, separation - previous, stretch * (next - separation), keepOut.CornerRadiusM(guarded, requiredM));
            }

            requiredM += guarded.StretchAllowanceM(direction, timeS);
            problem.Plane(pair, step) = step <= lastStep ? new(direction, requiredM) : default;
            (previous, separation) = (separation, next);
        }
    }
}
