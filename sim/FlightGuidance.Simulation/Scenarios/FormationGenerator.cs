using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>The slots of the standard formations, for any number of satellites.</summary>
internal static class FormationGenerator
{
    public static SlotSpec Slot(GeneratorSpec generator, string satellite, int index, int count, double inclinationRad)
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
                RoeM = new RelativeElements(
                    0,
                    generator.Centred ? 0 : radius * sine / Math.Tan(inclinationRad),
                    -radius / 2 * sine,
                    -radius / 2 * cosine,
                    radius * cosine,
                    -radius * sine),
            },
        };
    }
}
