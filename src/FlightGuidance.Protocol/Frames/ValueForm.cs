using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Frames;

/// <summary>How one type of value is spelt on the wire. In a replay log, every value is its own bytes.</summary>
/// <param name="Read">Reads a member's value, or throws a <see cref="BadLineException"/>.</param>
/// <param name="Write">Writes a member: its name, then its value.</param>
internal sealed record ValueForm<TValue>(
    Func<WireValue, WireTerms, TValue> Read, Action<Utf8JsonWriter, string, TValue, WireTerms> Write)
    where TValue : unmanaged;

/// <summary>The forms of the values that frames hold.</summary>
internal static class ValueForms
{
    /// <summary>What an uplink's kind is read as if the line names none that exists, so that flight code refuses it.</summary>
    private const UplinkKind UnknownUplinkKind = (UplinkKind)(-1);

    public static ValueForm<bool> Flag { get; } =
        new((value, _) => value.Flag(), (json, name, flag, _) => json.WriteBoolean(name, flag));

    public static ValueForm<long> Whole { get; } =
        new((value, _) => value.Whole(), (json, name, whole, _) => json.WriteNumber(name, whole));

    public static ValueForm<double> Number { get; } =
        new((value, _) => value.Number(), (json, name, number, _) => json.WriteExact(name, number));

    public static ValueForm<double> Age { get; } = Number with
    {
        Read = (value, _) => value.Number() is >= 0 and <= SatelliteReading.MostAgeS and var ageS
            ? ageS
            : throw value.Expected($"from 0 to {SatelliteReading.MostAgeS}"),
    };

    /// <summary>A standard deviation. It may be NaN or infinite, as from a failed sensor, which flight code must find.</summary>
    public static ValueForm<double> Sigma { get; } = Number with
    {
        Read = (value, _) => value.Number() is not < 0 and var sigma ? sigma : throw value.Expected("at least 0"),
    };

    public static ValueForm<Vector3D> Vector { get; } =
        new((value, _) => value.Vector(), (json, name, vector, _) => json.WriteVector(name, vector));

    public static ValueForm<UnitQuaternion> Rotation { get; } =
        new((value, _) => value.Quaternion(), (json, name, rotation, _) => json.WriteQuaternion(name, rotation));

    public static ValueForm<InertialState> State { get; } =
        new((value, _) => value.State(), (json, name, state, _) => json.WriteState(name, state));

    public static ValueForm<BodyAxes> Axes { get; } =
        new((value, _) => value.Axes(), (json, name, axes, _) => json.WriteAxesIfAny(name, axes));

    public static ValueForm<Attitude> AxesInRtn { get; } = new(
        (axes, _) => new(axes["xAxisRtn"].Vector(), axes["yAxisRtn"].Vector(), axes["zAxisRtn"].Vector()),
        (json, name, attitude, _) =>
        {
            json.WriteStartObject(name);
            json.WriteVector("xAxisRtn", attitude.XAxisRtn);
            json.WriteVector("yAxisRtn", attitude.YAxisRtn);
            json.WriteVector("zAxisRtn", attitude.ZAxisRtn);
            json.WriteEndObject();
        });

    public static ValueForm<Corridor> Cone { get; } = new(
        (cone, terms) => new(
            cone["satellite"].IndexIn(terms.Satellites),
            cone["about"].IndexIn(terms.Satellites),
            cone["axisRtn"].Vector(),
            cone["halfAngleRad"].Number()),
        (json, name, corridor, terms) =>
        {
            json.WriteStartObject(name);
            json.WriteString("satellite", terms.Satellites[corridor.Satellite]);
            json.WriteString("about", terms.Satellites[corridor.About]);
            json.WriteVector("axisRtn", corridor.AxisRtn);
            json.WriteExact("halfAngleRad", corridor.HalfAngleRad);
            json.WriteEndObject();
        });

    public static ValueForm<UplinkKind> KindOfUplink { get; } = new(
        (value, _) => value.WordIfKnown<UplinkKind>() ?? UnknownUplinkKind, (json, name, kind, _) => json.WriteWord(name, kind));

    /// <summary>An unknown word is read as no member of the enumeration, which flight code refuses with an event.</summary>
    public static ValueForm<SlotAssignment> Assignment { get; } = new(
        (value, _) => value.WordIfKnown<SlotAssignment>() ?? (SlotAssignment)(-1),
        (json, name, assignment, _) => json.WriteWord(name, assignment));

    /// <summary>A satellite by its name. A line with an unknown name is refused.</summary>
    public static ValueForm<int> Satellite { get; } = new(
        (value, terms) => terms.Satellite(value), (json, name, index, terms) => json.WriteString(name, terms.Satellites[index]));

    /// <summary>A satellite by its name. An unknown name is read as -1, which flight code refuses with an event.</summary>
    public static ValueForm<int> OrderedSatellite { get; } =
        Satellite with { Read = (value, terms) => value.IndexIn(terms.Satellites) };

    /// <summary>A formation by its name. An unknown name is read as -1, which flight code refuses with an event.</summary>
    public static ValueForm<int> OrderedFormation { get; } = new(
        (value, terms) => value.IndexIn(terms.Formations),
        (json, name, index, terms) => json.WriteString(name, terms.Formations[index]));
}
