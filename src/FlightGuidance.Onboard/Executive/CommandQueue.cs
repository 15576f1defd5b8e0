using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>A manoeuvre that is waiting or under way.</summary>
/// <param name="Id">The id by which the command is answered and cancelled.</param>
/// <param name="Index">Its place among the stored commands, or -1 if it was uplinked.</param>
/// <param name="Manoeuvre">What it asks.</param>
internal readonly record struct QueuedCommand(long Id, int Index, Manoeuvre Manoeuvre);

/// <summary>The manoeuvres that are not done yet, in time order. The queue raises the events of their start and end.</summary>
internal sealed class CommandQueue
{
    private readonly QueuedCommand[] _waiting;
    private int _count;

    public CommandQueue(ReadOnlySpan<ManoeuvreCommand> stored)
    {
        _waiting = new QueuedCommand[stored.Length + UplinkQueueLength];
        for (int index = 0; index < stored.Length; index++)
        {
            _waiting[_count++] = new(stored[index].Id ?? (-1 - index), index, Manoeuvre.Of(stored[index]));
        }
    }

    public QueuedCommand? UnderWay { get; private set; }

    /// <summary>The id of an abort whose satellites are not yet clear, and which so has had no final answer.</summary>
    public long? UnfinishedAbortId { get; private set; }

    public QueuedCommand? Next => _count > 0 ? _waiting[0] : null;

    /// <summary>When the command that follows the next one starts, if there is one.</summary>
    public double? StartAfterNextS => _count > 1 ? _waiting[1].Manoeuvre.AtS : null;

    /// <summary>
    /// True if no further uplinked command fits. The entries of stored commands are not reused, which bounds the number of
    /// answers to an abort by the size of the event log.
    /// </summary>
    public bool IsFull
    {
        get
        {
            int uplinked = 0;
            foreach (ref readonly QueuedCommand command in _waiting.AsSpan(0, _count))
            {
                uplinked += command.Index < 0 ? 1 : 0;
            }

            return uplinked == UplinkQueueLength;
        }
    }

    public bool Contains(long id) => UnderWay?.Id == id || IndexOf(id) >= 0;

    public bool Overlaps(in Manoeuvre manoeuvre)
    {
        bool overlaps = UnderWay?.Manoeuvre.Overlaps(manoeuvre) == true;
        foreach (ref readonly QueuedCommand command in _waiting.AsSpan(0, _count))
        {
            overlaps |= command.Manoeuvre.Overlaps(manoeuvre);
        }

        return overlaps;
    }

    public void Add(long id, in Manoeuvre manoeuvre)
    {
        int place = _count++;
        for (; place > 0 && _waiting[place - 1].Manoeuvre.AtS > manoeuvre.AtS; place--)
        {
            _waiting[place] = _waiting[place - 1];
        }

        _waiting[place] = new(id, -1, manoeuvre);
    }

    /// <summary>
    /// Starts the next command. A command that is still under way ends exactly when the next begins, and is completed first.
    /// </summary>
    public void BeginNext(in EventWriter events)
    {
        Complete(events);
        QueuedCommand command = Take(0);
        UnderWay = command;
        events.RaiseForCommand(command.Id, FlightEventKind.CommandStarted, FlightReason.Commanded, -1, command.Index);
    }

    public void Complete(in EventWriter events)
    {
        if (UnderWay is { } command)
        {
            End(command, FlightEventKind.CommandCompleted, FlightReason.Arrived, -1, events);
        }

        UnderWay = null;
    }

    /// <summary>Gives up a command that the queue holds.</summary>
    public void Abandon(long id, FlightReason reason, in EventWriter events, int satellite = -1)
    {
        QueuedCommand? underWay = UnderWay;
        UnderWay = underWay?.Id == id ? null : underWay;
        End(underWay?.Id == id ? underWay.Value : Take(IndexOf(id)), FlightEventKind.CommandAborted, reason, satellite, events);
    }

    /// <summary>Gives up every command for an abort, which also ends any earlier abort.</summary>
    public void BeginAbort(long id, in EventWriter events)
    {
        while ((UnderWay ?? Next) is { } command)
        {
            Abandon(command.Id, FlightReason.AbortOrdered, events);
        }

        FinishAbort(FlightReason.AbortOrdered, events);
        UnfinishedAbortId = id;
    }

    /// <summary>Gives the unfinished abort, if there is one, its final answer.</summary>
    public void FinishAbort(FlightReason reason, in EventWriter events)
    {
        if (UnfinishedAbortId is { } id)
        {
            events.RaiseForCommand(id, FlightEventKind.CommandDone, reason);
        }

        UnfinishedAbortId = null;
    }

    private static void End(
        in QueuedCommand command, FlightEventKind kind, FlightReason reason, int satellite, in EventWriter events)
    {
        events.RaiseForCommand(command.Id, kind, reason, satellite, command.Index);
        if (command.Index < 0)
        {
            events.RaiseForCommand(command.Id, FlightEventKind.CommandDone, reason, satellite);
        }
    }

    private int IndexOf(long id)
    {
        for (int place = 0; place < _count; place++)
        {
            if (_waiting[place].Id == id)
            {
                return place;
            }
        }

        return -1;
    }

    private QueuedCommand Take(int place)
    {
        QueuedCommand command = _waiting[place];
        Array.Copy(_waiting, place + 1, _waiting, place, --_count - place);
        return command;
    }
}
