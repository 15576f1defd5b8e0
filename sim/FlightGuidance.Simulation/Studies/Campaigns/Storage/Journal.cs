using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Storage;

/// <summary>
/// The rows of a campaign on disk, in the order in which they finished. Only each row's location is kept in memory. A run whose
/// row is half written or damaged counts as not flown.
/// </summary>
internal sealed class Journal : IDisposable
{
    public const string FileName = "runs.journal";

    private readonly Lock _gate = new();
    private readonly JournalFile _file;
    private LineLocation[] _lineLocations;

    private Journal(string folder, JournalFile file, CampaignHeader header)
    {
        (Folder, _file, Header) = (folder, file, header);
        _lineLocations = new LineLocation[header.RunsInShard];
    }

    public string Folder { get; }

    public CampaignHeader Header { get; private set; }

    public int Recorded { get; private set; }

    public bool IsComplete => Recorded == Header.RunsInShard;

    public IEnumerable<int> MissingRuns => Header.Shard.RunsOf(Header.Runs).Where(run => LocationOf(run) == default);

    /// <summary>The recorded rows in the order of their numbers, read from disk each time.</summary>
    public IEnumerable<RunRow> Rows => RowsAt(_lineLocations);

    public static string PathIn(string folder) => Path.Combine(folder, FileName);

    /// <summary>Null if no campaign has begun in the folder.</summary>
    public static CampaignHeader? HeaderIn(string folder)
    {
        if (!File.Exists(PathIn(folder)))
        {
            return null;
        }

        using var file = new JournalFile(PathIn(folder), writable: false);
        CampaignHeader? header = null;
        foreach ((_, ReadOnlyMemory<byte> line) in file.Scan())
        {
            header = header is null
                ? JournalFormat.DecodeHeader(line.Span, PathIn(folder))
                : JournalFormat.DecodeExtension(line.Span, PathIn(folder)) ?? header;
        }

        return header;
    }

    /// <summary>Opens the journal of a folder to read it.</summary>
    public static Journal Read(string folder)
    {
        if (!File.Exists(PathIn(folder)))
        {
            throw new BadInputException(
                Directory.Exists(folder) ? $"{folder} is not a shard: it has no {FileName}." : $"{folder} is not a folder.");
        }

        return Open(
            folder, writable: false, file => Load(folder, file) ?? throw new BadInputException($"{PathIn(folder)} is empty."));
    }

    /// <summary>
    /// Opens the journal of a folder to go on with the same campaign, or begins one. If the campaign now has more runs, the
    /// results of the shorter one are discarded first.
    /// </summary>
    public static Journal Resume(string folder, CampaignHeader header, Action? discardResults = null) =>
        Open(folder, writable: true, file =>
        {
            Journal journal = Load(folder, file) ?? Begin(folder, file, header);
            if (journal.Header.IsExtendedBy(header))
            {
                discardResults?.Invoke();
                file.Append(JournalFormat.EncodeExtension(header));
                journal.Extend(header);
            }

            return journal.Header.DifferenceOrShardFrom(header) is not { } difference
                ? journal
                : throw new BadInputException(
                    $"{folder} holds another campaign: {difference}. Choose another --out, or add --force to replace it.");
        });

    /// <summary>Begins the journal of a folder anew. The results are discarded once the folder is locked.</summary>
    public static Journal Restart(string folder, CampaignHeader header, Action discardResults) =>
        Open(folder, writable: true, file =>
        {
            discardResults();
            return Begin(folder, file, header);
        });

    /// <summary>The recorded rows of one shard of a whole campaign.</summary>
    public IEnumerable<RunRow> RowsOf(Shard shard) => RowsAt(shard.RunsOf(Header.Runs).Select(run => LocationOf(run)));

    /// <summary>Records a row unless its run is recorded already. Any thread may call this.</summary>
    public void Add(RunRow row)
    {
        byte[] line = JournalFormat.Encode(row);
        lock (_gate)
        {
            if (LocationOf(row.Run) == default)
            {
                MarkRecorded(row.Run, _file.Append(line));
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private static Journal Open(string folder, bool writable, Func<JournalFile, Journal> open)
    {
        var file = new JournalFile(PathIn(folder), writable);
        try
        {
            return open(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static Journal Begin(string folder, JournalFile file, CampaignHeader header)
    {
        file.Clear();
        file.Append(JournalFormat.Encode(header));
        return new(folder, file, header);
    }

    /// <summary>Null if not even the header was written whole.</summary>
    private static Journal? Load(string folder, JournalFile file)
    {
        Journal? journal = null;
        foreach ((LineLocation place, ReadOnlyMemory<byte> line) in file.Scan())
        {
            if (journal is null)
            {
                journal = new(folder, file, JournalFormat.DecodeHeader(line.Span, PathIn(folder)));
            }
            else if (JournalFormat.DecodeExtension(line.Span, PathIn(folder)) is { } longer)
            {
                journal.Extend(longer);
            }
            else if (JournalFormat.DecodeRow(line.Span) is { } row && journal.IsMissing(row.Run))
            {
                journal.MarkRecorded(row.Run, place);
            }
        }

        return journal;
    }

    private IEnumerable<RunRow> RowsAt(IEnumerable<LineLocation> places) =>
        places.Where(place => place != default).Select(place =>
        JournalFormat.DecodeRow(_file.Read(place)) ?? throw new IOException($"{PathIn(Folder)} changed while it was in use."));

    private void Extend(CampaignHeader longer)
    {
        Header = longer;
        Array.Resize(ref _lineLocations, longer.RunsInShard);
    }

    private bool IsMissing(int run) => run >= 0 && run < Header.Runs && Header.Shard.Holds(run) && LocationOf(run) == default;

    private ref LineLocation LocationOf(int run) => ref _lineLocations[run / Header.Shard.Count];

    private void MarkRecorded(int run, LineLocation place)
    {
        LocationOf(run) = place;
        Recorded++;
    }
}
