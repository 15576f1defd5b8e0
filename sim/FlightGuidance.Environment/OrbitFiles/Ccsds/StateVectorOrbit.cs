using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>A position and velocity in SI units, in the frame of its segment.</summary>
internal readonly record struct TimedState(Instant Time, Vector6 State, int Line);

/// <summary>
/// States in time order, between which it is right to interpolate, and the part of their span that may be used.
/// </summary>
internal sealed record EphemerisSegment(List<TimedState> States, Instant Start, Instant End, FileFrame Frame)
{
    /// <summary>The file's last line, if its last number seems to be cut short.</summary>
    public int? TruncatedLine { get; init; }

    public Instant? StatedStop { get; init; }

    /// <summary>The number of manoeuvres that an OPM plans after its state.</summary>
    public int BurnCount { get; init; }

    /// <summary>The last state that is not after the time.</summary>
    public int IndexAt(Instant time) => States.FindLastIndex(state => state.Time <= time);

    public bool HasSameStates(EphemerisSegment other) =>
        States.Select(state => state with { Line = 0 }).SequenceEqual(other.States.Select(state => state with { Line = 0 }));
}

/// <summary>The states of one object: of an OPM, which has one, or of an OEM.</summary>
internal sealed class StateVectorOrbit(IReadOnlyList<EphemerisSegment> segments, OrbitFileSettings settings) : IFileOrbit
{
    public Instant DefaultEpoch => segments.Min(segment => segment.Start);

    private Instant End => segments.Max(segment => segment.End);

    public string? WhyNoStateAt(Instant time)
    {
        if (SegmentCovering(time) is { } segment)
        {
            int index = segment.IndexAt(time);
            TimedState before = segment.States[index];
            return before.Time == time
                || segment.States[index + 1].Time.SecondsSince(before.Time) <= SegmentInterpolator.LongestGapS
                ? null
                : $"That is in a gap of more than two hours between the states at {before.Time} "
                    + $"and {segment.States[index + 1].Time}.";
        }

        if (DefaultEpoch < time && time < End)
        {
            return $"That is in a gap between segments, from {segments.Where(each => each.End < time).Max(each => each.End)} "
                + $"to {segments.Where(each => each.Start > time).Min(each => each.Start)}.";
        }

        bool endsEarly = segments[^1].States[^1].Time < time && time <= segments[^1].StatedStop;
        return $"The file runs from {DefaultEpoch} to {End}."
            + (endsEarly ? $" Its STOP_TIME is {segments[^1].StatedStop}, so it may be truncated." : "");
    }

    public InertialState StateAt(Instant time, ICollection<string> warnings)
    {
        EphemerisSegment segment = SegmentCovering(time) ?? throw new ArgumentOutOfRangeException(nameof(time));
        InertialState state = new SegmentInterpolator(segment, time, settings).State(warnings);
        if (segments[^1].TruncatedLine is { } line)
        {
            warnings.Add($"line {line}: the last number is shorter than those beside it. {MessageField.TruncationHint}");
        }

        if (segment.Frame.AmbiguityWarning(time, state, settings) is { } ambiguity)
        {
            warnings.Add(ambiguity);
        }

        if (segment.BurnCount > 0)
        {
            warnings.Add($"the OPM's manoeuvres are ignored: it has {segment.BurnCount}, and no burn of it is flown. "
                + "Only its state is used.");
        }

        // A segment that ends at this time leads up to a manoeuvre. Any other that covers the time is a rival account.
        if (segments.FirstOrDefault(other => !ReferenceEquals(other, segment) && other.Start <= time
            && (time < other.End || time == other.Start)) is { } rival && !rival.HasSameStates(segment))
        {
            warnings.Add($"the states from line {rival.States[0].Line} and those from line {segment.States[0].Line} both cover "
                + "the epoch, and nothing says that they are of different objects. The later ones in the file are used.");
        }

        return state;
    }

    /// <summary>Where two segments meet, the later one counts: it holds the state after the manoeuvre that parts them.</summary>
    private EphemerisSegment? SegmentCovering(Instant time) =>
        segments.LastOrDefault(segment => segment.Start <= time && time <= segment.End);
}
