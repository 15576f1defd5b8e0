using System.Text.Json;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Onboard.Tests.Flights;

/// <summary>One fault of any kind, at any time of a change between two random formations of 2 to 12 satellites.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class RandomFaultTests
{
    /// <summary>Set it to fly that many instead of one fault of each kind.</summary>
    private const string CountVariable = "FGSIM_RANDOM_FAULTS";

    private static readonly int[] Sizes = [2, 3, 4, 2, 3, 4, 5, 6, 8, 12];

    private static readonly string[] Kinds = RandomMission.FaultsOfPoints;

    private static IEnumerable<int> Seeds => Enumerable.Range(
        0, int.TryParse(Environment.GetEnvironmentVariable(CountVariable), out int count) ? count : Kinds.Length);

    [TestCaseSource(nameof(Seeds))]
    public void NoSingleFaultBreaksTheKeepOut(int seed)
    {
        string json = ScenarioJson(seed);
        Scenario scenario = ScenarioLoader.Parse(json, ["passiveSafety.durationS=0", "outputStepS=1000"]);

        Assert.That(Flight.Of(scenario).Summary.MinDistanceM, Is.GreaterThan(scenario.Guidance.KeepOutM), json);
    }

    private static string ScenarioJson(int seed)
    {
        Random random = new(seed);
        double Between(double least, double most) => least + (random.NextDouble() * (most - least));
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

        // The first round of kinds flies the small formations, which are quick.
        int count = Sizes[seed < Kinds.Length ? seed % 3 : random.Next(Sizes.Length)];
        (double keepOutM, double massKg, double axisM) = (Between(5, 30), Between(100, 1500), Between(6.85e6, 7.6e6));
        double rateRadps = Math.Sqrt(3.986e14 / (axisM * axisM * axisM));
        (double ReachM, object Formation) Draw()
        {
            double spacingM = keepOutM * Between(1.3, 2.5);
            double radiusM = spacingM / 2 / Math.Sin(Math.PI / count);
            string kind = OneOf("line", "ring", "projectedCircular");
            return kind == "line"
                ? (spacingM * count / 2, new { generator = new { kind, spacingM } })
                : (radiusM, new { generator = new { kind, radiusM, phaseDeg = Between(0, 360) } });
        }

        ((double fromM, object from), (double toM, object to)) = (Draw(), Draw());
        double durationS = Math.Round(Math.Tau / rateRadps * Between(0.9, 1.3));

        // A few times what holds the outermost slot out of the orbit plane.
        double maxThrustN = massKg * rateRadps * rateRadps * Math.Max(fromM, toM) * Between(2.5, 5);
        double atS = Math.Round(Between(0, durationS));
        Dictionary<string, object?> fault = new()
        {
            ["kind"] = Kinds[seed % Kinds.Length],
            ["satellite"] = $"S{random.Next(count) + 1}",
            ["atS"] = atS,
            ["durationS"] = OneOf<double?>(null, null, Between(5, 3000)),
        };
        if (fault["kind"] is nameof(InjectedFault.ThrustStuck))
        {
            (fault["axis"], fault["level"]) = (OneOf("T", "N"), OneOf(1, -1));
        }

        return JsonSerializer.Serialize(new
        {
            seed,
            computers = "each",
            durationS = atS + 4000,
            referenceOrbit = new { semiMajorAxisM = axisM, inclinationDeg = Between(20, 100), meanAnomalyDeg = Between(0, 360) },
            satellites = new[] { new { name = "S", count, massKg, maxThrustN, thrustAxes = OneOf("TN", "RTN") } },
            formations = new { from, to },
            initialFormation = "from",
            commands = new[] { new { formation = "to", durationS } },
            guidance = new { keepOutM, searchStarts = 6 },
            errors = new { preset = "nominal", thrusters = new { slewRateNps = maxThrustN / 10 } },
            faults = new[] { fault },
        });
    }
}
