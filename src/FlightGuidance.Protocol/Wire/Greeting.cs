using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Wire;

/// <summary>The first line, from flight code.</summary>
/// <param name="Satellites">The names, in the order of every list.</param>
/// <param name="Initial">Their nominal states at tick 0.</param>
/// <param name="Sensors">What the readings are to hold.</param>
/// <param name="Reference">The state at tick 0 of the point from which position sensors measure.</param>
internal sealed record Greeting(string[] Satellites, InertialState[]? Initial, SensorKind? Sensors, InertialState? Reference)
{
    public const int Protocol = 1;

    public static Greeting Of(FlightDefinition definition)
    {
        FlightConfiguration configuration = definition.Configuration;
        RtnFrame frame = new(configuration.ReferenceOrbit, configuration.Gravity);
        return new(
            [.. definition.SatelliteNames],
            [.. configuration.Formations[configuration.InitialFormation].Slots
                .Select(slot => frame.ToInertial(slot.StateAt(frame.Origin, configuration.Gravity)))],
            configuration.Navigation.Sensors,
            frame.Origin);
    }

    public static Greeting Read(WireValue line)
    {
        if (line["protocol"].Whole() != Protocol)
        {
            throw line["protocol"].Expected($"{Protocol}");
        }

        string[] names = line["satellites"].List(name => name.Text(), 0, int.MaxValue);
        return new(
            names,
            line.Optional("initial")?.List(state => state.State(), names.Length, names.Length),
            line.Optional("sensors")?.Word<SensorKind>(),
            line.Optional("reference")?.State());
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("protocol", Protocol);
        json.WriteStartArray("satellites");
        Array.ForEach(Satellites, json.WriteStringValue);
        json.WriteEndArray();
        if (Initial is not null)
        {
            json.WriteObjects("initial", Initial, state => json.WriteState(state));
        }

        if (Sensors is { } sensors)
        {
            json.WriteWord("sensors", sensors);
        }

        json.WriteState("reference", Reference);
    }
}
