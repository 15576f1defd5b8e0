namespace FlightGuidance.Onboard.Model;

/// <summary>The means by which a layer raises events. It can only add to the log.</summary>
internal readonly struct EventWriter(EventLog log, long tick, FlightMode mode)
{
    /// <summary>The same writer, for events that follow a change of mode.</summary>
    public EventWriter In(FlightMode newMode) => new(log, tick, newMode);

    public void Raise(FlightEventKind kind, FlightReason reason, int satellite = -1, double value = 0) =>
        log.Add(new(tick, kind, reason, mode, satellite, value));

    public void RaiseForCommand(long id, FlightEventKind kind, FlightReason reason, int satellite = -1, double value = 0) =>
        log.Add(new(tick, kind, reason, mode, satellite, value) { CommandId = id });

    /// <summary>Passes on an event of another log, with the tick at which it becomes known.</summary>
    public void Forward(in FlightEvent happened) => log.Add(happened with { Tick = tick });
}
