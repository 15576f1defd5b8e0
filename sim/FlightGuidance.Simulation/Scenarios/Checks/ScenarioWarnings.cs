namespace FlightGuidance.Simulation.Scenarios;

/// <summary>Finds keys of a valid scenario that can have no effect, which is seldom what the user meant.</summary>
internal static class ScenarioWarnings
{
    public static IEnumerable<string> Of(Scenario scenario)
    {
        foreach ((int index, FaultSpec fault) in scenario.Faults.Index().Where(entry => entry.Item.AtS > scenario.DurationS))
        {
            yield return $"faults[{index}] starts at {UserText.Number(fault.AtS)} s, after the end of the run.";
        }

        ThrusterErrorSpec thrusters = scenario.Errors.Thrusters;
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
}
