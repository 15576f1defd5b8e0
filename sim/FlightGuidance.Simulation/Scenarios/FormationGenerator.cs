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
                RoeM = WithExactNodeGeometry(reference, radius, new(
                    0,
                    generator.Centred ? 0 : radius * sine / Math.Tan(reference.InclinationRad),
                    -radius / 2 * sine,
                    -radius / 2 * cosine,
                    radius * cosine,
                    -radius * sine)),
            },
        };
    }

    /// <summary>
    /// How far out of round a projected circle gets between two times, as a fraction of its radius. The circle's elements are
    /// fixed for the reference <paramref name="madeFor"/>, whose perigee then turns.
    /// </summary>
    public static double Distortion(in NonSingularElements madeFor, in MeanRoeModel drift, double fromS, double untilS)
    {
        const int Samples = 16;
        var unit = new RelativeElements(0, 0, 0, 0, 0, 1);
        RelativeElements made = RelativeOrbit.FromPolar(madeFor, unit);
        double greatestChangeM = 0;
        for (int sample = 1; sample <= Samples; sample++)
        {
            double timeS = fromS + ((untilS - fromS) * sample / Samples);
            RelativeElements due = RelativeOrbit.FromPolar(drift.ReferenceAt(timeS), unit);
            double apart = double.Hypot(due.EccentricityXM - made.EccentricityXM, due.EccentricityYM - made.EccentricityYM);
            greatestChangeM = Math.Max(greatestChangeM, apart);
        }

        // A relative eccentricity a δe moves a satellite along track by 2 a δe.
        return 2 * greatestChangeM;
    }

    /// <summary>
    /// Corrects the textbook elements of a projected circle. Each orbit's eccentricity vector counts from its own node, and at a
    /// low inclination the nodes are far apart. The textbook formula leaves that out, so it is exact only on a polar orbit.
    /// Where the correction is under 0.1% of the radius, the formula's round figures are kept.
    /// </summary>
    private static RelativeElements WithExactNodeGeometry(
        in NonSingularElements reference, double radiusM, in RelativeElements formula)
    {
        const double NegligibleFraction = 1e-3;
        RelativeElements exact = RelativeOrbit.FromPolar(reference, formula with { MeanLongitudeM = 0 });
        exact = exact with { MeanLongitudeM = exact.MeanLongitudeM + formula.MeanLongitudeM };
        Vector6 change = RelativeOrbit.ToVector(exact) - RelativeOrbit.ToVector(formula);
        return double.Hypot(change.Position.Length, change.Velocity.Length) > NegligibleFraction * radiusM
            ? exact with { SemiMajorAxisM = formula.SemiMajorAxisM }
            : formula;
    }
}
