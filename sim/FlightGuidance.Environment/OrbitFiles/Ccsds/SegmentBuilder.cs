using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>Gathers one segment's metadata and states. Other fields, such as Keplerian elements, are passed over.</summary>
/// <param name="firstLine">Where the segment starts.</param>
internal sealed class SegmentBuilder(int firstLine) : IObjectEntry
{
    private const string FrameEpoch = "REF_FRAME_EPOCH";
    private const string UseableStart = "USEABLE_START_TIME";
    private const string UseableStop = "USEABLE_STOP_TIME";
    private const string Stop = "STOP_TIME";

    private static readonly KeywordConstraint[] Conditions =
    [
        new(KeywordSet.Centre, "centre", ["EARTH"]),
        new(KeywordSet.Frame, "frame", FileFrame.Names) { Accepts = name => FileFrame.Find(name) is not null },
        new(KeywordSet.TimeSystem, "time system", TimeSystems.Names),
    ];

    private static readonly string[] Wanted =
    [
        KeywordSet.Name, KeywordSet.Designator, FrameEpoch, UseableStart, UseableStop, Stop,
        .. Conditions.Select(condition => condition.Keyword),
    ];

    private readonly KeywordSet _metadata = new(firstLine, Wanted);
    private readonly List<(MessageField Epoch, Vector6 State)> _states = [];
    private readonly Dictionary<string, MessageField> _components = [];
    private MessageField? _epoch;
    private int? _truncatedLine;
    private int _burnCount;

    public int Line => firstLine;

    public bool IsStarted => !_metadata.IsEmpty || _states.Count > 0;

    public ObjectIdentity Identity => ObjectIdentity.Of(Name, null, Designator);

    public IEnumerable<string?> Labels => [Name, Designator];

    private string? Name => _metadata.Find(KeywordSet.Name)?.Value;

    private string? Designator => _metadata.Find(KeywordSet.Designator)?.Value;

    public void Add(MessageField field)
    {
        if (field.Keyword == MessageField.Epoch)
        {
            RequireCompleteState("");
            _epoch = field;
        }
        else if (MessageField.Components.Contains(field.Keyword))
        {
            AddComponent(field);
        }
        else
        {
            _burnCount += field.Keyword == "MAN_EPOCH_IGNITION" ? 1 : 0;
            _metadata.Add(field);
        }
    }

    public EphemerisSegment Build(FileClock clock)
    {
        _metadata.Require(Conditions);
        RequireCompleteState(" The file may be cut off.");
        string system = _metadata[KeywordSet.TimeSystem].Value;
        Instant Time(MessageField field) => CcsdsTime.Parse(field, system, clock);
        Instant? Optional(string keyword) => _metadata.Find(keyword) is { } field ? Time(field) : null;

        List<TimedState> states = _states.ConvertAll(entry => new TimedState(Time(entry.Epoch), entry.State, entry.Epoch.Line));
        if (states.Count == 0)
        {
            throw MessageField.ErrorAt(firstLine, "the segment has no state vector.");
        }

        foreach ((TimedState earlier, TimedState later) in states.Zip(states.Skip(1)))
        {
            if (later.Time < earlier.Time)
            {
                throw MessageField.ErrorAt(later.Line, "the states are not in time order.");
            }
        }

        Instant start = Optional(UseableStart) is { } from && from > states[0].Time ? from : states[0].Time;
        Instant end = Optional(UseableStop) is { } until && until < states[^1].Time ? until : states[^1].Time;
        if (start > end)
        {
            throw MessageField.ErrorAt(firstLine, "the segment has no state in its useable times.");
        }

        FileFrame frame = FileFrame.Find(_metadata[KeywordSet.Frame].Value)!;
        return new(states, start, end, frame.IsOfDate ? frame with { Epoch = Optional(FrameEpoch) } : frame)
        {
            TruncatedLine = _truncatedLine,
            StatedStop = CcsdsTime.TryParse(_metadata.Find(Stop), system, clock),
            BurnCount = _burnCount,
        };
    }

    private static double ToSi(MessageField field)
    {
        try
        {
            return 1e3 * field.Number(field.Keyword.EndsWith("_DOT", StringComparison.Ordinal) ? "km/s" : "km");
        }
        catch (FormatException error) when (field.EndsText && !field.Value.Contains(','))
        {
            throw new FormatException($"{error.Message} {MessageField.TruncationHint}", error);
        }
    }

    private static int Decimals(MessageField field) =>
        field.Value.IndexOf('.') is >= 0 and var point ? field.Value.Length - point : 0;

    private void AddComponent(MessageField field)
    {
        if (_epoch is not { } epoch || !_components.TryAdd(field.Keyword, field))
        {
            throw field.Error($"{field.Keyword} is a duplicate, or has no EPOCH before it.");
        }

        if (_components.Count < Vector6.Size)
        {
            return;
        }

        _states.Add((epoch, Vector6.From([.. MessageField.Components.Select(component => ToSi(_components[component]))])));
        if (field.EndsText && LooksTruncated(field))
        {
            _truncatedLine = field.Line;
        }

        _components.Clear();
        _epoch = null;
    }

    /// <summary>A number cut short is still a number, but has fewer decimals than those beside it.</summary>
    private bool LooksTruncated(MessageField last)
    {
        // A writer with no fixed format drops trailing zeros.
        const int Dropped = 3;
        (int first, int second) = (Decimals(_components["X_DOT"]), Decimals(_components["Y_DOT"]));
        return Decimals(last) < (first == second ? first : Math.Min(first, second) - Dropped);
    }

    private void RequireCompleteState(string hint)
    {
        if (_epoch is { } epoch)
        {
            throw epoch.Error(
                $"the state vector lacks {string.Join(", ", MessageField.Components.Except(_components.Keys))}.{hint}");
        }
    }
}
