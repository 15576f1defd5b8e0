using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Chooses the sensors and the anchor that a scenario leaves open, and checks the anchor's name.</summary>
internal static class AnchorCheck
{
    public static Scenario Complete(Scenario scenario, LoadDiagnostics diagnostics)
    {
        if (diagnostics.SourceAt("errors.navigation.sensors") is null && scenario.Environment.Preset == EnvironmentPreset.Earth)
        {
            NavigationErrorSpec navigation = scenario.Errors.Navigation with { Sensors = SensorKind.Gnss };
            scenario = scenario with { Errors = scenario.Errors with { Navigation = navigation } };
        }

        bool isGiven = diagnostics.SourceAt("anchor") is not null;
        AnchorSpec anchor = isGiven ? WithDeclaredSatelliteName(scenario, diagnostics) : DefaultAnchor(scenario);
        if (anchor.Kind == AnchorKind.Centre && IsCentreUnderground(scenario, diagnostics))
        {
            anchor = AnchorSpec.FreeFall;
            if (isGiven)
            {
                diagnostics.AddError("anchor.kind", "the satellites start so far apart that their centre is inside the Earth, "
                    + "where it has no RTN frame. Choose freeFall or a satellite.");
            }
        }

        return scenario with { Anchor = anchor };
    }

    public static IEnumerable<string> Warnings(Scenario scenario)
    {
        if (scenario is { Anchor.Kind: AnchorKind.FreeFall, Errors.Navigation.Sensors: SensorKind.Gnss, Guidance.Enabled: true })
        {
            yield return "The anchor is freeFall, but gnss sensors do not measure that point, so a run's errors will hold all "
                + "that moves the satellites away from it. Set errors.navigation.sensors to position"
                + (scenario.Satellites.Length > 1 ? ", or anchor.kind to centre." : ".");
        }
    }

    private static AnchorSpec DefaultAnchor(Scenario scenario)
    {
        if (scenario.Satellites.FirstOrDefault(satellite => satellite.MaxThrustN == 0 || satellite.ThrustAxes == BodyAxes.None)
            is { } passive)
        {
            return new() { Kind = AnchorKind.Satellite, Satellite = passive.Name };
        }

        bool hasBaselines = scenario.Errors.Navigation.Sensors == SensorKind.Gnss && scenario.Satellites.Length > 1;
        return hasBaselines ? new() { Kind = AnchorKind.Centre } : AnchorSpec.FreeFall;
    }

    private static bool IsCentreUnderground(Scenario scenario, LoadDiagnostics diagnostics)
    {
        if (!diagnostics.HasValidOrbit() || !diagnostics.HasValidSatelliteNames()
            || !diagnostics.AreValid("formations", "initialFormation")
            || diagnostics.HasReachedLimit)
        {
            return false;
        }

        RtnState[] starts = scenario.InitialStates();
        Vector3D centreRtnM = starts.Aggregate(default(Vector3D), (sum, start) => sum + start.PositionM) / starts.Length;
        return (centreRtnM + new Vector3D(scenario.ReferenceState().PositionM.Length, 0, 0)).Length < scenario.Gravity.RadiusM;
    }

    private static AnchorSpec WithDeclaredSatelliteName(Scenario scenario, LoadDiagnostics diagnostics)
    {
        string[] names = [.. scenario.Satellites.Select(satellite => satellite.Name)];
        return scenario.Anchor.Satellite is { } name && diagnostics.HasValidSatelliteNames()
            ? scenario.Anchor with
            {
                Satellite = NameCheck.FindDeclaredName(name, names, "satellite", "anchor.satellite", diagnostics) ?? name,
            }
            : scenario.Anchor;
    }
}
