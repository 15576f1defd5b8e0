using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Writes each <see cref="DirectionBound"/> of a leg as planes through its apex, at every step. A convex cone gets the faces of a
/// pyramid inside it. Any other cone gets the one plane that touches it on the side where the last path lies.
/// </summary>
internal sealed class ConePlanes(FlightConfiguration configuration, FuelProblem problem, int firstPlace)
{
    private const int Faces = 8;
    private const double OnAxisM = 1e-9;

    private readonly DirectionBound[] _pointing = DirectionBound.OfPointingCones(configuration);

    /// <summary>The number of coast planes needed for each pair and step.</summary>
    public static int PerStop(FlightConfiguration configuration)
    {
        bool hasCorridors = configuration.TakesUplinkedCorridors;
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            hasCorridors |= command.Corridor is not null;
        }

        DirectionBound[] bounds = DirectionBound.OfPointingCones(configuration);
        int most = 0;
        foreach (DirectionBound bound in bounds)
        {
            int planes = 0;
            foreach (DirectionBound other in bounds)
            {
                planes += PairOf(other) == PairOf(bound) ? PlanesOf(other) : 0;
            }

            most = Math.Max(most, planes);
        }

        return most + (hasCorridors ? Faces : 0);
    }

    public void Place(Leg leg, FlightPath path, WorkBudget budget)
    {
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            int place = firstPlace;
            foreach (DirectionBound bound in leg.Terms.KeepsPointing ? _pointing : [])
            {
                place += Place(bound, leg, path, pair, place);
            }

            place += leg.Terms.Corridor is { } corridor ? Place(DirectionBound.Of(corridor), leg, path, pair, place) : 0;
            budget.Spend((place - firstPlace) * (long)(path.Grid.Steps - problem.FirstStep));
        }
    }

    private static Pair PairOf(in DirectionBound bound) =>
        new(Math.Min(bound.Apex, bound.Seen), Math.Max(bound.Apex, bound.Seen));

    private static int PlanesOf(in DirectionBound bound) => bound.HalfAngleRad < Math.PI / 2 ? Faces : 1;

    private static Vector3D Aside(Vector3D axis, Vector3D towards)
    {
        Vector3D aside = towards - (towards.Dot(axis) * axis);
        return aside.Length > OnAxisM ? aside.Normalised() : axis.Perpendicular();
    }

    // The pyramid touches the cone only along its edges. One edge is put at an end of the leg that would else be outside the
    // pyramid. Otherwise it lies in the orbit plane, where the orbit bends a path; for a pointing cone, towards the nearer end.
    private static Vector3D EdgeSide(in DirectionBound bound, in LegTerms terms, Vector3D startM, Vector3D endM)
    {
        (double startRad, double endRad) =
            (bound.ExcessRad(terms.Turn, terms.StartS, startM), bound.ExcessRad(terms.Turn, terms.EndS, endM));
        Vector3D nearer = bound.Cone is null ? (startRad > endRad ? startM : endM)
            : startRad > endRad ? terms.Turn.AttitudeAt(terms.StartS).ToBody(startM)
            : terms.Turn.AttitudeAt(terms.EndS).ToBody(endM);
        bool isNearTheWall = Math.Max(startRad, endRad) > (Elementary.Cos(Math.PI / Faces) - 1) * bound.HalfAngleRad;
        return Aside(bound.Axis, isNearTheWall || bound.Cone is not null ? nearer : Vector3D.Unit(2).Cross(bound.Axis));
    }

    // Gives the number of planes that were placed, which is 0 if the bound is that of another pair.
    private int Place(in DirectionBound bound, Leg leg, FlightPath path, int pair, int place)
    {
        if (PairOf(bound) != problem.Pairs[pair])
        {
            return 0;
        }

        (LegTerms terms, StepGrid grid, Pair seen) = (leg.Terms, path.Grid, new Pair(bound.Apex, bound.Seen));
        (LegSatellite apex, LegSatellite other) = (leg.Satellites[bound.Apex], leg.Satellites[bound.Seen]);
        Vector3D startM = other.State.PositionM - apex.State.PositionM;
        Vector3D? targetM = other.Target?.PositionM - apex.Target?.PositionM;
        Vector3D edgeSide = EdgeSide(bound, terms, startM, targetM ?? startM);
        double rampMps2 =
            TrackingTuning.MarginRampThrustShare * Math.Max(apex.AuthorityMps2.Length, other.AuthorityMps2.Length) / 2;
        for (int step = problem.FirstStep + 1; step <= grid.Steps; step++)
        {
            double timeS = grid.TimeS(step);
            Span<CoastPlane> planes = problem.CoastPlanes(pair, step).Slice(place, PlanesOf(bound));
            if (step == grid.Steps && targetM is not null)
            {
                planes.Clear();
                continue;
            }

            Vector3D separationM = path.SeparationM(seen, step);
            Vector3D bendM = step == grid.Steps ? default
                : (grid.LengthS(step - 1) / grid.LengthS(step) * (path.SeparationM(seen, step + 1) - separationM))
                    - (separationM - path.SeparationM(seen, step - 1));
            Attitude attitude = bound.Cone is null ? Attitude.ColdSkyPointing : terms.Turn.AttitudeAt(timeS);
            double angleMarginRad = bound.Cone is null ? 0
                : ConeMarginRad + (terms.Turn.MotionAt(timeS).RateRtnRadps.Length * configuration.Guidance.StepS / 2);
            for (int face = 0; face < planes.Length; face++)
            {
                Vector3D inward = planes.Length == 1
                    ? TangentNormal(bound, Aside(bound.Axis, attitude.ToBody(separationM)))
                    : FaceNormal(bound, edgeSide, face);
                Vector3D normal = attitude.ToRtn(inward);

                // The margin covers the errors of navigation and pointing, and the sag of the path between two steps. Near the
                // fixed ends of the leg it is no more than a small share of the thrust can gain.
                double marginM = terms.MarginM + (angleMarginRad * separationM.Length) + Math.Max(0, normal.Dot(bendM) / 8);
                (double sinceS, double untilS) = (timeS - grid.StartS, grid.EndS - timeS);
                marginM = Math.Min(marginM, Math.Max(0, normal.Dot(startM)) + (rampMps2 * sinceS * sinceS));
                double atEndM = targetM is { } endM ? Math.Max(0, normal.Dot(endM)) : double.PositiveInfinity;
                marginM = Math.Min(marginM, atEndM + (rampMps2 * untilS * untilS));
                planes[face] = CoastPlane.WithSignedBound(new(bound.Apex < bound.Seen ? normal : -normal, default), marginM);
            }
        }

        return PlanesOf(bound);
    }

    // The inward normal of the plane that touches the cone on one side: sin α axis − cos α side.
    private static Vector3D TangentNormal(in DirectionBound bound, Vector3D side)
    {
        (double sine, double cosine) = Elementary.SinCos(bound.HalfAngleRad);
        return (sine * bound.Axis) - (cosine * side);
    }

    // A face lies midway between two edges, at the angle β from the axis for which tan β = tan α cos(π / faces).
    private static Vector3D FaceNormal(in DirectionBound bound, Vector3D edgeSide, int face)
    {
        (double sine, double cosine) = Elementary.SinCos(bound.HalfAngleRad);
        (double across, double along) = Elementary.SinCosPi(((2.0 * face) + 1) / Faces);
        Vector3D side = (along * edgeSide) + (across * bound.Axis.Cross(edgeSide));
        return ((sine * Elementary.Cos(Math.PI / Faces) * bound.Axis) - (cosine * side)).Normalised();
    }
}
