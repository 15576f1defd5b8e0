using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Checks each reference to a satellite or a formation, in any letter case, and gives all of them one spelling.
/// </summary>
internal sealed class NameCheck(Scenario scenario, LoadDiagnostics diagnostics)
{
    /// <summary>
    /// Each formation takes the spelling of the first reference to it. Its declaration is a JSON key, whose letter case carries
    /// no meaning.
    /// </summary>
    private readonly Dictionary<string, string> _formationSpellings = new(StringComparer.OrdinalIgnoreCase);

    public static Scenario Complete(Scenario scenario, LoadDiagnostics diagnostics) =>
        new NameCheck(scenario, diagnostics).Complete();

    private Scenario Complete() => scenario with
    {
        InitialFormation = ResolveFormation(scenario.InitialFormation, "initialFormation"),
        Commands = [.. scenario.Commands.Select((command, index) =>
            command with { Formation = ResolveFormation(command.Formation, $"commands[{index}].formation") })],
        FaultManagement = scenario.FaultManagement with
        {
            SafeFormation = scenario.FaultManagement.SafeFormation is { } safe
                ? ResolveFormation(safe, "faultManagement.safeFormation")
                : null,
        },
        NoThrustWindows = [.. scenario.NoThrustWindows.Select((window, index) => window.Satellite is { } name
            ? window with { Satellite = ResolveSatellite(name, $"noThrustWindows[{index}].satellite") }
            : window)],
        Orders = [.. scenario.Orders.Select((order, index) => order.Satellite is { } name
            ? order with { Satellite = ResolveSatellite(name, $"orders[{index}].satellite") }
            : order)],
        Faults = [.. scenario.Faults.Select((fault, index) => CompleteFault(fault, $"faults[{index}]"))],
        Dispersions =
            scenario.Dispersions with { Fault = scenario.Dispersions.Fault is { } drawn ? CompleteFaultDispersion(drawn) : null },

        // Last, when every reference has been seen.
        Formations = [.. scenario.Formations.Select(formation =>
            formation with { Name = _formationSpellings.GetValueOrDefault(formation.Name, formation.Name) })],
    };

    private FaultSpec CompleteFault(FaultSpec fault, string path)
    {
        fault = fault with { Satellite = ResolveSatellite(fault.Satellite, $"{path}.satellite") };
        if (diagnostics.AreValid(path, "satellites") && !diagnostics.HasReachedLimit)
        {
            SatelliteSpec satellite = scenario.Satellites[scenario.SatelliteIndex(fault.Satellite)];
            BodyAxes fitted = satellite.ThrustAxes;
            SteeredThrusterCheck.CheckFault(fault, satellite, path, diagnostics);
            if (fault.Axis != FaultSpec.DefaultAxis(fault.Kind) && (fault.Axis & fitted) == BodyAxes.None)
            {
                diagnostics.AddError(
                    $"{path}.axis",
                    $"{UserText.Quote(fault.Satellite)} has no thruster there; its axes are {AxisLetters.Of(fitted)}.");
            }
        }

        return fault;
    }

    private FaultDispersionSpec CompleteFaultDispersion(FaultDispersionSpec fault)
    {
        if (fault.Kinds.IsEmpty)
        {
            diagnostics.AddError("dispersions.fault.kinds", "at least one kind is needed.");
        }

        return fault with
        {
            Satellites = fault.Satellites.IsEmpty
                ? [.. scenario.Satellites.Select(satellite => satellite.Name)]
                : [.. fault.Satellites.Select((name, index) => ResolveSatellite(name, $"dispersions.fault.satellites[{index}]"))],
        };
    }

    private string ResolveSatellite(string name, string path) => diagnostics.HasValidSatelliteNames()
        ? FindDeclaredName(name, [.. scenario.Satellites.Select(satellite => satellite.Name)], "satellite", path, diagnostics)
            ?? name
        : name;

    private string ResolveFormation(string name, string path)
    {
        if (!scenario.Formations.IsEmpty)
        {
            FindDeclaredName(name, [.. scenario.Formations.Select(formation => formation.Name)], "formation", path, diagnostics);
        }

        _formationSpellings.TryAdd(name, name);
        return _formationSpellings[name];
    }

    /// <summary>The name as it is declared, or null after adding a problem.</summary>
    public static string? FindDeclaredName(
        string name, string[] declared, string subject, string path, LoadDiagnostics diagnostics)
    {
        string? match = Array.Find(declared, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (match is null && !diagnostics.HasReachedLimit && diagnostics.AreValid(path))
        {
            diagnostics.AddError(
                path, $"there is no {subject} {UserText.Quote(name)}. {UserText.SuggestAlternatives(name, declared)}");
        }

        return match;
    }
}
