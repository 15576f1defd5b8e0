using System.Text.Json.Nodes;

namespace FlightGuidance.Benchmarks;

/// <summary>
/// A seeded random scenario that mixes the product's features, and asks nothing hard of any: its slots are at least three
/// keep-outs apart, and its thrust is at least eight times what holds a slot as far out of the plane as the formation is wide.
/// </summary>
internal sealed class ComfortableScenario
{
    private const double MuM3ps2 = 3.986004418e14;

    private readonly int _seed;
    private readonly Random _random;
    private readonly int _count;
    private readonly double _semiMajorAxisM;
    private readonly double _keepOutM;
    private readonly double _spacingM;
    private readonly double _massKg;
    private readonly double _thrustN;
    private readonly bool _hasComputerOnEach;
    private readonly bool _hasBodies;

    private ComfortableScenario(int seed)
    {
        // The first draws of System.Random follow its seed closely, so neighbouring seeds are spread out.
        (_seed, _random) = (seed, new(unchecked(seed * 1_000_003)));
        _count = _random.Next(2, 6);
        _semiMajorAxisM = Chance(0.85) ? Between(6.9e6, 7.7e6) : OneOf(26_560e3, 42_164e3);
        _keepOutM = Between(5, 50);
        _spacingM = _keepOutM * Between(3, 5);
        _massKg = Between(20, 1500);
        _thrustN = _massKg * MeanMotionRadps * MeanMotionRadps * _count * _spacingM * Between(8, 25);
        (_hasComputerOnEach, _hasBodies) = (Chance(0.2), Chance(0.2));
    }

    private double MeanMotionRadps => Math.Sqrt(MuM3ps2 / Math.Pow(_semiMajorAxisM, 3));

    private double PeriodS => Math.Tau / MeanMotionRadps;

    public static string Json(int seed) => new ComfortableScenario(seed).Scenario().ToJsonString(new() { WriteIndented = true });

    private JsonObject Scenario()
    {
        (double startS, double lengthS) = (OneOf(0, Orbits(0.1, 0.3)), Orbits(0.75, 1.25));
        bool hasPassive = !_hasComputerOnEach && Chance(0.15);
        return new()
        {
            ["name"] = $"comfortable-{_seed}",
            ["seed"] = _seed,
            ["epoch"] = $"2026-{_random.Next(1, 13):00}-15T00:00:00Z",
            ["durationS"] = startS + lengthS + Orbits(0.2, 0.5),
            ["outputStepS"] = Orbits(0.01, 0.01),
            ["referenceOrbit"] = Orbit(),
            ["environment"] = OneOf<JsonNode>("j2", "earth", new JsonObject { ["atmosphere"] = "thermosphere" }),
            ["satellites"] =
                new JsonArray([.. Enumerable.Range(0, _count).Select(index => Satellite(index, hasPassive && index == 0))]),
            ["computers"] = _hasComputerOnEach ? "each" : "single",
            ["formations"] = new JsonObject { ["start"] = Formation(), ["target"] = Formation() },
            ["initialFormation"] = "start",
            ["commands"] = new JsonArray(new JsonObject
            {
                ["formation"] = "target",
                ["atS"] = startS,
                ["durationS"] = lengthS,
                ["assign"] = Chance(0.2) ? "cheapest" : "named",
                ["uplinkAtS"] = startS > 0 && Chance(0.5) ? Math.Round(startS / 2) : null,
            }),
            ["noThrustWindows"] = Chance(0.2) ? new JsonArray(Blackout(startS + Math.Round(lengthS / 2))) : null,
            ["guidance"] = new JsonObject { ["keepOutM"] = _keepOutM, ["objective"] = Chance(0.15) ? "largest" : "total" },
            ["errors"] = Errors(),
            ["onboard"] = Chance(0.3) ? new JsonObject() : null,
            ["faults"] = Chance(0.25) ? new JsonArray(Fault(startS + lengthS)) : null,
            ["requirements"] = new JsonObject
            {
                ["maxFalseAlarms"] = 0,

                // The default suits weak thrusters. A strong one cannot stop more finely than some part of a second's thrust.
                ["arrivalVelocityMps"] = Math.Max(1e-3, 0.5 * _thrustN / _massKg),
            },
            ["passiveSafety"] = new JsonObject { ["durationS"] = 0 },
        };
    }

    private JsonObject Orbit() => new()
    {
        ["semiMajorAxisM"] = _semiMajorAxisM,
        ["eccentricity"] = OneOf(0, 0.001, _semiMajorAxisM > 7.3e6 ? 0.03 : 0.002),
        ["inclinationDeg"] = OneOf(Between(0, 3), Between(20, 70), Between(96, 100)),
        ["raanDeg"] = Between(0, 360),
        ["argumentOfPerigeeDeg"] = Between(0, 360),
        ["meanAnomalyDeg"] = Between(0, 360),
    };

