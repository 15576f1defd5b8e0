using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

/// <summary>The FFLAS formation, in a scenario that tests may change without regard to the bundled ones.</summary>
internal static class Trio
{
    public const string Unguided = "guidance.enabled=false";
    public const string Nominal = "errors=nominal";

    public static Scenario With(params string[] overrides) => ScenarioLoader.Parse(
        """
        {
          "referenceOrbit": { "kind": "mean", "semiMajorAxisM": 7148137, "inclinationDeg": 98.48 },
          "satellites": [
            { "name": "A", "massKg": 1300, "maxThrustN": 0.025, "thrustAxes": "TN" },
            { "name": "B", "massKg": 1300, "maxThrustN": 0.025, "thrustAxes": "TN" },
            { "name": "C", "massKg": 1300, "maxThrustN": 0.025, "thrustAxes": "TN" }
          ],
          "formations": {
            "epm": { "slots": {
              "A": { "positionM": [0, 0, -5.6] }, "B": { "positionM": [0, 6.5, 5.6] }, "C": { "positionM": [0, -6.5, 5.6] } } },
            "cspm": { "slots": {
              "A": { "positionM": [0, 0, -5.6] }, "B": { "positionM": [0, -6.5, 5.6] }, "C": { "positionM": [0, 6.5, 5.6] } } }
          },
          "initialFormation": "epm",
          "guidance": { "keepOutM": 10, "searchStarts": 6 },
          "passiveSafety": { "durationS": 600 }
        }
        """,
        overrides);

    /// <summary>The override that commands the swap; the duration is JSON.</summary>
    public static string Swap(string durationS = "4500", string atS = "0") =>
        $$"""commands=[{ "atS": {{atS}}, "formation": "cspm", "durationS": {{durationS}} }]""";

    public static RunSummary Fly(params string[] overrides) => ClosedLoop.Run(With(overrides)).Summary;
}
