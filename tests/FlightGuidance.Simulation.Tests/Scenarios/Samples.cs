using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Scenarios;

internal static class Samples
{
    /// <summary>Only the required keys. Tests count on its line numbers.</summary>
    public const string Minimal = """
        {
          "referenceOrbit": { "kind": "mean", "semiMajorAxisM": 7148137, "inclinationDeg": 98.48 },
          "satellites": [
            { "name": "A", "massKg": 1300, "maxThrustN": 0.025, "thrustAxes": "TN" },
            { "name": "B", "massKg": 1200, "maxThrustN": 0.025 }
          ],
          "formations": {
            "near": { "slots": { "B": { "positionM": [0, 6.5, 5.6] }, "A": { "positionM": [0, 0, -5.6] } } },
            "far": { "generator": { "kind": "line", "spacingM": 50 } }
          },
          "initialFormation": "near",
          "guidance": { "keepOutM": 10 }
        }
        """;

    /// <summary>Overrides that give every sort of key a value other than its default.</summary>
    public static readonly string[] Elaborate =
    [
        "name=Café </script> \"x\"", "seed=9007199254740993", "epoch=2031-05-06T07:08:09.1234567+02:00",
        "errors=harsh", "errors.navigation.latencyS=3", "formations.far.attitude={\"yawDeg\": 0.1}",
        """formations.orbit={"generator": {"kind": "projectedCircular", "radiusM": 33.3, "phaseDeg": 7}}""",
        "formations.orbit.afterArrival=drift",
        """commands=[{"atS": 9000, "formation": "orbit", "durationS": "shortest"}, {"formation": "far", "slewDurationS": 60}]""",
        """noThrustWindows=[{"startS": 1, "endS": 2.5, "axes": "N", "satellite": "b"}]""",
        """faults=[{"kind": "thrustStuck", "satellite": "A", "level": -0.5}]""",
        """faults[1]={"kind": "navigationJump", "satellite": "B", "durationS": 9}""",
        """dispersions={"massFactor": [0.9, 1.1], "initialPositionM": 0.1, "fault": {"atS": [0, 100]}}""",
        "faultManagement.safeFormation=far", "requirements.maxFalseAlarms=0",
    ];

    /// <summary>The root of the checkout.</summary>
    public static string Repository { get; } = FindRepository(new(TestContext.CurrentContext.TestDirectory));

    public static Scenario With(params string[] overrides) => ScenarioLoader.Parse(Minimal, overrides);

    public static string Refusal(Action load) => Assert.Throws<BadInputException>(load)!.Message;

    private static string FindRepository(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "FlightGuidance.sln")) ? folder.FullName : FindRepository(folder.Parent!);
}

/// <summary>A folder for one test's files.</summary>
internal sealed class SampleFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fgsim-scenario-");

    public string Write(string name, byte[] content)
    {
        string path = Path.Combine(_folder.FullName, name);
        File.WriteAllBytes(path, content);
        return path;
    }

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public void Dispose() => _folder.Delete(recursive: true);
}
