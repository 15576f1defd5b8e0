using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>The slots of the standard formations, for any number of satellites.</summary>
internal static class FormationGenerator
{
    public static SlotSpec Slot(GeneratorSpec generator, string satellite, int index, int count, in NonSingularElements reference)
    {
        (double sine, double cosine) = double.SinCosPi((generator.PhaseDeg / 180) + (2.0 * index / count));
        double radius = generator.RadiusM;
        var slot = new SlotSpec { Satellite = satellite };
        return generator.Kind switch
        {
            GeneratorKind.Line =>
                slot with { PositionM = new Vector3D(0, generator.SpacingM * (index - ((count - 1) / 2.0)), 0) },
            GeneratorKind.Ring => slot with { PositionM = new Vector3D(0, radius * cosine, radius * sine) },

            // The magnitude-phase form of Alfriend et al. (2009), as the paper gives it.
            _ => slot with
            {
                RoeM = FromOwnNode(reference, radius, new(
                    0,
                    generator.Centred ? 0 : radius * sine / Math.Tan(reference.InclinationRad),
                    -radius / 2 * sine,
                    -radius / 2 * cosine,
                    radius * cosine,
                    -radius * sine)),
            },
        };
    }

    /// <summary>The most that a circle made for one reference is out of round between two times, over its radius.</summary>
    public static double Distortion(in NonSingularElements madeFor, in MeanRoeModel drift, double fromS, double untilS)
    {
        const int Samples = 16;
        var unit = new RelativeElements(0, 0, 0, 0, 0, 1);
        RelativeElements made = RelativeOrbit.FromPolar(madeFor, unit);
        double most = 0;
        for (int sample = 1; sample <= Samples; sample++)
        {
            double timeS = double.Lerp(fromS, untilS, (double)sample / Samples);
            RelativeElements due = RelativeOrbit.FromPolar(drift.ReferenceAt(timeS), unit);
            double apart = double.Hypot(due.EccentricityXM - made.EccentricityXM, due.EccentricityYM - made.EccentricityYM);
            most = Math.Max(most, apart);
        }

        // The motion along the track is twice the eccentricity.
        return 2 * most;
    }

    /// <summary>
    /// Each orbit's eccentricity counts from its own node, and at a low inclination the nodes are far apart. The formula
    /// leaves that out, and so holds as it is only on a polar orbit. Its round figures stay where the difference is slight.
    /// </summary>
    private static RelativeElements FromOwnNode(in NonSingularElements reference, double radiusM, in RelativeElements formula)
    {
        const double Slight = 1e-3;
        RelativeElements exact = RelativeOrbit.FromPolar(reference, formula with { MeanLongitudeM = 0 });
        exact = exact with { MeanLongitudeM = exact.MeanLongitudeM + formula.MeanLongitudeM };
        Vector6 change = RelativeOrbit.ToVector(exact) - RelativeOrbit.ToVector(formula);
        return double.Hypot(change.Position.Length, change.Velocity.Length) > Slight * radiusM
            ? exact with { SemiMajorAxisM = formula.SemiMajorAxisM }
            : formula;
    }
}
