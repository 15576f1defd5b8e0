using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Tests.Bodies;

/// <summary>
/// Two free boxes, B 20 m ahead of A, on a circular orbit about a point mass. Their axes start along R, T and N.
/// </summary>
internal static class Boxes
{
    public const string Wheels = """satellites[*].body.wheels={ "maxTorqueNm": 0.1, "maxMomentumNms": 5 }""";

    public static double MeanMotionRadps { get; } = Math.Sqrt(3.986004418e14 / Math.Pow(7e6, 3));

    /// <summary>The uniform solid has the moments 100, 170 and 250 kg m².</summary>
    public static Scenario With(params string[] overrides) => ScenarioLoader.Parse(
        """
        {
          "referenceOrbit": { "semiMajorAxisM": 7e6, "inclinationDeg": 90 },
          "gravity": { "j2": 0 },
          "durationS": 100,
          "satellites": [
            { "name": "A", "massKg": 120, "maxThrustN": 0.01, "body": { "shape": { "kind": "box", "sizeM": [4, 3, 1] } } },
            { "name": "B", "massKg": 120, "maxThrustN": 0.01, "body": { "shape": { "kind": "box", "sizeM": [4, 3, 1] } } }
          ],
          "formations": {
            "line": {
              "attitude": "coldSkyPointing",
              "slots": { "A": { "positionM": [0, 0, 0] }, "B": { "positionM": [0, 20, 0] } }
            }
          },
          "initialFormation": "line",
          "guidance": { "keepOutM": 1, "enabled": false },
          "faultManagement": { "enabled": false },
          "passiveSafety": { "durationS": 0 }
        }
        """,
        overrides);
}
