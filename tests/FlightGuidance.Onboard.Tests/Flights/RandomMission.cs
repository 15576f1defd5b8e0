using System.Text.Json.Nodes;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Onboard.Tests.Flights;

/// <summary>Draws a scenario's formations, hardware, commands, orders and faults together.</summary>
internal sealed class RandomMission(int seed)
{
    private const int DurationS = 7000;

    private readonly Random _random = new(seed);

    /// <summary>The kinds of fault that a satellite with no body can have.</summary>
    public static string[] FaultsOfPoints { get; } =
        [.. Enum.GetValues<InjectedFault>().Where(kind => !FaultSpec.NeedsBody(kind)).Select(kind => $"{kind}")];

    public string ToJson()
    {
        int count = _random.Next(2, 5);
        double keepOutM = Between(3, 40);
        string[] names = [.. Enumerable.Range(0, count).Select(index => $"S{index}")];
        JsonArray commands = Commands();
        return new JsonObject
        {
            ["seed"] = seed,
            ["durationS"] = DurationS,
            ["outputStepS"] = 500,
            ["passiveSafety"] = new JsonObject { ["durationS"] = 0 },
            ["environment"] = OneOf("j2", "j2", "j2", "earth"),
            ["referenceOrbit"] = new JsonObject
            {
                ["semiMajorAxisM"] = Between(6.9e6, 7.6e6),
                ["eccentricity"] = OneOf(0, 0.001, 0.01),
                ["inclinationDeg"] = Between(5, 100),
                ["meanAnomalyDeg"] = Between(0, 360),
            },
            ["satellites"] = new JsonArray(
                [.. names.Select((name, index) => Satellite(name, keepOutM, mayBePassive: index == 0))]),
            ["formations"] = new JsonObject { ["f0"] = Formation(count, keepOutM), ["f1"] = Formation(count, keepOutM) },
            ["initialFormation"] = "f0",
            ["commands"] = commands,
            ["orders"] = Several(2, () => Order(names, commands.Count)),
            ["noThrustWindows"] = Several(1, Window),
            ["guidance"] = new JsonObject { ["keepOutM"] = keepOutM, ["stepS"] = OneOf(20, 25, 60), ["searchStarts"] = 3 },
            ["faultManagement"] = new JsonObject { ["recoveryWaitS"] = 3500, ["safeFormation"] = OneOf(null, "f1") },
            ["errors"] = new JsonObject
            {
                ["preset"] = OneOf("none", "nominal", "nominal", "harsh"),
                ["thrusters"] = new JsonObject { ["commandDelayS"] = OneOf(0, 1, 2.5, 6) },
            },
            ["faults"] = Several(2, () => Fault(names)),
        }.ToJsonString();
    }

    private double Between(double least, double most) => Math.Round(least + (_random.NextDouble() * (most - least)), 1);

    private T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private JsonArray Several(int most, Func<JsonNode> draw) =>
        new([.. Enumerable.Range(0, _random.Next(most + 1)).Select(_ => draw())]);

    // From about what holds a slot one keep-out out of the plane, to twenty times that.
    private JsonObject Satellite(string name, double keepOutM, bool mayBePassive)
    {
        double massKg = Between(50, 1500);
        return new()
        {
            ["name"] = name,
            ["massKg"] = massKg,
            ["maxThrustN"] = mayBePassive
                && _random.Next(5) == 0 ? 0 : Math.Max(0.005, massKg * 1.2e-6 * keepOutM * Between(1, 20)),
            ["thrustAxes"] = OneOf("TN", "RTN"),
            ["specificImpulseS"] = OneOf(10, 220, 3000),
            ["dragAreaM2"] = massKg * Between(5, 10) / 1000,
            ["solarAreaM2"] = massKg * Between(5, 10) / 1000,
        };
    }

    private JsonObject Formation(int count, double keepOutM)
    {
        double spacingM = keepOutM * Between(1.2, 3);
        double radiusM = spacingM / 2 / Math.Sin(Math.PI / count);
        string kind = OneOf("line", "ring", "projectedCircular");
        return new()
        {
            ["afterArrival"] = OneOf("holdIfPossible", "holdIfPossible", "drift"),
            ["generator"] = kind == "line"
                ? new JsonObject { ["kind"] = kind, ["spacingM"] = spacingM }
                : new JsonObject { ["kind"] = kind, ["radiusM"] = radiusM, ["phaseDeg"] = Between(0, 360) },
        };
    }

    private JsonArray Commands()
    {
        double endS = 0;
        return Several(2, () =>
        {
            (double atS, double durationS) =
                (endS + OneOf(0, Between(0, 1500)), OneOf(Between(1, 300), Between(2000, 4500), 3000));
            endS = atS + durationS;
            return new JsonObject
            {
                ["atS"] = Math.Round(atS, 1),
                ["durationS"] = durationS,
                ["formation"] = OneOf("f0", "f1", "f1"),
                ["uplinkAtS"] = OneOf<double?>(null, null, Math.Floor(atS), Math.Floor(atS / 2)),
            };
        });
    }

    private JsonObject Order(string[] names, int commands)
    {
        string kind = OneOf(commands > 0 ? "cancel" : "abort", "abort", "outOfService", "inService");
        return new()
        {
            ["kind"] = kind,
            ["atS"] = Between(0, DurationS),
            ["command"] = kind == "cancel" ? _random.Next(commands) : null,
            ["satellite"] = kind.EndsWith("Service", StringComparison.Ordinal) ? OneOf(names) : null,
        };
    }

    private JsonObject Window()
    {
        double startS = Between(0, DurationS);
        return new() { ["startS"] = startS, ["endS"] = startS + OneOf(Between(1, 5), Between(10, 900)) };
    }

    private JsonObject Fault(string[] names) => new()
    {
        ["kind"] = OneOf(FaultsOfPoints),
        ["satellite"] = OneOf(names),
        ["atS"] = Between(0, DurationS / 2),
        ["durationS"] = OneOf<double?>(null, Between(1, 20), Between(20, 2000)),
        ["announced"] = _random.Next(4) == 0,
    };
}