    private JsonObject Satellite(int index, bool isPassive)
    {
        double massKg = _massKg * Between(0.9, 1.1);
        bool isSteered = !isPassive && !_hasBodies && Chance(0.15);
        return new()
        {
            ["name"] = $"S{index + 1}",
            ["massKg"] = massKg,
            ["maxThrustN"] = isPassive ? 0 : _thrustN,
            ["propulsion"] = isSteered ? "steered" : "axes",
            ["turnRateDegps"] = isSteered && !_hasComputerOnEach && Chance(0.5) ? Between(5, 20) : null,
            ["specificImpulseS"] = OneOf(70, 220, 3000),
            ["propellantKg"] = Chance(0.3) ? massKg / 10 : null,
            ["dragAreaM2"] = massKg * Between(0.006, 0.008),
            ["solarAreaM2"] = massKg * Between(0.006, 0.008),
            ["body"] = _hasBodies ? Body(massKg) : null,
        };
    }

    // A cube of a tenth of the keep-out, whose wheels could turn it round in about three minutes.
    private JsonObject Body(double massKg)
    {
        double edgeM = _keepOutM / 10;
        double inertiaKgM2 = massKg * edgeM * edgeM / 6;
        return new()
        {
            ["shape"] = new JsonObject { ["kind"] = "box", ["sizeM"] = new JsonArray(edgeM, 0.9 * edgeM, 1.1 * edgeM) },
            ["antennaM"] = new JsonArray(-edgeM / 2, 0, 0),
            ["wheels"] = new JsonObject
            {
                ["maxTorqueNm"] = 4e-4 * inertiaKgM2,
                ["maxMomentumNms"] = (0.05 * inertiaKgM2) + (0.1 * _thrustN * PeriodS),
            },
        };
    }

    private JsonObject Formation()
    {
        // The projected circle's neighbours are never nearer than those of a ring of its radius.
        double radiusM = _spacingM / (2 * Math.Sin(Math.PI / _count)) * Between(1, 1.3);
        string kind = OneOf("line", "ring", "projectedCircular");
        bool isKept = kind == "projectedCircular" && Chance(0.4);
        return new()
        {
            ["generator"] = kind == "line"
                ? new JsonObject { ["kind"] = kind, ["spacingM"] = _spacingM * Between(1, 1.3) }
                : new JsonObject { ["kind"] = kind, ["radiusM"] = radiusM, ["phaseDeg"] = Between(0, 360) },
            ["afterArrival"] = isKept ? "keep" : "holdIfPossible",
            ["window"] = isKept
                ? new JsonObject { ["roeM"] = new JsonArray([.. Enumerable.Range(0, 6).Select(_ => (JsonNode)(_keepOutM / 5))]) }
                : null,
        };
    }

    private JsonObject Blackout(double startS) =>
        new() { ["startS"] = startS, ["endS"] = startS + Orbits(0.02, 0.05), ["axes"] = OneOf("N", "all") };

    // The presets describe a thruster of 25 mN, so its least thrust, resolution and ramp are scaled to this one.
    private JsonObject Errors() => new()
    {
        ["preset"] = OneOf("none", "nominal", "nominal", "nominal", "harsh"),
        ["navigation"] = new JsonObject
        {
            ["sensors"] = OneOf("gnss", "position"),
            ["periodS"] = OneOf(1, 1, 1, 5),
            ["latencyS"] = OneOf<double?>(null, null, 0.4),
        },
        ["thrusters"] = Chance(0.3)
            ? new JsonObject { ["model"] = OneOf("coldGas", "chemical") }
            : new JsonObject
            {
                ["minThrustN"] = _thrustN / 50,
                ["resolutionN"] = _thrustN / 2000,
                ["slewRateNps"] = _thrustN / 10,
            },
    };

    private JsonObject Fault(double untilS)
    {
        string kind = OneOf("navigationOutage", "navigationNaN", "linkLoss", "thrustLoss");
        return new()
        {
            ["kind"] = kind,
            ["satellite"] = $"S{_count}",
            ["atS"] = Math.Round(Between(0, untilS)),
            ["durationS"] = kind == "thrustLoss" ? null : Between(2, 10),
        };
    }

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private double Between(double least, double most) => least + (Math.Round(_random.NextDouble(), 3) * (most - least));

    private double Orbits(double least, double most) => Math.Round(PeriodS * Between(least, most));

    private T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
