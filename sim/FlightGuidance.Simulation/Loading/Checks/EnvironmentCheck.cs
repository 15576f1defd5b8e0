using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Refuses a date that the environment's models do not cover, and warns of keys that have no effect in the chosen environment.
/// </summary>
internal static class EnvironmentCheck
{
    public static void CheckEpoch(Scenario scenario, LoadDiagnostics diagnostics)
    {
        if ((scenario.Environment.NeedsDate || scenario.HasBodies)
            && diagnostics.AreValid("environment", "epoch")
            && scenario.Epoch.UtcReading.Year is < LeapSeconds.FirstYear or > SunMoonEphemeris.LastYear)
        {
            diagnostics.AddError(
                "epoch", $"this environment is modelled for the years {LeapSeconds.FirstYear} to {SunMoonEphemeris.LastYear}, "
                + $"and the run starts at {scenario.Epoch}. The environment j2 works at any date, if no satellite has a body.");
        }
    }

    public static IEnumerable<string> Warnings(Scenario scenario)
    {
        EnvironmentSpec environment = scenario.Environment;
        string Names(Func<SatelliteSpec, bool> predicate) =>
            string.Join(", ", scenario.Satellites.Where(predicate).Select(satellite => UserText.Quote(satellite.Name)));

        if (environment.Atmosphere != AtmosphereModel.None && Names(satellite => satellite.DragAreaM2 == 0) is [_, ..] undragged)
        {
            yield return $"dragAreaM2 is 0 for {undragged}, so the atmosphere has no effect there.";
        }

        if (environment.SolarPressure && Names(satellite => satellite.SolarAreaM2 == 0) is [_, ..] unlit)
        {
            yield return $"solarAreaM2 is 0 for {unlit}, so solar pressure has no effect there.";
        }

        Instant end = scenario.Epoch.Plus(scenario.KnownDurationS() + scenario.PassiveSafety.DurationS);
        if (environment.NeedsDate && end.UtcReading.Year > SunMoonEphemeris.LastYear)
        {
            yield return $"This environment is modelled for the years {LeapSeconds.FirstYear} to {SunMoonEphemeris.LastYear}, "
                + $"and the run with its passive drift goes on until {end}. The Sun, the Moon and the Earth's orientation are "
                + "extrapolated there, with an accuracy that has not been measured.";
        }

        if (environment.HarrisPriesterExponent is not null && environment.Atmosphere != AtmosphereModel.HarrisPriester)
        {
            yield return "environment.harrisPriesterExponent changes nothing, as the atmosphere is not harrisPriester.";
        }

        if (environment.GravityDegree is not null && scenario.Gravity != new GravitySpec())
        {
            yield return "gravity sets only the onboard model, as the truth has EGM96.";
        }

        // Warn only of values that the user set, and not of those that came with the error preset.
        UnmodelledForceSpec forces = scenario.Errors.Forces;
        UnmodelledForceSpec preset = scenario.Errors.Preset == ErrorPreset.Harsh ? ErrorSpec.Harsh.Forces : new();
        static bool IsUserValue(double value, double presetValue) => value != 0 && value != presetValue;

        if (environment.GravityDegree is not null && (IsUserValue(forces.J3, preset.J3) || IsUserValue(forces.J4, preset.J4)))
        {
            yield return "errors.forces.j3 and j4 are not added to the truth, as it has EGM96.";
        }

        if (IsUserValue(forces.DifferentialDragMps2, preset.DifferentialDragMps2)
            && Names(environment.ExertsDragOn) is [_, ..] dragged)
        {
            yield return $"errors.forces.differentialDragMps2 is not added for {dragged}, whose drag comes from the atmosphere.";
        }
    }
}
