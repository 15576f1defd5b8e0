using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Format;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Checks each reference to a satellite or a formation, in any letter case, and gives all of them one spelling.
/// </summary>
internal sealed class NameCheck(Scenario scenario, Problems problems)
{
    /// <summary>A formation's name is a key, whose case does not count, so it is spelt as its first reference is.</summary>
    private readonly Dictionary<string, string> _formationSpellings = new(StringComparer.OrdinalIgnoreCase);

    public static Scenario Complete(Scenario scenario, Problems problems) => new NameCheck(scenario, problems).Complete();

    private Scenario Complete() => scenario with
    {
        InitialFormation = Formation(scenario.InitialFormation, "initialFormation"),
        Commands = [.. scenario.Commands.Select((command, index) =>
            command with { Formation = Formation(command.Formation, $"commands[{index}].formation") })],
        FaultManagement = scenario.FaultManagement with
        {
            SafeFormation = scenario.FaultManagement.SafeFormation is { } safe
                ? Formation(safe, "faultManagement.safeFormation")
                : null,
        },
        NoThrustWindows = [.. scenario.NoThrustWindows.Select((window, index) => window.Satellite is { } name
            ? window with { Satellite = Satellite(name, $"noThrustWindows[{index}].satellite") }
            : window)],
        Orders = [.. scenario.Orders.Select((order, index) => order.Satellite is { } name
            ? order with { Satellite = Satellite(name, $"orders[{index}].satellite") }
            : order)],
        Faults = [.. scenario.Faults.Select((fault, index) => Fault(fault, $"faults[{index}]"))],
        Dispersions = scenario.Dispersions with { Fault = scenario.Dispersions.Fault is { } drawn ? DrawnFault(drawn) : null },

        // Last, when every reference has been seen.
        Formations = [.. scenario.Formations.Select(formation =>
            formation with { Name = _formationSpellings.GetValueOrDefault(formation.Name, formation.Name) })],
    };

    private FaultSpec Fault(FaultSpec fault, string path)
    {
        fault = fault with { Satellite = Satellite(fault.Satellite, $"{path}.satellite") };
        if (problems.AreSound(path, "satellites") && !problems.IsFull)
        {
            SatelliteSpec satellite = scenario.Satellites[scenario.SatelliteIndex(fault.Satellite)];
            BodyAxes fitted = satellite.ThrustAxes;
            SteeringCheck.CheckFault(fault, satellite, path, problems);
            if (fault.Axis != FaultSpec.DefaultAxis(fault.Kind) && (fault.Axis & fitted) == BodyAxes.None)
            {
                problems.Add(
                    $"{path}.axis",
                    $"{UserText.Quote(fault.Satellite)} has no thruster there; its axes are {AxesFormat.ToText(fitted)}.");
            }
        }

        return fault;
    }

    private FaultDispersionSpec DrawnFault(FaultDispersionSpec fault)
    {
        if (fault.Kinds.IsEmpty)
        {
            problems.Add("dispersions.fault.kinds", "at least one kind is needed.");
        }

        return fault with
        {
            Satellites = fault.Satellites.IsEmpty
                ? [.. scenario.Satellites.Select(satellite => satellite.Name)]
                : [.. fault.Satellites.Select((name, index) => Satellite(name, $"dispersions.fault.satellites[{index}]"))],
        };
    }

    private string Satellite(string name, string path) => problems.HasSatelliteNames()
        ? Find(name, [.. scenario.Satellites.Select(satellite => satellite.Name)], "satellite", path, problems) ?? name
        : name;

    private string Formation(string name, string path)
    {
        if (!scenario.Formations.IsEmpty)
        {
            Find(name, [.. scenario.Formations.Select(formation => formation.Name)], "formation", path, problems);
        }

        _formationSpellings.TryAdd(name, name);
        return _formationSpellings[name];
    }

    /// <summary>The name as it is declared, or null after adding a problem.</summary>
    public static string? Find(string name, string[] declared, string subject, string path, Problems problems)
    {
        string? match = Array.Find(declared, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (match is null && !problems.IsFull && problems.AreSound(path))
        {
            problems.Add(path, $"there is no {subject} {UserText.Quote(name)}. {UserText.Alternatives(name, declared)}");
        }

        return match;
    }
}
