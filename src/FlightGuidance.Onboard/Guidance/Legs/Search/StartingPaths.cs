using static FlightGuidance.Onboard.Model.SearchTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The numbered bent paths from which the search starts. They only choose the side on which each pair passes, so they need not
/// obey the dynamics.
/// </summary>
internal static class StartingPaths
{
    /// <summary>Bends a path, straightened first if asked, by half- and full-sine bumps that depend only on the number.</summary>
    public static void Bend(FlightPath path, Leg leg, int number, bool straighten, double keepOutM)
    {
        ulong sequence = (ulong)number << 32;
        StepGrid grid = path.Grid;
        for (int satellite = 0; satellite < leg.Satellites.Length; satellite++)
        {
            LegSatellite part = leg.Satellites[satellite];
            Vector3D half = BendKeepOuts * keepOutM * NextVector(ref sequence);
            Vector3D full = BendKeepOuts * keepOutM * NextVector(ref sequence);
            for (int step = 0; step <= grid.Steps && part.IsPowered; step++)
            {
                double progress = (grid.TimeS(step) - grid.StartS) / (grid.EndS - grid.StartS);
                ref Vector3D position = ref path.PositionsM(step)[satellite];
                if (straighten)
                {
                    position = ((1 - progress) * part.State.PositionM) + (progress * (part.Target ?? part.State).PositionM);
                }

                // With a free end the bumps are stretched, so that they do not return to the path.
                double angle = (part.Target is null ? 0.5 : 1) * Math.PI * progress;
                position += (Elementary.Sin(angle) * half) + (Elementary.Sin(2 * angle) * full);
            }
        }
    }

    private static Vector3D NextVector(ref ulong sequence) => new(Next(ref sequence), Next(ref sequence), Next(ref sequence));

    // The SplitMix64 generator, scaled to [-1, 1).
    private static double Next(ref ulong sequence)
    {
        ulong bits = sequence += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return ((bits ^ (bits >> 31)) >> 11) * (2.0 / (1UL << 53)) - 1;
    }
}
