using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Frames;

/// <summary>Declares the fields of one type of record. <see cref="ValueField{TRecord, TValue}"/> explains the options.</summary>
internal static class Field<TRecord>
    where TRecord : struct
{
    /// <summary>A member that always has a value.</summary>
    public static FrameField<TRecord> Value<TValue>(
        string name,
        ValueForm<TValue> form,
        Func<TRecord, TValue> get,
        Func<TRecord, TValue, TRecord> with,
        Presence presence = Presence.UnlessDefault,
        Func<TRecord, WireTerms, bool>? isOnWire = null,
        Func<LineContext, TValue>? ifLeftOut = null)
        where TValue : unmanaged =>
        new ValueField<TRecord, TValue>(name, form, record => get(record), (record, value) => with(record, value ?? default))
        {
            Presence = presence,
            IsOnWire = isOnWire,
            IfLeftOut = ifLeftOut,
        };

    /// <summary>A member that may be null.</summary>
    public static FrameField<TRecord> ValueOrNull<TValue>(
        string name,
        ValueForm<TValue> form,
        Func<TRecord, TValue?> get,
        Func<TRecord, TValue?, TRecord> with,
        Func<TRecord, WireTerms, bool>? isOnWire = null)
        where TValue : unmanaged => new ValueField<TRecord, TValue>(name, form, get, with) { IsOnWire = isOnWire };
}
