using FlightGuidance.Onboard;

namespace FlightGuidance.Protocol.Definition;

/// <summary>Hands out scheduled uplinks when they are due, each once. It allocates nothing after construction.</summary>
/// <param name="uplinks">Those of a <see cref="FlightDefinition"/>, in any order.</param>
public sealed class UplinkSchedule(IEnumerable<ScheduledUplink> uplinks)
{
    private readonly ScheduledUplink[] _uplinks = [.. uplinks.OrderBy(each => each.DueS)];
    private int _delivered;

    /// <summary>Takes the uplinks that are due by a tick, for that tick's <see cref="SensorFrame.Uplinks"/>.</summary>
    /// <param name="tick">The tick that is about to be stepped.</param>
    /// <param name="uplinks">Receives them. Those that do not fit stay due.</param>
    /// <returns>The number that was written.</returns>
    public int TakeDue(long tick, Span<Uplink> uplinks)
    {
        int count = PeekDue(tick, uplinks);
        _delivered += count;
        return count;
    }

    /// <summary>As <see cref="TakeDue"/>, but the uplinks stay due until <see cref="MarkDelivered"/> is given them.</summary>
    internal int PeekDue(long tick, Span<Uplink> uplinks)
    {
        int count = 0;
        ReadOnlySpan<ScheduledUplink> left = _uplinks.AsSpan(_delivered);
        for (; count < uplinks.Length && count < left.Length && left[count].DueS <= tick; count++)
        {
            uplinks[count] = left[count].Uplink;
        }

        return count;
    }

    /// <summary>Passes over the scheduled uplinks among those of a frame that flight code has stepped.</summary>
    internal void MarkDelivered(ReadOnlySpan<Uplink> stepped)
    {
        foreach (ref readonly Uplink uplink in stepped)
        {
            _delivered += _delivered < _uplinks.Length && AreSame(_uplinks[_delivered].Uplink, uplink) ? 1 : 0;
        }
    }

    /// <summary>True if the uplink is one of the schedule's own, whether or not it has been delivered.</summary>
    internal bool Includes(in Uplink uplink)
    {
        foreach (ScheduledUplink own in _uplinks)
        {
            if (AreSame(own.Uplink, uplink))
            {
                return true;
            }
        }

        return false;
    }

    // The wire carries only the members that count for an uplink's kind, so a whole comparison would miss a copy from there.
    private static bool AreSame(in Uplink own, in Uplink other) => own.Id == other.Id && own.Kind == other.Kind
        && (own.Kind != UplinkKind.Formation || (own.Formation == other.Formation && own.AtS == other.AtS));
}
