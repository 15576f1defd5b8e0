using System.Runtime.InteropServices;
using System.Text.Json;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Frames;

/// <summary>When a value stands in a line.</summary>
internal enum Presence
{
    /// <summary>It is left out if it is null or zero, which is also what leaving it out means.</summary>
    UnlessDefault,

    /// <summary>It is always sent, but a line may leave it out.</summary>
    Optional,

    Required,
}

/// <summary>A field that holds one value, or none.</summary>
internal sealed class ValueField<TRecord, TValue>(
    string name, ValueForm<TValue> form, Func<TRecord, TValue?> get, Func<TRecord, TValue?, TRecord> with)
    : FrameField<TRecord>(name)
    where TRecord : struct
    where TValue : unmanaged
{
    // Null for a member that can be null, and zero for any other.
    private readonly TValue? _default = get(default);

    public Presence Presence { get; init; }

    /// <summary>Whether a line has the field at all; null if always. It may look only at the fields before this one.</summary>
    public Func<TRecord, WireTerms, bool>? IsOnWire { get; init; }

    /// <summary>The value that a line means by leaving the field out, if that is not the default.</summary>
    public Func<LineContext, TValue>? IfLeftOut { get; init; }

    public override IEnumerable<string> Paths => [Name];

    public override FrameField<TRecord> Only(IEnumerable<string> paths) => this;

    public override FieldPlace? FirstDifference(in TRecord first, in TRecord second) =>
        AreSame(get(first), get(second)) ? null : new(Name);

    public override void WriteWire(Utf8JsonWriter json, in TRecord record, WireTerms terms)
    {
        if (IsOnWire?.Invoke(record, terms) != false && get(record) is { } value
            && (Presence != Presence.UnlessDefault || !AreSame(value, _default)))
        {
            form.Write(json, Name, value, terms);
        }
    }

    public override TRecord ReadWire(WireValue parent, in TRecord record, in LineContext line)
    {
        if (IsOnWire?.Invoke(record, line.Terms) == false)
        {
            return record;
        }

        WireValue? member = Presence == Presence.Required ? parent[Name] : parent.Optional(Name);
        return with(record, member is { } given ? form.Read(given, line.Terms) : IfLeftOut?.Invoke(line) ?? _default);
    }

    public override void WriteLog(BinaryWriter log, in TRecord record, ref TRecord logged)
    {
        TValue? value = get(record);
        if (_default is null)
        {
            log.Write(value is not null);
        }

        if (value is { } present)
        {
            log.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<TValue>(in present)));
        }

        logged = with(logged, value);
    }

    public override void ReadLog(BinaryReader log, ref TRecord logged)
    {
        TValue value = default;
        bool isPresent = _default is not null || log.ReadBoolean();
        if (isPresent)
        {
            log.ReadExactly(MemoryMarshal.AsBytes(new Span<TValue>(ref value)));
        }

        logged = with(logged, isPresent ? value : null);
    }

    private static bool AreSame(TValue? first, TValue? second) =>
        first is { } one && second is { } other ? Bitwise.Same(one, other) : first is null && second is null;
}
