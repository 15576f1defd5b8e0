using System.Text.Json;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Benchmarks;

/// <summary>Seeded changes of a crowded formation, in which the side that each pair passes on decides the cost.</summary>
internal static class RandomFormation
{
    private const double KeepOutM = 10;
    private const double LeastGapM = 1.25 * KeepOutM;

    /// <summary>Three to six satellites that trade places, or go to new ones, in 0.6 to 1.1 orbits.</summary>
    public static string ScenarioJson(int seed)
    {
        Random random = new(seed);
        int satellites = random.Next(3, 7);
        double[][] startsM = Slots(random, satellites);
        int shift = random.Next(1, satellites);
        double[][] endsM = random.Next(2) == 0 ? [.. startsM[shift..], .. startsM[..shift]] : Slots(random, satellites);
        return JsonSerializer.Serialize(new
        {
            referenceOrbit = new { semiMajorAxisM = 7.1e6, inclinationDeg = 98, meanAnomalyDeg = random.Next(360) },
            satellites = new[]
            {
                new
                {
                    name = "S",
                    count = satellites,
                    massKg = 100,
                    maxThrustN = 0.005 + (0.01 * random.NextDouble()),
                    thrustAxes = random.Next(2) == 0 ? "TN" : "RTN",
                },
            },
            formations = new { start = Formation(startsM), end = Formation(endsM) },
            initialFormation = "start",
            commands = new[] { new { formation = "end", durationS = 25 * random.Next(144, 264) } },
            guidance = new { keepOutM = KeepOutM },
            errors = "none",
        });
    }

    private static object Formation(double[][] slotsM) =>
        new { slots = slotsM.Index().ToDictionary(slot => $"S{slot.Index + 1}", slot => new { positionM = slot.Item }) };

    private static double[][] Slots(Random random, int satellites)
    {
        double reachM = 7 * Math.Sqrt(satellites);
        double Within(double halfWidthM) => halfWidthM * ((2 * random.NextDouble()) - 1);
        List<Vector3D> slotsM = [];
        while (slotsM.Count < satellites)
        {
            Vector3D slotM = new(Within(reachM / 5), Within(reachM), Within(reachM));
            if (slotsM.TrueForAll(other => (other - slotM).Length > LeastGapM))
            {
                slotsM.Add(slotM);
            }
        }

        return [.. slotsM.Select(slotM => new[] { slotM.X, slotM.Y, slotM.Z })];
    }
}
