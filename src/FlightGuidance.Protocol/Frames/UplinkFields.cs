using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;
using static FlightGuidance.Protocol.Frames.Field<FlightGuidance.Onboard.Uplink>;
using static FlightGuidance.Protocol.Frames.Presence;
using static FlightGuidance.Protocol.Frames.ValueForms;

namespace FlightGuidance.Protocol.Frames;

/// <summary>
/// The fields of an uplink. Only their form is checked here: an unknown name or kind is flight code's to refuse.
/// </summary>
internal static class UplinkFields
{
    public static RecordFields<Uplink> All { get; } = new(
        Value("id", Whole, uplink => uplink.Id, (uplink, value) => uplink with { Id = value }, Required),
        Value("kind", KindOfUplink, uplink => uplink.Kind, (uplink, value) => uplink with { Kind = value }, Optional),
        Value(
            "formation", OrderedFormation, uplink => uplink.Formation, (uplink, value) => uplink with { Formation = value },
            Required, Of(UplinkKind.Formation)),
        Value(
            "atS", Number, uplink => uplink.AtS, (uplink, value) => uplink with { AtS = value },
            Optional, Of(UplinkKind.Formation), ifLeftOut: line => line.Tick),
        Value(
            "durationS", Number, uplink => uplink.DurationS, (uplink, value) => uplink with { DurationS = value },
            Optional, Of(UplinkKind.Formation), ifLeftOut: line => line.Terms.DefaultCommandS),
        Value(
            "slewStartS", Number, uplink => uplink.SlewStartS, (uplink, value) => uplink with { SlewStartS = value },
            Optional, Of(UplinkKind.Formation)),
        Value(
            "slewDurationS", Number, uplink => uplink.SlewDurationS, (uplink, value) => uplink with { SlewDurationS = value },
            Optional, Of(UplinkKind.Formation)),
        ValueOrNull(
            "corridor", Cone, uplink => uplink.Corridor, (uplink, value) => uplink with { Corridor = value },
            Of(UplinkKind.Formation)),
        Value(
            "assign", Assignment, uplink => uplink.Assignment, (uplink, value) => uplink with { Assignment = value },
            Optional, Of(UplinkKind.Formation)),
        Value(
            "command", Whole, uplink => uplink.Command, (uplink, value) => uplink with { Command = value },
            Required, Of(UplinkKind.Cancel)),
        Value(
            "satellite", OrderedSatellite, uplink => uplink.Satellite, (uplink, value) => uplink with { Satellite = value },
            Required, Of(UplinkKind.OutOfService, UplinkKind.InService, UplinkKind.Orbit)),
        Value("ageS", Number, uplink =>
            uplink.AgeS, (uplink, value) => uplink with { AgeS = value }, Optional, Of(UplinkKind.Orbit)),
        Value(
            "inertialPositionM", Vector, uplink => uplink.InertialPositionM,
            (uplink, value) => uplink with { InertialPositionM = value }, Required, Of(UplinkKind.Orbit)),
        Value(
            "inertialVelocityMps", Vector, uplink => uplink.InertialVelocityMps,
            (uplink, value) => uplink with { InertialVelocityMps = value }, Required, Of(UplinkKind.Orbit)),
        Value(
            "sigmaM", Number, uplink => uplink.SigmaM, (uplink, value) => uplink with { SigmaM = value },
            Required, Of(UplinkKind.Orbit)));

    private static Func<Uplink, WireTerms, bool> Of(params UplinkKind[] kinds) => (uplink, _) => kinds.Contains(uplink.Kind);
}
