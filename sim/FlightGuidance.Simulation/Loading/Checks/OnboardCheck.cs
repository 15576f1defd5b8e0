using System.Buffers;
using System.Text;
using System.Text.Json;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Format;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Reads the onboard block. Its parts are laid over the scenario's own, so it is read last, when those are complete.
/// </summary>
internal static class OnboardCheck
{
    private const string Path = "onboard";

    private static readonly RecordFormat Format = new(typeof(OnboardSpec));

    /// <summary>Takes the block out of the source. A block that is given twice stays, for the reader to refuse.</summary>
    public static SourceValue? TakeBlock(SourceValue root)
    {
        if (root.Children.FindAll(member => member.IsNamed(Path)) is not [{ Kind: not JsonValueKind.Null } block])
        {
            return null;
        }

        root.Children.RemoveAll(member => member.IsNamed(Path));
        return block;
    }

    public static Scenario Complete(Scenario scenario, SourceValue block, LoadDiagnostics diagnostics)
    {
        block = block with { Children = block.Children.ConvertAll(part => WithOwnValues(part, scenario)) };
        OnboardSpec defaults = new() { Start = StartKnowledge.Measured, KnowsDispersions = false };
        diagnostics.RecordSource(Path, block);
        if (Format.Read(block, Path, diagnostics, defaults) is not OnboardSpec onboard || !diagnostics.AreValid(Path))
        {
            return scenario;
        }

        if (onboard.Errors is { } errors && errors.Navigation.Sensors != scenario.Errors.Navigation.Sensors)
        {
            diagnostics.AddError(
                $"{Path}.errors.navigation.sensors", "flight code must be told the sensors that it has. Leave this key out.");
        }

        scenario = scenario with
        {
            Onboard = onboard with { Satellites = [.. onboard.Satellites.Select(told => Check(told, scenario, diagnostics))] },
        };
        CheckOrbit(scenario, diagnostics);
        return scenario;
    }

    private static SourceValue WithOwnValues(SourceValue part, Scenario scenario)
    {
        if (part.IsNamed("errors") && part.Kind is JsonValueKind.Object or JsonValueKind.String)
        {
            SourceValue given = part.Kind == JsonValueKind.Object
                ? part
                : part with { Kind = JsonValueKind.Object, Children = [part with { Name = RecordFormat.PresetKey }] };
            return LayOver(SourceOf(ErrorsUnder(given, scenario.Errors)), given);
        }

        // An orbit of another kind has other keys, so it stands by itself.
        bool isOwnKind = part.Member("kind")?.IsWord($"{scenario.ReferenceOrbit.Kind}") ?? true;
        return part.IsNamed("referenceOrbit") && isOwnKind ? LayOver(SourceOf(scenario.ReferenceOrbit), part) : part;
    }

    // A preset says how large the errors are, not what hardware is flown.
    private static ErrorSpec ErrorsUnder(SourceValue given, ErrorSpec own)
    {
        if (given.Member(RecordFormat.PresetKey) is not { Kind: JsonValueKind.String } name
            || new RecordFormat(typeof(ErrorSpec)).Read(name, "", new("")) is not ErrorSpec preset)
        {
            return own;
        }

        return preset with
        {
            Navigation = preset.Navigation with { Sensors = own.Navigation.Sensors, PeriodS = own.Navigation.PeriodS },
            Thrusters = own.Thrusters with
            {
                ScaleError = preset.Thrusters.ScaleError,
                Noise = preset.Thrusters.Noise,
                MisalignmentDeg = preset.Thrusters.MisalignmentDeg,
                OffsetM = preset.Thrusters.OffsetM,
            },
        };
    }

    private static SourceValue SourceOf(object record)
    {
        ArrayBufferWriter<byte> json = new();
        using (Utf8JsonWriter writer = new(json))
        {
            new RecordFormat(record.GetType()).Write(writer, record);
        }

        return SourceParser.Parse(Encoding.UTF8.GetString(json.WrittenSpan), Path);
    }

    /// <summary>The given value, with each member that it leaves out taken from the scenario's own, at any depth.</summary>
    private static SourceValue LayOver(SourceValue? own, SourceValue given)
    {
        if (own?.Kind != JsonValueKind.Object || given.Kind != JsonValueKind.Object)
        {
            return given;
        }

        List<SourceValue> members = given.Children.FindAll(member => member.Kind != JsonValueKind.Null);
        return given with
        {
            Children =
            [
                .. members.Select(member => LayOver(own.Member(member.Name), member)),
                .. own.Children.Where(member => !members.Exists(other => other.IsNamed(member.Name))),
            ],
        };
    }

    private static OnboardSatelliteSpec Check(OnboardSatelliteSpec told, Scenario scenario, LoadDiagnostics diagnostics)
    {
        string path = LoadDiagnostics.JoinPath($"{Path}.satellites", told.Name);
        string[] names = [.. scenario.Satellites.Select(satellite => satellite.Name)];
        if (NameCheck.FindDeclaredName(told.Name, names, "satellite", path, diagnostics) is not { } name)
        {
            return told;
        }

        SatelliteSpec own = scenario.Satellites[scenario.SatelliteIndex(name)];
        if ((told.PropellantKg ?? own.PropellantKg) >= (told.MassKg ?? own.MassKg))
        {
            diagnostics.AddError(path, "the propellant is part of the mass, so propellantKg must be less than massKg.");
        }

        if (told.MaxThrustN is { } thrustN && (thrustN == 0) != (own.MaxThrustN == 0))
        {
            diagnostics.AddError($"{path}.maxThrustN", "flight code must know whether a satellite has thrusters at all.");
        }

        if (told.Body is not null && own.Body is null)
        {
            diagnostics.AddError($"{path}.body", $"{UserText.Quote(name)} has no body.");
        }
        else if (told.Body?.InertiaKgM2 is { } inertia && BodyCheck.InertiaError(inertia) is { } error)
        {
            diagnostics.AddError($"{path}.body.inertiaKgM2", error);
        }

        return told with { Name = name };
    }

    private static void CheckOrbit(Scenario scenario, LoadDiagnostics diagnostics)
    {
        const string OrbitPath = $"{Path}.referenceOrbit";
        switch (scenario.Onboard.ReferenceOrbit)
        {
            case { Kind: OrbitKind.Ccsds or OrbitKind.Tle }:
                diagnostics.AddError($"{OrbitPath}.kind", "only the true orbit can come from a file. Give elements or a state.");
                break;
            case { AscendingNodeLocalTimeH: not null }:
                diagnostics.AddError($"{OrbitPath}.ascendingNodeLocalTimeH", "only the true orbit has this key. Give raanDeg.");
                break;
            case { } orbit:
                OrbitCheck.CheckRange(orbit, scenario.Gravity, OrbitPath, diagnostics);
                break;
        }
    }
}
