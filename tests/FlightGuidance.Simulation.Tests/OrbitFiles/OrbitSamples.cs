using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Tests.Scenarios;
using FlightGuidance.SpaceEnvironment.OrbitFiles;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

namespace FlightGuidance.Simulation.Tests.OrbitFiles;

internal static class OrbitSamples
{
    public static OrbitFileSettings Settings { get; } =
        new(GravityField.Earth, EnvironmentSpec.Earth.GravityDegree!.Value, KeepOutM: 10, ToleranceM: 0.01);

    public static string Ephemeris(string rows, string frame = "EME2000", string system = "UTC") =>
        $"CCSDS_OEM_VERS = 2.0\nMETA_START\nCENTER_NAME = EARTH\n"
        + $"REF_FRAME = {frame}\nTIME_SYSTEM = {system}\nMETA_STOP\n{rows}\n";

    /// <summary>The minimal scenario, with this text as its reference orbit's file.</summary>
    public static Scenario Load(string reference, params string[] overrides) => LoadWithSlot(reference, null, overrides);

    /// <summary>The same, with a file for the slot of B too.</summary>
    public static Scenario LoadWithSlot(string reference, string? slot, params string[] overrides)
    {
        using var folder = new SampleFolder();
        folder.Write("orbit.txt", reference);
        string scenario = Samples.Minimal.Replace(
            "\"mean\", \"semiMajorAxisM\": 7148137, \"inclinationDeg\": 98.48", "\"ccsds\", \"file\": \"orbit.txt\"");
        if (slot is not null)
        {
            folder.Write("slot.txt", slot);
            scenario = scenario.Replace("\"positionM\": [0, 6.5, 5.6]", "\"file\": \"slot.txt\"");
        }

        return ScenarioLoader.Load(folder.Write("scenario.json", scenario), overrides);
    }

    /// <summary>How many of the texts give a finite state. Any failure but a refusal escapes.</summary>
    public static int CountRead(IEnumerable<string> texts) => texts.Count(text =>
    {
        try
        {
            IFileOrbit orbit = OrbitFile.Parse(text)[0].Open(Settings);
            Assert.That(orbit.StateAt(orbit.DefaultEpoch, []).PositionM.IsFinite, Is.True, text);
            return true;
        }
        catch (FormatException error)
        {
            // The framework's own would name no line.
            Assert.That(error.Message, Does.Match("line [0-9]|Accepted|XML|JSON|nesting"), text);
            return false;
        }
    });
}
