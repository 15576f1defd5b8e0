using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Finds keys of a valid scenario that can have no effect, which is seldom what the user meant.</summary>
internal static class IneffectiveKeyWarnings
{
    public static IEnumerable<string> Of(Scenario scenario)
    {
        foreach ((int index, FaultSpec fault) in scenario.Faults.Index().Where(entry => entry.Item.AtS > scenario.DurationS))
        {
            yield return $"faults[{index}] starts at {UserText.Number(fault.AtS)} s, after the end of the run.";
        }

        if (IneffectiveThrusterKeys(scenario.Errors) is { } idle)
        {
            yield return idle;
        }

        ThrusterErrorSpec thrusters = scenario.Errors.Thrusters.WithoutUnusedLimits();
        SatelliteSpec? weak = scenario.Satellites
            .FirstOrDefault(satellite => satellite.MaxThrustN > 0 && satellite.MaxThrustN < thrusters.MinThrustN);
        if (weak is not null)
        {
            yield return $"{UserText.Quote(weak.Name)} can never fire in a run: its maxThrustN is below "
                + $"errors.thrusters.minThrustN, {UserText.Number(thrusters.MinThrustN)} N.";
        }

        if (scenario.Dispersions.ThrustErrorFactor is not null && thrusters is { ScaleError: 0, Noise: 0, MisalignmentDeg: 0 })
        {
            yield return "dispersions.thrustErrorFactor changes nothing, as there are no thrust errors to multiply.";
        }

        if (scenario.Dispersions.NavigationErrorFactor is not null && !scenario.Errors.Navigation.HasNoiseOrBias)
        {
            yield return "dispersions.navigationErrorFactor changes nothing, as there are no navigation errors to multiply.";
        }
    }

    // Warns only of values that the user set, and not of those that came with the error preset.
    private static string? IneffectiveThrusterKeys(ErrorSpec errors)
    {
        static (double, double, double, double) Throttle(ThrusterErrorSpec spec) =>
            (spec.MinThrustN, spec.ResolutionN, spec.SlewRateNps, spec.MinOnTimeS);

        ThrusterErrorSpec preset = (errors.Preset == ErrorPreset.None ? ErrorSpec.None : ErrorSpec.Nominal).Thrusters;
        return errors.Thrusters switch
        {
            { IsPulsed: false } given when given.MinPulseS != preset.MinPulseS =>
                "errors.thrusters.minPulseS changes nothing, as the model t5 is throttled.",
            { IsPulsed: true } given when Throttle(given) != Throttle(preset) && Throttle(given) != default =>
                "minThrustN, resolutionN, slewRateNps and minOnTimeS change nothing, as the thrusters are on or off.",
            _ => null,
        };
    }
}
