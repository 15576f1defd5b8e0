using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Expands <c>count</c>, and checks the number of satellites and that their names differ.</summary>
internal static class SatelliteCheck
{
    private const string Path = "satellites";

    /// <summary>Whether later checks can use the satellites' names, whatever else is wrong with them.</summary>
    public static bool HasValidSatelliteNames(this LoadDiagnostics diagnostics) => diagnostics.AreValid($"{Path}.name");

    public static Scenario Complete(Scenario scenario, LoadDiagnostics diagnostics)
    {
        List<SatelliteSpec> satellites = [];
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        int count = scenario.Satellites.Sum(satellite => satellite.Count ?? 1);
        if (count is 0 or > ScenarioLimits.Satellites)
        {
            if (diagnostics.HasValidSatelliteNames())
            {
                diagnostics.AddError(
                    Path, $"there are {count} satellites; at least 1 is needed, and the limit is {ScenarioLimits.Satellites}.");
            }

            return scenario;
        }

        foreach ((int index, SatelliteSpec declared) in scenario.Satellites.Index())
        {
            string namePath = $"{Path}[{index}].name";
            satellites.AddRange(Expand(SteeredThrusterCheck.Complete(declared)));
            if (diagnostics.AreValid(namePath)
                && Expand(declared).FirstOrDefault(satellite => !names.Add(satellite.Name)) is { } twin)
            {
                diagnostics.AddError(
                    namePath, $"duplicate name {UserText.Quote(twin.Name)}. Names must differ by more than letter case.");
            }

            if (declared.Count is { } copies && $"{declared.Name}{copies}".Length > ScenarioLimits.TextLength)
            {
                diagnostics.AddError(
                    namePath,
                    $"with the number that count adds, this name is over the limit of {ScenarioLimits.TextLength} characters.");
            }

            if (declared.PropellantKg >= declared.MassKg && diagnostics.AreValid($"{Path}[{index}].massKg"))
            {
                diagnostics.AddError(
                    $"{Path}[{index}].propellantKg",
                    $"this is part of massKg, so it must be less than {UserText.Number(declared.MassKg)} kg.");
            }

            SteeredThrusterCheck.CheckSatellite(declared, scenario.Computers, $"{Path}[{index}]", diagnostics);
            if (!diagnostics.AreValid(namePath, $"{Path}[{index}].count"))
            {
                diagnostics.MarkInvalid($"{Path}.name");
            }
        }

        return scenario with { Satellites = [.. satellites] };
    }

    private static IEnumerable<SatelliteSpec> Expand(SatelliteSpec declared) => declared.Count is { } count
        ? Enumerable.Range(1, count).Select(number => declared with { Name = $"{declared.Name}{number}", Count = null })
        : [declared];
}
