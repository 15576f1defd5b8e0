using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>Finds a segment's state at a time, and checks the states that it comes from against their neighbours.</summary>
internal sealed class SegmentInterpolator(EphemerisSegment segment, Instant time, OrbitFileSettings settings)
{
    /// <summary>Over a longer gap between states, drag and manoeuvres would make the result a guess.</summary>
    public const double LongestGapS = 2 * 3600;

    /// <summary>Between states that disagree, a result less certain than this is of no use.</summary>
    private const double MaxUncertaintyM = 100;

    private readonly Dictionary<int, PropagatingInterpolator?> _intervals = [];

    public InertialState State(ICollection<string> warnings)
    {
        int index = segment.IndexAt(time);
        TimedState before = segment.States[index];
        if (before.Time == time)
        {
            if (IsOutlier(index))
            {
                warnings.Add(DescribeOutlier(index));
            }

            return Inertial(index);
        }

        double elapsedS = time.SecondsSince(before.Time);
        PropagatingInterpolator interval = IntervalAfter(index)!;
        double uncertaintyM = interval.UncertaintyM(elapsedS);
        string uncertainty = $"the state at the epoch is uncertain by up to about {OrbitFileWording.Metres(uncertaintyM)}";
        if (IsDiscontinuousAfter(index))
        {
            TimedState after = segment.States[index + 1];
            string cause = IsOutlier(index + 1) ? DescribeOutlier(index + 1)
                : IsOutlier(index) ? DescribeOutlier(index)
                : $"line {after.Line}: this state contradicts the one before it by "
                    + $"{OrbitFileWording.Metres(interval.MismatchM)}, as it would after a manoeuvre.";
            if (uncertaintyM > MaxUncertaintyM)
            {
                throw new FormatException(
                    $"{cause} So {uncertainty}.{(segment.TruncatedLine == after.Line ? $" {MessageField.TruncationHint}" : "")}");
            }

            warnings.Add($"{cause} So {uncertainty}.");
        }
        else if (uncertaintyM > settings.ToleranceM)
        {
            warnings.Add($"{uncertainty}, as it is interpolated between states {Math.Round(interval.SpanS)} s apart. "
                + "Give a denser file, or an epoch at one of its states.");
        }

        return interval.StateAt(elapsedS);
    }

    private InertialState Inertial(int index) =>
        segment.Frame.ToInertial(segment.States[index].Time, segment.States[index].State, settings.Orientation(time));

    /// <summary>The interval from a state to the next. Null if there is no next state, or the gap is 0 or too long.</summary>
    private PropagatingInterpolator? IntervalAfter(int index)
    {
        if (index < 0 || index + 1 >= segment.States.Count)
        {
            return null;
        }

        if (!_intervals.TryGetValue(index, out PropagatingInterpolator? interval))
        {
            Instant start = segment.States[index].Time;
            double spanS = segment.States[index + 1].Time.SecondsSince(start);
            _intervals[index] = interval = spanS is > 0 and <= LongestGapS
                ? PropagatingInterpolator.Between(start, Inertial(index), Inertial(index + 1), spanS, settings)
                : null;
        }

        return interval;
    }

    /// <summary>
    /// Whether a state misses the next by more than unknown forces and rounding can explain, or by far more than the neighbouring
    /// intervals' median miss.
    /// </summary>
    private bool IsDiscontinuousAfter(int index)
    {
        const double NoiseM = 0.1;
        const double TimesUsual = 20;
        const int Reach = 3;
        if (IntervalAfter(index) is not { MismatchM: > NoiseM } interval)
        {
            return false;
        }

        // The three terms allow for rounded positions, for the velocity error of SGP4, and for drag in a low orbit.
        if (interval.MismatchM > 2 + (0.1 * interval.SpanS) + (1e-4 * interval.SpanS * interval.SpanS))
        {
            return true;
        }

        double[] nearM = [.. Enumerable.Range(index - Reach, (2 * Reach) + 1)
            .Where(other => other != index)
            .Select(IntervalAfter)
            .OfType<PropagatingInterpolator>()
            .Select(other => other.MismatchM * Math.Pow(Math.Max(1, interval.SpanS / other.SpanS), 2))
            .Order()];
        return nearM.Length > 0 && interval.MismatchM > TimesUsual * nearM[(nearM.Length - 1) / 2];
    }

    /// <summary>
    /// Whether a state disagrees with both its neighbours. A state at the end of the data has one neighbour, and is an outlier
    /// only if that neighbour agrees with the state beyond.
    /// </summary>
    private bool IsOutlier(int index) => (IntervalAfter(index - 1), IntervalAfter(index)) switch
    {
        (null, _) => IsDiscontinuousAfter(index) && !IsDiscontinuousAfter(index + 1),
        (_, null) => IsDiscontinuousAfter(index - 1) && !IsDiscontinuousAfter(index - 2),
        _ => IsDiscontinuousAfter(index - 1) && IsDiscontinuousAfter(index),
    };

    private string DescribeOutlier(int index)
    {
        double missM = new[] { IntervalAfter(index - 1), IntervalAfter(index) }.OfType<PropagatingInterpolator>().Min(
            interval => interval.MismatchM);
        return $"line {segment.States[index].Line}: the state at {segment.States[index].Time} is contradicted by its neighbours, "
            + $"whose orbit is {OrbitFileWording.Metres(missM)} away from its own.";
    }
}
