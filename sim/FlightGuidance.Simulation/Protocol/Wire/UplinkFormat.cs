using System.Text.Json;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Protocol.Wire;

/// <summary>An uplink on the wire. Only its form is checked here: an unknown name or kind is flight code's to refuse.</summary>
internal static class UplinkFormat
{
    private const UplinkKind UnknownKind = (UplinkKind)(-1);

    public static Uplink Read(WireValue value, long tick, WireTerms terms)
    {
        UplinkKind kind =
            value.Optional("kind") is { } word ? word.WordIfKnown<UplinkKind>() ?? UnknownKind : UplinkKind.Formation;
        Uplink uplink = new(value["id"].Whole(), kind);
        return kind switch
        {
            UplinkKind.Formation => uplink with
            {
                Formation = value["formation"].IndexIn(terms.Formations),
                AtS = value.Optional("atS")?.Number() ?? tick,
                DurationS = value.Optional("durationS")?.Number() ?? terms.DefaultCommandS,
                SlewStartS = value.Optional("slewStartS")?.Number() ?? 0,
                SlewDurationS = value.Optional("slewDurationS")?.Number() ?? 0,
            },
            UplinkKind.Cancel => uplink with { Command = value["command"].Whole() },
            UplinkKind.OutOfService or UplinkKind.InService =>
                uplink with { Satellite = value["satellite"].IndexIn(terms.Satellites) },
            _ => uplink,
        };
    }

    public static void Write(Utf8JsonWriter json, in Uplink uplink, WireTerms terms)
    {
        json.WriteNumber("id", uplink.Id);
        json.WriteWord("kind", uplink.Kind);
        if (uplink.Kind == UplinkKind.Formation)
        {
            json.WriteString("formation", terms.Formations[uplink.Formation]);
            json.WriteExact("atS", uplink.AtS);
            json.WriteExact("durationS", uplink.DurationS);
            json.WriteExact("slewStartS", uplink.SlewStartS);
            json.WriteExact("slewDurationS", uplink.SlewDurationS);
        }
        else if (uplink.Kind == UplinkKind.Cancel)
        {
            json.WriteNumber("command", uplink.Command);
        }
        else if (uplink.Kind is UplinkKind.OutOfService or UplinkKind.InService)
        {
            json.WriteString("satellite", terms.Satellites[uplink.Satellite]);
        }
    }
}
