using System.Text.Json;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Frames;

/// <summary>Where two frames first differ.</summary>
/// <param name="Field">The name of the field.</param>
/// <param name="Entry">The index of the entry, if the field is in a list.</param>
internal readonly record struct FieldPlace(string Field, int? Entry = null);

/// <summary>A member of a line that the protocol does not have.</summary>
/// <param name="Within">The list in whose entries it stands, as <c>readings[].</c>, or the empty text.</param>
/// <param name="Name">Its name as it was sent.</param>
/// <param name="Allowed">The names that the protocol has in that place.</param>
internal sealed record UnknownMember(string Within, string Name, IReadOnlyCollection<string> Allowed);

/// <summary>What the reading of a line needs besides the line: the scenario's names, and the tick that the line is for.</summary>
internal readonly record struct LineContext(WireTerms Terms, long Tick);

/// <summary>
/// One field of a frame, or of an entry in one of its lists, with all that carries the field from place to place.
/// </summary>
/// <param name="name">Its name on the wire, and in the header of a replay log.</param>
internal abstract class FrameField<TRecord>(string name)
    where TRecord : struct
{
    public string Name => name;

    /// <summary>
    /// The names of all the values in it: its own, or for a list, <c>list.field</c> for each field of an entry.
    /// </summary>
    public abstract IEnumerable<string> Paths { get; }

    /// <summary>The field with only some of its <see cref="Paths"/>, in the order given.</summary>
    public abstract FrameField<TRecord> Only(IEnumerable<string> paths);

    /// <summary>Compares bit for bit, and so tells 0 from -0. Null if the field is the same in both records.</summary>
    public abstract FieldPlace? FirstDifference(in TRecord first, in TRecord second);

    public abstract void WriteWire(Utf8JsonWriter json, in TRecord record, WireTerms terms);

    /// <summary>Gives <paramref name="record"/> with this field as the JSON object <paramref name="parent"/> has it.</summary>
    public abstract TRecord ReadWire(WireValue parent, in TRecord record, in LineContext line);

    /// <summary>The members within this field's value that mean nothing, in the well-formed object that holds it.</summary>
    public virtual IEnumerable<UnknownMember> UnknownMembers(WireValue parent) => [];

    /// <summary>Logs the field, and brings it up to date in <paramref name="logged"/>, the log's copy of the record.</summary>
    public abstract void WriteLog(BinaryWriter log, in TRecord record, ref TRecord logged);

    /// <summary>Reads what <see cref="WriteLog"/> wrote into the log's copy of the record.</summary>
    public abstract void ReadLog(BinaryReader log, ref TRecord logged);
}
