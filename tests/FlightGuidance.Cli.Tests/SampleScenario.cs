using System.Text.Json;

namespace FlightGuidance.Cli.Tests;

/// <summary>A short scenario that is quick to plan and fly: satellites on a line, of which the first moves 10 cm.</summary>
internal static class SampleScenario
{
    /// <summary>Names that would be markup, a formula, several fields, a path or one another's file.</summary>
    public static readonly string[] AwkwardNames =
        ["</script><b id=injected>", "=1+1", "a,\"b\"", "../x", "[red]%{x}&amp;", "a/b", "A_B"];

    /// <summary>Saves it in the folder and gives its path. The scenario takes the first satellite's name.</summary>
    public static string Save(TemporaryFolder folder, params string[] names)
    {
        var scenario = new
        {
            name = names[0],
            durationS = 702.5,
            referenceOrbit = new { kind = "mean", semiMajorAxisM = 7_148_137, inclinationDeg = 98.48 },
            satellites = names.Select(name => new { name, massKg = 100, maxThrustN = 0.025, thrustAxes = "RTN" }),
            formations = new { line = Line(0), moved = Line(-0.1) },
            initialFormation = "line",
            commands = new[] { new { atS = 0, formation = "moved", durationS = 600 } },
            guidance = new { keepOutM = 10, searchStarts = 1 },
            passiveSafety = new { durationS = 600 },
        };
        File.WriteAllText(folder["sample.json"], JsonSerializer.Serialize(scenario));
        return folder["sample.json"];

        object Line(double firstM) => new
        {
            slots = names.Index().ToDictionary(
                each => each.Item, each => new { positionM = new[] { 0, each.Index == 0 ? firstM : 20 * each.Index, 0 } }),
        };
    }
}
