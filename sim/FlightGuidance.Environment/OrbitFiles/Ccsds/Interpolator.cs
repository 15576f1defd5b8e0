using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>Finds a segment's state at a time, and checks the states that it comes from against their neighbours.</summary>
internal sealed class Interpolator(Segment segment, Instant time, OrbitSettings settings)
{
    /// <summary>Over a longer gap between states, drag and manoeuvres would make the result a guess.</summary>
    public const double LongestGapS = 2 * 3600;

    /// <summary>Between states that disagree, a result less certain than this is of no use.</summary>
    private const double GreatestDoubtM = 100;

    private readonly Dictionary<int, Bridge?> _bridges = [];

    public InertialState State(ICollection<string> warnings)
    {
        int index = segment.IndexAt(time);
        TimedState before = segment.States[index];
        if (before.Time == time)
        {
            if (IsContradicted(index))
            {
                warnings.Add(Contradiction(index));
            }

            return Inertial(index);
        }

        double elapsedS = time.SecondsSince(before.Time);
        Bridge bridge = After(index)!;
        double doubtM = bridge.DoubtM(elapsedS);
        string doubt = $"the state at the epoch is uncertain by up to about {OrbitFileWording.Metres(doubtM)}";
        if (IsBroken(index))
        {
            TimedState after = segment.States[index + 1];
            string cause = IsContradicted(index + 1) ? Contradiction(index + 1)
                : IsContradicted(index) ? Contradiction(index)
                : $"line {after.Line}: this state contradicts the one before it by {OrbitFileWording.Metres(bridge.MissM)}, "
                    + "as it would after a manoeuvre.";
            if (doubtM > GreatestDoubtM)
            {
                throw new FormatException($"{cause} So {doubt}.{(segment.CutLine == after.Line ? $" {Field.CutOff}" : "")}");
            }

            warnings.Add($"{cause} So {doubt}.");
        }
        else if (doubtM > settings.ToleranceM)
        {
            warnings.Add($"{doubt}, as it is interpolated between states {Math.Round(bridge.SpanS)} s apart. "
                + "Give a denser file, or an epoch at one of its states.");
        }

        return bridge.StateAt(elapsedS);
    }

    private InertialState Inertial(int index) =>
        segment.Frame.ToInertial(segment.States[index].Time, segment.States[index].State, settings.Orientation(time));

    /// <summary>From a state to the next, unless there is none, or it is too late or at the same time.</summary>
    private Bridge? After(int index)
    {
        if (index < 0 || index + 1 >= segment.States.Count)
        {
            return null;
        }

        if (!_bridges.TryGetValue(index, out Bridge? bridge))
        {
            Instant start = segment.States[index].Time;
            double spanS = segment.States[index + 1].Time.SecondsSince(start);
            _bridges[index] = bridge = spanS is > 0 and <= LongestGapS
                ? Bridge.Between(start, Inertial(index), Inertial(index + 1), spanS, settings)
                : null;
        }

        return bridge;
    }

    /// <summary>Whether a state misses the next by more than a file's forces and rounding can, or than those near do.</summary>
    private bool IsBroken(int index)
    {
        const double NoiseM = 0.1;
        const double TimesUsual = 20;
        const int Reach = 3;
        if (After(index) is not { MissM: > NoiseM } bridge)
        {
            return false;
        }

        // Rounded positions, the velocities of SGP4, and drag low down.
        if (bridge.MissM > 2 + (0.1 * bridge.SpanS) + (1e-4 * bridge.SpanS * bridge.SpanS))
        {
            return true;
        }

        double[] nearM = [.. Enumerable.Range(index - Reach, (2 * Reach) + 1)
            .Where(other => other != index)
            .Select(After)
            .OfType<Bridge>()
            .Select(other => other.MissM * Math.Pow(Math.Max(1, bridge.SpanS / other.SpanS), 2))
            .Order()];
        return nearM.Length > 0 && bridge.MissM > TimesUsual * nearM[(nearM.Length - 1) / 2];
    }

    /// <summary>A state with one neighbour is not to blame if that neighbour disagrees with the next one too.</summary>
    private bool IsContradicted(int index) => (After(index - 1), After(index)) switch
    {
        (null, _) => IsBroken(index) && !IsBroken(index + 1),
        (_, null) => IsBroken(index - 1) && !IsBroken(index - 2),
        _ => IsBroken(index - 1) && IsBroken(index),
    };

    private string Contradiction(int index)
    {
        double missM = new[] { After(index - 1), After(index) }.OfType<Bridge>().Min(bridge => bridge.MissM);
        return $"line {segment.States[index].Line}: the state at {segment.States[index].Time} is contradicted by its neighbours, "
            + $"whose orbit is {OrbitFileWording.Metres(missM)} away from its own.";
    }
}
