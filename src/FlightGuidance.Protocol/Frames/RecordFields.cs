using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Frames;

/// <summary>All the fields of a frame, or of an entry in one of its lists.</summary>
internal sealed class RecordFields<TRecord>(params ImmutableArray<FrameField<TRecord>> fields)
    where TRecord : struct
{
    private readonly ImmutableArray<string> _names = [.. fields.Select(each => each.Name)];

    /// <summary>Throws a <see cref="BadLineException"/> if an entry's fields, each well formed, make no sense together.</summary>
    public Action<WireValue, TRecord, WireTerms>? Check { get; init; }

    /// <summary>Whether a line may have null for an entry, which then counts as an object with no members.</summary>
    public bool AllowsNull { get; init; }

    /// <inheritdoc cref="FrameField{TRecord}.Paths"/>
    public IEnumerable<string> Paths => fields.SelectMany(each => each.Paths);

    /// <summary>The description of a log that holds only some of the <see cref="Paths"/>, in the order given.</summary>
    /// <exception cref="InvalidDataException">A path is not one of this description's.</exception>
    public RecordFields<TRecord> Only(IEnumerable<string> paths) =>
        new([.. paths.GroupBy(FieldWith).Select(group => group.Key.Only(group))]);

    /// <inheritdoc cref="FrameField{TRecord}.FirstDifference"/>
    public FieldPlace? FirstDifference(in TRecord first, in TRecord second)
    {
        foreach (FrameField<TRecord> field in fields)
        {
            if (field.FirstDifference(first, second) is { } place)
            {
                return place;
            }
        }

        return null;
    }

    /// <summary>Writes the members of a JSON object that the caller has opened.</summary>
    public void WriteWire(Utf8JsonWriter json, in TRecord record, WireTerms terms)
    {
        foreach (FrameField<TRecord> field in fields)
        {
            field.WriteWire(json, record, terms);
        }
    }

    public TRecord ReadWire(WireValue value, in LineContext line)
    {
        TRecord record = default;
        if (AllowsNull && value.IsNull)
        {
            return record;
        }

        foreach (FrameField<TRecord> field in fields)
        {
            record = field.ReadWire(value, record, line);
        }

        Check?.Invoke(value, record, line.Terms);
        return record;
    }

    /// <summary>The members of a well-formed object, and of the entries in its lists, that are no field.</summary>
    /// <param name="value">The object.</param>
    /// <param name="otherNames">The members that the caller reads itself.</param>
    public IEnumerable<UnknownMember> UnknownMembers(WireValue value, params string[] otherNames)
    {
        foreach (string name in value.MemberNames())
        {
            int index = _names.IndexOf(name);
            if (index < 0 && !otherNames.Contains(name))
            {
                yield return new("", name, [.. otherNames, .. _names]);
            }

            foreach (UnknownMember inner in index < 0 ? [] : fields[index].UnknownMembers(value))
            {
                yield return inner;
            }
        }
    }

    /// <summary>
    /// Logs a bit for each field that differs from <paramref name="logged"/>, the log's copy of the record at the tick before,
    /// and then those fields.
    /// </summary>
    public void WriteLog(BinaryWriter log, in TRecord record, ref TRecord logged)
    {
        long changed = 0;
        for (int index = 0; index < fields.Length; index++)
        {
            changed |= fields[index].FirstDifference(record, logged) is null ? 0 : 1L << index;
        }

        log.Write7BitEncodedInt64(changed);
        for (; changed != 0; changed &= changed - 1)
        {
            fields[BitOperations.TrailingZeroCount(changed)].WriteLog(log, record, ref logged);
        }
    }

    /// <summary>Reads what <see cref="WriteLog"/> wrote into the log's copy of the record.</summary>
    public void ReadLog(BinaryReader log, ref TRecord logged)
    {
        long changed = log.Read7BitEncodedInt64();
        if (changed >>> fields.Length != 0)
        {
            throw new InvalidDataException("a tick holds a field that the header does not name");
        }

        for (; changed != 0; changed &= changed - 1)
        {
            fields[BitOperations.TrailingZeroCount(changed)].ReadLog(log, ref logged);
        }
    }

    private FrameField<TRecord> FieldWith(string path) => fields.FirstOrDefault(field => field.Paths.Contains(path))
        ?? throw new InvalidDataException($"it holds the field {Quoting.Quote(path)}, which only a later fgsim knows");
}
