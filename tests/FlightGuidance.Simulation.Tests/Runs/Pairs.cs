using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Tests.Runs;

/// <summary>A passive satellite A at the reference, and B with thrusters, on any orbit.</summary>
internal static class Pairs
{
    public const double MuM3ps2 = 3.986004418e14;
    public const double LowAxisM = 7e6;

    public static double RateRadps(double axisM) => Math.Sqrt(MuM3ps2 / (axisM * axisM * axisM));

    /// <summary>The slot is the JSON of B's in the formation "from".</summary>
    public static Scenario With(string slot, params string[] overrides) => ScenarioLoader.Parse(
        $$"""
        {
          "referenceOrbit": { "semiMajorAxisM": 7e6, "inclinationDeg": 60 },
          "satellites": [
            { "name": "A", "massKg": 150, "maxThrustN": 0 },
            { "name": "B", "massKg": 150, "maxThrustN": 1, "specificImpulseS": 60 }
          ],
          "formations": { "from": { "slots": { "A": { "positionM": [0, 0, 0] }, "B": {{slot}} } } },
          "initialFormation": "from",
          "guidance": { "keepOutM": 50, "searchStarts": 3 },
          "outputStepS": 600,
          "passiveSafety": { "durationS": 0 }
        }
        """,
        overrides);

    /// <summary>The overrides that command B to another slot.</summary>
    public static string[] To(string slot, int durationS) =>
    [
        $$"""formations.to={ "slots": { "A": { "positionM": [0, 0, 0] }, "B": {{slot}} } }""",
        $$"""commands=[{ "formation": "to", "durationS": {{durationS}} }]""",
    ];
}
