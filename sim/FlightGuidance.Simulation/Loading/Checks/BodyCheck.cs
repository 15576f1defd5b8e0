using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Refuses a body that cannot exist, and cones that mean nothing. It runs before <c>count</c> is expanded, so that its paths are
/// those of the file.
/// </summary>
internal static class BodyCheck
{
    /// <summary>A flat plate has Ix = Iy + Iz, and moments that are rounded to three digits may overshoot that.</summary>
    private const double TriangleTolerance = 0.01;

    private const int LeastHullPoints = 4;

    public static Scenario Complete(Scenario scenario, LoadDiagnostics diagnostics)
    {
        foreach ((int index, SatelliteSpec satellite) in scenario.Satellites.Index())
        {
            if (satellite.Body is { } body)
            {
                Check(body, $"satellites[{index}].body", diagnostics);
            }
        }

        // A point has no shape for its areas to follow.
        return scenario with
        {
            Satellites = [.. scenario.Satellites.Select(satellite => satellite.Body is null
                ? satellite with { DragAreaM2 = satellite.DragAreaM2 ?? 0, SolarAreaM2 = satellite.SolarAreaM2 ?? 0 }
                : satellite)],
        };
    }

    public static void CheckDirection(Vector3D direction, string path, LoadDiagnostics diagnostics)
    {
        if (!double.IsNormal(direction.Dot(direction)) && diagnostics.AreValid(path))
        {
            diagnostics.AddError(path, "this is a direction, so it cannot be zero.");
        }
    }

    private static void Check(BodySpec body, string path, LoadDiagnostics diagnostics)
    {
        if (diagnostics.AreValid($"{path}.shape") && body.Shape.Kind == ShapeKind.Hull
            && HullError(body.Shape.PointsM) is { } hullError)
        {
            diagnostics.AddError($"{path}.shape.pointsM", hullError);
        }

        if (body.InertiaKgM2 is { } inertia && InertiaError(inertia) is { } inertiaError)
        {
            diagnostics.AddError($"{path}.inertiaKgM2", inertiaError);
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, PointingSpec cone) in body.Pointing.Index())
        {
            string conePath = $"{path}.pointing[{index}]";
            if (!diagnostics.AreValid(conePath))
            {
                continue;
            }

            CheckDirection(cone.Axis, $"{conePath}.axis", diagnostics);
            if (!names.Add(cone.Name))
            {
                diagnostics.AddError($"{conePath}.name", $"this body has another cone named {UserText.Quote(cone.Name)}.");
            }

            if (cone is { WithinDeg: null, BeyondDeg: null })
            {
                diagnostics.AddError($"{conePath}.withinDeg", "a cone needs withinDeg, beyondDeg or both.");
            }
            else if (cone.BeyondDeg > cone.WithinDeg)
            {
                diagnostics.AddError($"{conePath}.beyondDeg", "no angle is beyond this and also within withinDeg.");
            }
        }
    }

    private static string? HullError(ImmutableArray<Vector3D> pointsM)
    {
        if (pointsM.Length is < LeastHullPoints or > ConvexShape.MostPoints)
        {
            return $"there are {pointsM.Length} points; a hull needs from {LeastHullPoints} to {ConvexShape.MostPoints}.";
        }

        ImmutableArray<HullFace> faces = new ConvexShape(pointsM).FindFaces();
        return faces.Length < LeastHullPoints ? "these points lie in one plane, so their hull has no volume."
            : faces.Any(face => face.OffsetM < 0)
                ? "the points are measured from the centre of mass, so their hull must contain [0, 0, 0]."
            : null;
    }

    public static string? InertiaError(InertiaTensor inertia)
    {
        if (!inertia.IsPositiveDefinite)
        {
            return "an inertia tensor is symmetric, and its principal moments are above 0.";
        }

        // No principal moment exceeds the sum of the others exactly when (trace / 2) E − I is positive semi-definite.
        (Vector3D x, Vector3D y, Vector3D z) = inertia;
        double halfTrace = (1 + TriangleTolerance) * (x.X + y.Y + z.Z) / 2;
        InertiaTensor secondMoment =
            new((halfTrace * Vector3D.Unit(0)) - x, (halfTrace * Vector3D.Unit(1)) - y, (halfTrace * Vector3D.Unit(2)) - z);
        return secondMoment.IsPositiveDefinite
            ? null
            : "no body has this inertia: one principal moment exceeds the sum of the other two.";
    }
}
