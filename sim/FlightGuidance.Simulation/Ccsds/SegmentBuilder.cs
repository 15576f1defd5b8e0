using System.Globalization;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Ccsds;

/// <summary>Gathers one segment's metadata and states. Other fields, such as elements and manoeuvres, are passed over.</summary>
/// <param name="firstLine">Where the segment starts.</param>
internal sealed class SegmentBuilder(int firstLine)
{
    private const string TimeSystem = "TIME_SYSTEM";
    private const string Name = "OBJECT_NAME";
    private const string UseableStart = "USEABLE_START_TIME";
    private const string UseableStop = "USEABLE_STOP_TIME";

    /// <summary>The three frames differ by some milliarcseconds, a turn that leaves relative motion as it is.</summary>
    private static readonly (string Keyword, string Subject, IReadOnlyList<string> Allowed)[] Conditions =
    [
        ("CENTER_NAME", "centre", ["EARTH"]),
        ("REF_FRAME", "frame", ["EME2000", "GCRF", "ICRF"]),
        (TimeSystem, "time system", CcsdsTime.Systems),
    ];

    private readonly Dictionary<string, Field> _metadata = [];
    private readonly List<(DateTimeOffset Reading, InertialState State)> _states = [];
    private readonly Dictionary<string, double> _components = [];
    private Field? _epoch;

    public bool IsStarted => _metadata.Count > 0 || _states.Count > 0;

    public string? ObjectName => _metadata.GetValueOrDefault(Name).Value;

    public void Add(Field field)
    {
        if (field.Keyword == Field.Epoch)
        {
            RequireNoOpenState();
            _epoch = field;
        }
        else if (Field.Components.Contains(field.Keyword))
        {
            AddComponent(field);
        }
        else if ((field.Keyword is Name or UseableStart or UseableStop
                || Conditions.Any(condition => condition.Keyword == field.Keyword))
            && !_metadata.TryAdd(field.Keyword, field))
        {
            throw field.Error($"duplicate keyword {field.Keyword} (first on line {_metadata[field.Keyword].Line}).");
        }
    }

    /// <summary>Every reason why the segment, though well formed, cannot be used.</summary>
    public IEnumerable<(int Line, string Cause)> Refusals()
    {
        foreach ((string keyword, string subject, IReadOnlyList<string> allowed) in Conditions)
        {
            if (!_metadata.TryGetValue(keyword, out Field field))
            {
                yield return (firstLine, $"{keyword} is missing.");
            }
            else if (!allowed.Contains(field.Value))
            {
                string choices = string.Join(", ", allowed);
                yield return (field.Line, $"the {subject} ({keyword}) is {UserText.Quote(field.Value)}; allowed: {choices}.");
            }
        }
    }

    public Segment Build()
    {
        RequireNoOpenState();
        string system = _metadata[TimeSystem].Value;
        DateTimeOffset? Bound(string keyword) =>
            _metadata.TryGetValue(keyword, out Field field) ? CcsdsTime.ToUtc(CcsdsTime.Parse(field), system) : null;

        List<TimedState> states =
            _states.ConvertAll(entry => new TimedState(CcsdsTime.ToUtc(entry.Reading, system), entry.State));
        if (states.Count == 0)
        {
            throw Field.ErrorAt(firstLine, "the segment has no state vector.");
        }

        DateTimeOffset start = Bound(UseableStart) is { } from && from > states[0].Utc ? from : states[0].Utc;
        DateTimeOffset end = Bound(UseableStop) is { } until && until < states[^1].Utc ? until : states[^1].Utc;
        return start <= end
            ? new(states, start, end)
            : throw Field.ErrorAt(firstLine, "the segment has no state in its useable times.");
    }

    private static double ToSi(Field field)
    {
        string unit = field.Keyword.EndsWith("_DOT", StringComparison.Ordinal) ? "km/s" : "km";
        if (field.Unit is not null && !field.Unit.Trim().Equals(unit, StringComparison.OrdinalIgnoreCase))
        {
            throw field.Error(
                $"{field.Keyword} must be in {unit}, but its unit is {UserText.Quote(field.Unit.ToLowerInvariant())}.");
        }

        return double.TryParse(field.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) < 1e12
            ? value * 1e3
            : throw field.Error($"{field.Keyword} must be a number of {unit}, but is {UserText.Quote(field.Value)}."
                + (field.Value.Contains(',') ? $" {NumberFormat.DecimalCommaHint}" : ""));
    }

    private void AddComponent(Field field)
    {
        if (_epoch is not { } epoch || !_components.TryAdd(field.Keyword, ToSi(field)))
        {
            throw field.Error($"{field.Keyword} is a duplicate, or has no EPOCH before it.");
        }

        if (_components.Count < Vector6.Size)
        {
            return;
        }

        // Equal readings are let through: a leap second reads as the second after it.
        DateTimeOffset reading = CcsdsTime.Parse(epoch);
        if (_states.Count > 0 && reading < _states[^1].Reading)
        {
            throw epoch.Error("the states are not in time order.");
        }

        Vector6 state = Vector6.From([.. Field.Components.Select(component => _components[component])]);
        _states.Add((reading, new(state.Position, state.Velocity)));
        _components.Clear();
        _epoch = null;
    }

    private void RequireNoOpenState()
    {
        if (_epoch is { } epoch)
        {
            throw epoch.Error($"the state vector lacks {string.Join(", ", Field.Components.Except(_components.Keys))}.");
        }
    }
}
