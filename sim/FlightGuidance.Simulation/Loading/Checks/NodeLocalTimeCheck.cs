using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Turns the mean local time of the ascending node into the node's right ascension at the epoch.</summary>
internal static class NodeLocalTimeCheck
{
    private const string Path = "referenceOrbit.ascendingNodeLocalTimeH";
    private const double DegreesPerHour = 15;
    private const double NoonH = 12;

    public static Scenario Complete(Scenario scenario, LoadDiagnostics diagnostics)
    {
        if (scenario.ReferenceOrbit.AscendingNodeLocalTimeH is not { } localTimeH)
        {
            return scenario;
        }

        // Either key on the command line replaces the other in the file.
        OrbitSpec orbit = scenario.ReferenceOrbit with { AscendingNodeLocalTimeH = null };
        bool? raanIsOverride = diagnostics.SourceAt("referenceOrbit.raanDeg")?.IsOverride;
        if (raanIsOverride == diagnostics.SourceAt(Path)?.IsOverride)
        {
            diagnostics.AddError(Path, "this sets the node, and so does raanDeg. Keep one of the two.");
        }
        else if (raanIsOverride != true)
        {
            double sunDeg = double.RadiansToDegrees(SunMoonEphemeris.MeanSunRightAscensionRad(scenario.Epoch));
            orbit = orbit with { RaanDeg = (sunDeg + (DegreesPerHour * (localTimeH - NoonH)) + 720) % 360 };
        }

        return scenario with { ReferenceOrbit = orbit };
    }

    /// <summary>Refuses an epoch that came from a slot's orbit file, which is read after the node has been placed.</summary>
    public static void CheckEpoch(Scenario scenario, Instant? epochOfFiles, LoadDiagnostics diagnostics)
    {
        if (diagnostics.SourceAt(Path) is not null && epochOfFiles is { } epoch && epoch != scenario.Epoch)
        {
            diagnostics.AddError(Path, $"a local time needs the key epoch. That of the orbit files is {epoch}.");
        }
    }
}
