using System.Collections.Immutable;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Resolves the names in pointing cones and corridors, and refuses the keys and faults that need a body which is not there.
/// </summary>
internal sealed class BodyUseCheck(Scenario scenario, LoadDiagnostics diagnostics)
{
    private readonly string[] _satellites = [.. scenario.Satellites.Select(satellite => satellite.Name)];
    private readonly string[] _formations = [.. scenario.Formations.Select(formation => formation.Name)];

    /// <param name="scenario">With its satellites expanded, and its other names resolved.</param>
    /// <param name="declared">The satellites as the file lists them, where one entry may stand for several.</param>
    /// <param name="diagnostics">Takes the errors.</param>
    public static Scenario Complete(Scenario scenario, ImmutableArray<SatelliteSpec> declared, LoadDiagnostics diagnostics) =>
        diagnostics.AreValid("satellites") ? new BodyUseCheck(scenario, diagnostics).Complete(declared) : scenario;

    public static IEnumerable<string> Warnings(Scenario scenario)
    {
        foreach (SatelliteSpec satellite in scenario.Satellites)
        {
            if (satellite.Body is { Wheels: null, TorquerAm2: > 0 })
            {
                yield return $"torquerAm2 changes nothing for {UserText.Quote(satellite.Name)}, which has no wheels to unload.";
            }
        }
    }

    private Scenario Complete(ImmutableArray<SatelliteSpec> declared)
    {
        CheckKeys();
        CheckFaults();

        int[] entries = [.. declared.SelectMany((satellite, entry) => Enumerable.Repeat(entry, satellite.Count ?? 1))];
        return scenario with
        {
            Satellites = [.. scenario.Satellites.Select((satellite, index) => CompleteCones(satellite, entries[index]))],
            Commands = [.. scenario.Commands.Select((command, index) => command.Corridor is { } corridor
                ? command with { Corridor = CompleteCorridor(corridor, $"commands[{index}].corridor") }
                : command)],
        };
    }

    private void CheckKeys()
    {
        bool hasWheels = scenario.Satellites.Any(satellite => satellite.Body?.Wheels is not null);
        RequirementSpec limits = scenario.Requirements;
        Need("guidance.clearanceM", scenario.Guidance.ClearanceM is not null, scenario.HasBodies, "a body");
        Need("guidance.avoidPlumes", scenario.Guidance.AvoidPlumes, scenario.HasPlumes, "body.plumeHalfAngleDeg");
        Need("requirements.minClearanceM", limits.MinClearanceM is not null, scenario.HasBodies, "a body");
        Need("requirements.maxEclipseS", limits.MaxEclipseS is not null, scenario.HasBodies, "a body");
        Need("requirements.maxPlumeS", limits.MaxPlumeS is not null, scenario.HasPlumes, "body.plumeHalfAngleDeg");
        Need("requirements.maxPointingErrorDeg", limits.MaxPointingErrorDeg is not null, scenario.HasBodies, "a body");
        Need("requirements.maxWheelMomentumShare", limits.MaxWheelMomentumShare is not null, hasWheels, "body.wheels");

        void Need(string path, bool isGiven, bool isPresent, string what)
        {
            if (isGiven && !isPresent)
            {
                diagnostics.AddError(path, $"this needs a satellite with {what}, and there is none.");
            }
        }
    }

    private void CheckFaults()
    {
        foreach ((int index, FaultSpec fault) in scenario.Faults.Index())
        {
            CheckFault(fault.Kind, fault.Satellite, $"faults[{index}]", "kind");
        }

        if (scenario.Dispersions.Fault is { } drawn)
        {
            foreach (InjectedFault kind in drawn.Kinds)
            {
                foreach (string satellite in drawn.Satellites)
                {
                    CheckFault(kind, satellite, "dispersions.fault", "kinds");
                }
            }
        }
    }

    private void CheckFault(InjectedFault kind, string satellite, string path, string key)
    {
        if (!FaultSpec.NeedsBody(kind) || !diagnostics.AreValid(path))
        {
            return;
        }

        BodySpec? body = scenario.Satellites[scenario.SatelliteIndex(satellite)].Body;
        if (kind == InjectedFault.AttitudeLoss && body is null)
        {
            diagnostics.AddError($"{path}.{key}", $"attitudeLoss needs a body, and {UserText.Quote(satellite)} has none.");
        }
        else if (kind == InjectedFault.WheelsDegraded && body?.Wheels is null)
        {
            diagnostics.AddError(
                $"{path}.{key}", $"wheelsDegraded needs a body with wheels, and {UserText.Quote(satellite)} has none.");
        }
    }

    private SatelliteSpec CompleteCones(SatelliteSpec satellite, int entry) => satellite.Body is { } body
        ? satellite with
        {
            Body = body with
            {
                Pointing = [.. body.Pointing.Select(
                    (cone, index) => CompleteCone(cone, satellite.Name, $"satellites[{entry}].body.pointing[{index}]"))],
            },
        }
        : satellite;

    private PointingSpec CompleteCone(PointingSpec cone, string owner, string path)
    {
        string[] targets = [PointingSpec.Sun, PointingSpec.Earth, .. _satellites];
        string target = Resolve(cone.Target, targets, "target", $"{path}.target");
        if (targets.Count(name => name.Equals(target, StringComparison.OrdinalIgnoreCase)) > 1)
        {
            diagnostics.AddError($"{path}.target", $"a satellite is named {UserText.Quote(target)} too. Rename the satellite.");
        }
        else if (target == owner)
        {
            diagnostics.AddError($"{path}.target", $"{UserText.Quote(owner)} cannot point at itself.");
        }

        return cone with
        {
            Target = target,
            Formations = _formations is [] ? cone.Formations
                : [.. cone.Formations.Select(
                    (name, index) => Resolve(name, _formations, "formation", $"{path}.formations[{index}]"))],
        };
    }

    private CorridorSpec CompleteCorridor(CorridorSpec corridor, string path)
    {
        corridor = corridor with
        {
            Satellite = Resolve(corridor.Satellite, _satellites, "satellite", $"{path}.satellite"),
            About = Resolve(corridor.About, _satellites, "satellite", $"{path}.about"),
        };
        BodyCheck.CheckDirection(corridor.AxisRtn, $"{path}.axisRtn", diagnostics);
        if (corridor.About == corridor.Satellite && diagnostics.AreValid($"{path}.satellite", $"{path}.about"))
        {
            diagnostics.AddError($"{path}.about", "the apex must be at another satellite than the one that stays in the cone.");
        }

        return corridor;
    }

    private string Resolve(string name, string[] declared, string subject, string path) =>
        NameCheck.FindDeclaredName(name, declared, subject, path, diagnostics) ?? name;
}
