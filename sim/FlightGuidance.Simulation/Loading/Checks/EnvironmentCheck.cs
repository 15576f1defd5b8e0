using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Refuses a date that the environment's models do not cover, and finds keys that it makes idle.</summary>
internal static class EnvironmentCheck
{
    public static void CheckEpoch(Scenario scenario, Instant epoch, Problems problems)
    {
        if (scenario.Environment.NeedsDate
            && problems.AreSound("environment", "epoch")
            && epoch.UtcReading.Year is < LeapSeconds.FirstYear or > Ephemeris.LastYear)
        {
            problems.Add("epoch", $"this environment is modelled for the years {LeapSeconds.FirstYear} to {Ephemeris.LastYear}, "
                + $"and the run starts at {epoch}. The environment j2 works at any date.");
        }
    }

    public static IEnumerable<string> Warnings(Scenario scenario)
    {
        EnvironmentSpec environment = scenario.Environment;
        string Names(Func<SatelliteSpec, bool> isMeant) =>
            string.Join(", ", scenario.Satellites.Where(isMeant).Select(satellite => UserText.Quote(satellite.Name)));

        if (environment.Atmosphere != AtmosphereModel.None && Names(satellite => satellite.DragAreaM2 == 0) is [_, ..] undragged)
        {
            yield return $"dragAreaM2 is 0 for {undragged}, so the atmosphere has no effect there.";
        }

        if (environment.SolarPressure && Names(satellite => satellite.SolarAreaM2 == 0) is [_, ..] unlit)
        {
            yield return $"solarAreaM2 is 0 for {unlit}, so solar pressure has no effect there.";
        }

        if (environment.GravityDegree is not null && scenario.Gravity != new GravitySpec())
        {
            yield return "gravity sets only the onboard model, as the truth has EGM96.";
        }

        // A preset's own values give way without a word.
        UnmodelledForceSpec forces = scenario.Errors.Forces;
        UnmodelledForceSpec preset = scenario.Errors.Preset == ErrorPreset.Harsh ? ErrorSpec.Harsh.Forces : new();
        static bool IsOwn(double value, double presetValue) => value != 0 && value != presetValue;

        if (environment.GravityDegree is not null && (IsOwn(forces.J3, preset.J3) || IsOwn(forces.J4, preset.J4)))
        {
            yield return "errors.forces.j3 and j4 are not added to the truth, as it has EGM96.";
        }

        if (IsOwn(forces.DifferentialDragMps2, preset.DifferentialDragMps2) && Names(environment.Drags) is [_, ..] dragged)
        {
            yield return $"errors.forces.differentialDragMps2 is not added for {dragged}, whose drag comes from the atmosphere.";
        }
    }
}
