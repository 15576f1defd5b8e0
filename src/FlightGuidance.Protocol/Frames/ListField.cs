using System.Runtime.InteropServices;
using System.Text.Json;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Frames;

/// <summary>A field that holds a list of records, such as one reading for each satellite.</summary>
/// <param name="name">The name of the list.</param>
/// <param name="entries">The fields of an entry.</param>
/// <param name="lengths">The fewest and the most entries that a line may have. With a fewest of 0 it may have no list.</param>
/// <param name="get">Takes the list from a frame.</param>
/// <param name="with">Gives a frame with another list.</param>
internal sealed class ListField<TFrame, TEntry>(
    string name,
    RecordFields<TEntry> entries,
    Func<WireTerms, (int Fewest, int Most)> lengths,
    Func<TFrame, ReadOnlyMemory<TEntry>> get,
    Func<TFrame, TEntry[], TFrame> with)
    : FrameField<TFrame>(name)
    where TFrame : struct
    where TEntry : struct
{
    /// <summary>Far more than any frame holds, so that a faulty log cannot ask for all the memory.</summary>
    private const int MostLoggedEntries = 1 << 16;

    public override IEnumerable<string> Paths => entries.Paths.Select(path => $"{Name}.{path}");

    public override FrameField<TFrame> Only(IEnumerable<string> paths) =>
        new ListField<TFrame, TEntry>(Name, entries.Only(paths.Select(path => path[(Name.Length + 1)..])), lengths, get, with);

    public override FieldPlace? FirstDifference(in TFrame first, in TFrame second)
    {
        (ReadOnlyMemory<TEntry> firstList, ReadOnlyMemory<TEntry> secondList) = (get(first), get(second));
        if (firstList.Length != secondList.Length)
        {
            return new(Name);
        }

        for (int entry = 0; entry < firstList.Length && !firstList.Equals(secondList); entry++)
        {
            if (entries.FirstDifference(firstList.Span[entry], secondList.Span[entry]) is { } place)
            {
                return place with { Entry = entry };
            }
        }

        return null;
    }

    public override void WriteWire(Utf8JsonWriter json, in TFrame record, WireTerms terms) =>
        json.WriteObjects(Name, MemoryMarshal.ToEnumerable(get(record)), entry => entries.WriteWire(json, entry, terms));

    public override TFrame ReadWire(WireValue parent, in TFrame record, in LineContext line)
    {
        (int fewest, int most) = lengths(line.Terms);
        LineContext context = line;
        WireValue? list = fewest > 0 ? parent[Name] : parent.Optional(Name);
        return with(record, list?.List(entry => entries.ReadWire(entry, context), fewest, most) ?? []);
    }

    public override IEnumerable<UnknownMember> UnknownMembers(WireValue parent) =>
        from inEntry in parent.Optional(Name)?.List(entry => entries.UnknownMembers(entry), 0, int.MaxValue) ?? []
        from member in inEntry
        select member with { Within = $"{Name}[]." };

    public override void WriteLog(BinaryWriter log, in TFrame record, ref TFrame logged)
    {
        ReadOnlySpan<TEntry> list = get(record).Span;
        log.Write7BitEncodedInt(list.Length);
        Span<TEntry> loggedList = Resized(ref logged, list.Length);
        for (int entry = 0; entry < list.Length; entry++)
        {
            entries.WriteLog(log, list[entry], ref loggedList[entry]);
        }
    }

    public override void ReadLog(BinaryReader log, ref TFrame logged)
    {
        int length = log.Read7BitEncodedInt();
        if (length is < 0 or > MostLoggedEntries)
        {
            throw new InvalidDataException("a tick holds more than flight code takes");
        }

        foreach (ref TEntry entry in Resized(ref logged, length))
        {
            entries.ReadLog(log, ref entry);
        }
    }

    // The log's copy of a frame owns its arrays, so writing to them changes nothing of the caller's.
    private Span<TEntry> Resized(ref TFrame logged, int length)
    {
        if (get(logged).Length != length)
        {
            TEntry[] resized = get(logged).ToArray();
            Array.Resize(ref resized, length);
            logged = with(logged, resized);
        }

        return MemoryMarshal.AsMemory(get(logged)).Span;
    }
}
