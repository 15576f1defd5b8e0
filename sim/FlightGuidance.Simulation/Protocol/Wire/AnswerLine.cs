using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Protocol.Wire;

/// <summary>One satellite's command, and the same thrust on the inertial axes.</summary>
internal readonly record struct WireCommand(ThrustCommand Command, Vector3D? ThrustInertialN);

/// <summary>An event, and the same in words.</summary>
internal readonly record struct WireEvent(FlightEvent Event, string Description);

/// <summary>Flight code's line of each second: a <see cref="CommandFrame"/>, the mode and the events.</summary>
internal sealed record AnswerLine(
    long Tick, FlightMode Mode, WireCommand[] Commands, WireEvent[] Events, Attitude? Attitude, InertialState? Reference)
{
    private const string Error = "error";

    /// <summary>The satellites on whose thrust flight code does not rely.</summary>
    public int[] OutOfService { get; init; } = [];

    /// <exception cref="BadLineException">Also if the line is flight code's refusal of the one before.</exception>
    public static AnswerLine Read(WireValue line, WireTerms terms)
    {
        if (line.Optional(Error) is { } error)
        {
            throw new BadLineException($"Flight code refused the line: {error.Text()}");
        }

        (long tick, FlightMode mode) = (line["tick"].Whole(), line["mode"].Word<FlightMode>());
        return new(
            tick,
            mode,
            line["commands"].List(ReadCommand, terms.Satellites.Length, terms.Satellites.Length),
            line.Optional("events")?.List(happened => ReadEvent(happened, tick, mode, terms), 0, int.MaxValue) ?? [],
            line.Optional("attitude") is { } axes
                ? new Attitude(axes["xAxisRtn"].Vector(), axes["yAxisRtn"].Vector(), axes["zAxisRtn"].Vector())
                : null,
            line.Optional("reference")?.State())
        {
            OutOfService = line.Optional("outOfService")?.List(terms.Satellite, 0, terms.Satellites.Length) ?? [],
        };
    }

    /// <summary>What a bad line gets in place of an answer.</summary>
    public static void WriteError(Utf8JsonWriter json, string message) => json.WriteString(Error, message);

    public void Write(Utf8JsonWriter json, WireTerms terms)
    {
        json.WriteNumber("tick", Tick);
        json.WriteWord("mode", Mode);
        json.WriteObjects("commands", Commands.Index().ToArray(), entry =>
        {
            (int satellite, WireCommand command) = entry;
            json.WriteVector("thrustBodyN", command.Command.ThrustBodyN);
            json.WriteVector("thrustInertialN", command.ThrustInertialN);
            (Vector3D thrustN, Vector3D pointing) = (command.Command.ThrustBodyN, command.Command.PointingBody);
            Vector3D sizesN = pointing == default ? thrustN.Magnitudes() : thrustN.Length * BodyAxes.All.Indicator();
            json.WriteVector("pulseS", terms.PulseThrustsN?[satellite] is { } fullN and > 0 ? sizesN / fullN : null);
            json.WriteVector("pointingBody", pointing == default ? null : pointing);
            json.WriteAxesIfAny("shutOffAxes", command.Command.ShutOffAxes);
        });
        json.WriteObjects("events", Events, happened => WriteEvent(json, happened, terms));
        if (OutOfService.Length > 0)
        {
            json.WriteStartArray("outOfService");
            Array.ForEach(OutOfService, satellite => json.WriteStringValue(terms.Satellites[satellite]));
            json.WriteEndArray();
        }

        if (Attitude is { } attitude)
        {
            json.WriteStartObject("attitude");
            json.WriteVector("xAxisRtn", attitude.XAxisRtn);
            json.WriteVector("yAxisRtn", attitude.YAxisRtn);
            json.WriteVector("zAxisRtn", attitude.ZAxisRtn);
            json.WriteEndObject();
        }

        json.WriteState("reference", Reference);
    }

    private static WireCommand ReadCommand(WireValue command) => new(
        new(command["thrustBodyN"].Vector(), command.Optional("shutOffAxes")?.Axes() ?? BodyAxes.None)
        {
            PointingBody = command.Optional("pointingBody")?.Vector() ?? default,
        },
        command.Optional("thrustInertialN")?.Vector());

    private static WireEvent ReadEvent(WireValue value, long tick, FlightMode mode, WireTerms terms)
    {
        FlightEvent happened = new(
            tick,
            value["kind"].Word<FlightEventKind>(),
            value.Optional("reason")?.Word<FlightReason>() ?? default,
            value.Optional("mode")?.Word<FlightMode>() ?? mode,
            value.Optional("satellite") is { } name ? terms.Satellite(name) : -1,
            value.Optional("value")?.Number() ?? 0);
        return new(happened with { CommandId = value.Optional("id")?.Whole() }, value.Optional("description")?.Text() ?? "");
    }

    private static void WriteEvent(Utf8JsonWriter json, WireEvent worded, WireTerms terms)
    {
        FlightEvent happened = worded.Event;
        json.WriteWord("kind", happened.Kind);
        json.WriteString("satellite", happened.Satellite < 0 ? null : terms.Satellites[happened.Satellite]);
        json.WriteString("description", worded.Description);
        if (happened.CommandId is { } id)
        {
            json.WriteNumber("id", id);
        }

        json.WriteWord("reason", happened.Reason);
        json.WriteWord("mode", happened.Mode);
        json.WriteExact("value", happened.Value);
    }
}
