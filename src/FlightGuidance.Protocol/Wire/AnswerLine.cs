using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Frames;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Wire;

/// <summary>An event, and the same in words.</summary>
internal readonly record struct WireEvent(FlightEvent Event, string Description);

/// <summary>Flight code's line of each second: a <see cref="CommandFrame"/>, the mode and the events.</summary>
internal sealed record AnswerLine(long Tick, FlightMode Mode, CommandFrame Frame, WireEvent[] Events)
{
    private const string Error = "error";

    /// <summary>False if flight code left the attitude out, and so leaves it to the scenario.</summary>
    public bool HasAttitude { get; init; } = true;

    /// <summary>Each satellite's thrust on the inertial axes, or none. It only helps a simulator, and is never read.</summary>
    public Vector3D[] ThrustsInertialN { get; init; } = [];

    /// <summary>What flight code believes of each satellite, if the simulator asked; else none.</summary>
    public SatelliteTelemetry[] Estimates { get; init; } = [];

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
        CommandFrame frame = FrameFields.Commands.ReadWire(line, new(terms, tick));
        WireEvent[] events = line.Optional("events")?.List(each => ReadEvent(each, tick, mode, terms), 0, int.MaxValue) ?? [];
        return new(tick, mode, frame, events)
        {
            HasAttitude = line.Optional(FrameFields.Attitude) is not null,
            OutOfService = line.Optional("outOfService")?.List(terms.Satellite, 0, terms.Satellites.Length) ?? [],
        };
    }

    /// <summary>What a bad line gets in place of an answer.</summary>
    public static void WriteError(Utf8JsonWriter json, string message) => json.WriteString(Error, message);

    public void Write(Utf8JsonWriter json, WireTerms terms)
    {
        json.WriteNumber("tick", Tick);
        json.WriteWord("mode", Mode);
        json.WriteObjects(
            FrameFields.CommandList, Enumerable.Range(0, Frame.Thrusters.Length), index => WriteCommand(json, index, terms));
        json.WriteObjects("events", Events, happened => WriteEvent(json, happened, terms));
        if (OutOfService.Length > 0)
        {
            json.WriteStartArray("outOfService");
            Array.ForEach(OutOfService, satellite => json.WriteStringValue(terms.Satellites[satellite]));
            json.WriteEndArray();
        }

        FrameFields.SharedCommands.WriteWire(json, Frame, terms);
        if (Estimates.Length > 0)
        {
            json.WriteObjects("estimates", Estimates, belief => WriteEstimate(json, belief));
        }
    }

    private void WriteCommand(Utf8JsonWriter json, int satellite, WireTerms terms)
    {
        ThrustCommand command = Frame.Thrusters.Span[satellite];
        ThrustCommandFields.All.WriteWire(json, command, terms);
        json.WriteVector("thrustInertialN", ThrustsInertialN is [] ? null : ThrustsInertialN[satellite]);
        if (terms.PulseThrustsN?[satellite] is { } fullThrustN and > 0)
        {
            bool isSteered = command.PointingBody != default;
            Vector3D meanN = isSteered ? command.ThrustBodyN.Length * BodyAxes.All.Indicator() : command.ThrustBodyN.Magnitudes();
            json.WriteVector("pulseS", meanN / fullThrustN);
        }
    }

    private static void WriteEstimate(Utf8JsonWriter json, in SatelliteTelemetry belief)
    {
        Vector3D sigmaM = belief.PositionSigmaRtnM;
        json.WriteVector("positionRtnM", belief.Estimate.PositionM);
        json.WriteVector("velocityRtnMps", belief.Estimate.VelocityMps);
        json.WriteExact("sigmaM", Math.Max(sigmaM.X, Math.Max(sigmaM.Y, sigmaM.Z)));
        json.WriteVector("positionSigmaRtnM", sigmaM);
        json.WriteVector("velocitySigmaRtnMps", belief.VelocitySigmaRtnMps);
    }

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
