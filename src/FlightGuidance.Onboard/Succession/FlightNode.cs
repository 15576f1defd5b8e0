using static FlightGuidance.Onboard.Model.SuccessionTuning;

namespace FlightGuidance.Onboard.Succession;

/// <summary>
/// The part of flight code that runs on every satellite. In each second the node sends a heartbeat, leads if the nodes that it
/// hears elect it, steps the frames that the leader has stepped, and commands its own thrusters. Its computer steps no other
/// frames, so all computers follow one history.
/// </summary>
internal sealed class FlightNode
{
    private readonly FlightConfiguration _configuration;
    private readonly int _satellite;
    private readonly IFlightCode? _computer;

    // The same computer, if the other satellites carry copies of it.
    private readonly IReplica? _replica;
    private readonly SatelliteReading[] _silentReadings;
    private readonly AgreedEscape[] _flown = new AgreedEscape[2];
    private CommandFrame _discardedCommands;
    private long _nextTick;
    private Term _term;
    private AgreedEscape? _escape;
    private long _flownUntilTick;
    private long _learntAtTick = -1;
    private Synchronisation _synchronisation;
    private bool _hasNoticedSilence;

    private FlightNode(FlightConfiguration configuration, int satellite, int computers, IFlightCode? computer, IReplica? replica)
    {
        (_configuration, _satellite, _computer, _replica) = (configuration, satellite, computer, replica);
        _silentReadings = new SatelliteReading[configuration.Satellites.Length];
        Array.Fill(_silentReadings, new(null, LinkSilent: true));
        _discardedCommands = new(new ThrustCommand[_silentReadings.Length]);
        _term = new(-1, 0, computers, 0, computers - 1);
    }

    private enum Synchronisation
    {
        UpToDate,
        CatchingUp,
        LeftBehind,
    }

    public Heartbeat Heartbeat => new(true, _computer is not null, _nextTick, _term, _escape, _flownUntilTick);

    /// <summary>True from the start of its escape until it has orders again.</summary>
    public bool HasEscaped => _escape is { DurationS: > 0 } escape && _flownUntilTick > escape.StartTick;

    /// <summary>A node of a formation in which only the first satellite carries a computer.</summary>
    public static FlightNode WithOneComputer(FlightConfiguration configuration, int satellite, IFlightCode computerOfFirst) =>
        new(configuration, satellite, computers: 1, satellite == 0 ? computerOfFirst : null, replica: null);

    /// <summary>A node of a formation in which every satellite carries a computer.</summary>
    public static FlightNode WithComputerOnEach(FlightConfiguration configuration, int satellite, IReplica computer) =>
        new(configuration, satellite, configuration.Satellites.Length, computer, computer);

    /// <summary>
    /// The number of seconds of history that a leader sends to another computer, starting with the first second that the other
    /// has not stepped.
    /// </summary>
    public int SecondsFor(in Heartbeat other) =>
        other.HasComputer ? (int)Math.Clamp(_nextTick - other.NextTick, 0, MostStepsPerTick) : 0;

    /// <inheritdoc cref="IReplica.TryRecall"/>
    public bool TryRecall(long tick, out SensorFrame sensors)
    {
        sensors = default;
        return _replica is not null && _replica.TryRecall(tick, out sensors);
    }

    public bool IsElected(ReadOnlySpan<Heartbeat> heard) => Election.Leader(heard) == _satellite;

    /// <summary>
    /// Call on the elected node. The node first steps the seconds in which nobody led, and gives no orders until it has caught
    /// up.
    /// </summary>
    /// <returns>The term of the orders that are now in <paramref name="commands"/>, if any.</returns>
    public (Term Term, StepReport Report)? Lead(
        in SensorFrame sensors, ReadOnlySpan<Heartbeat> heard, ref CommandFrame commands, in EventWriter events)
    {
        if (_computer is null || Election.LatestTerm(heard) is not { } before)
        {
            return null;
        }

        for (int steps = 0; steps < MostStepsPerTick; steps++)
        {
            if (_nextTick == sensors.Tick)
            {
                AnnounceLead(sensors.Tick, before, heard, events);
                StepReport report = _computer.Step(sensors, ref commands);
                _nextTick++;
                Report(_computer, events, isPast: false);
                return (Election.NewTerm(sensors.Tick, _satellite, heard), report);
            }

            _computer.Step(LeaderlessFrame(_nextTick++, heard), ref _discardedCommands);
            Report(_computer, events, isPast: true);
        }

        return null;
    }

    /// <summary>Steps a frame that the leader has stepped. The leader has reported its events.</summary>
    public void Learn(long tick, in SensorFrame sensors)
    {
        if (_computer is null || sensors.Tick != _nextTick)
        {
            return;
        }

        _computer.Step(sensors, ref _discardedCommands);
        (_nextTick, _learntAtTick) = (_nextTick + 1, tick);
        while (_computer.TryTakeEvent(out _))
        {
            // Only the leader's go to the ground.
        }
    }

    /// <summary>
    /// The command to the node's own thrusters: the leader's order, or else the agreed escape, or else no thrust. The other nodes
    /// predict the same.
    /// </summary>
    public ThrustCommand Act(long tick, Order? order, ReadOnlySpan<Heartbeat> heard, in EventWriter events)
    {
        if (order is { } given)
        {
            ReportSynchronisation(tick, given.Term.Leader == _satellite, events);
            (_term, _escape, _hasNoticedSilence) = (given.Term, null, false);
            return given.Thrust;
        }

        FaultSettings settings = _configuration.FaultManagement;
        long noticedTick = _term.Tick + 1 + settings.SilenceS;

        // Both computers of a pair stepped the last frame, so each computes exactly the same two escapes.
        if (_replica is not null && _term.IsPair && tick == _term.Tick + 1 && _nextTick == tick
            && settings.Enabled && _configuration.Guidance.Enabled)
        {
            (AgreedEscape first, AgreedEscape second) = _replica.AgreeEscapes(_term.FirstVoter, _term.LastVoter, noticedTick);
            (_escape, _flownUntilTick) = (first.Satellite == _satellite ? first : second, tick);
        }

        // A leader that is still catching up is not missing.
        if (tick >= noticedTick && !_hasNoticedSilence && settings.Enabled && Election.Leader(heard) is null)
        {
            NoticeSilence(heard, events);
        }

        // An escape that has missed a second is no longer the one that was agreed.
        if (_replica is not null && _escape is { } escape && _flownUntilTick == tick)
        {
            if (_flownUntilTick++ == escape.StartTick && HasEscaped)
            {
                events.Raise(FlightEventKind.AgreedEscapeBegun, FlightReason.NoLeader, _satellite, escape.LeastDistanceM);
            }

            return _replica.FlyAlone(tick, escape);
        }

        return new(default, BodyAxes.All);
    }

    private static void Report(IFlightCode computer, in EventWriter events, bool isPast)
    {
        while (computer.TryTakeEvent(out FlightEvent happened))
        {
            // Plans for seconds that are already past were never flown.
            bool isOfAPlan = happened.Reason != FlightReason.InsideKeepOut && happened.Kind is FlightEventKind.PlanKept
                or FlightEventKind.PlanRecovered or FlightEventKind.KeepOutUnreachable or FlightEventKind.TargetUnreachable;
            if (!isPast || !isOfAPlan)
            {
                events.Forward(happened);
            }
        }
    }

    // The frame of a second with no leader. It has no measurements, and only the escapes that the heartbeats report were flown.
    private SensorFrame LeaderlessFrame(long tick, ReadOnlySpan<Heartbeat> heard)
    {
        int count = 0;
        foreach (ref readonly Heartbeat beat in heard)
        {
            if (beat.Escape is { } escape && escape.Covers(tick) && tick < beat.FlownUntilTick && count < _flown.Length)
            {
                _flown[count++] = escape;
            }
        }

        return new(tick, _silentReadings) { Escapes = _flown.AsMemory(0, count) };
    }

    private void AnnounceLead(long tick, in Term before, ReadOnlySpan<Heartbeat> heard, in EventWriter events)
    {
        FlightReason? reason = before.Tick < tick - 1 ? FlightReason.ContactRegained
            : !heard[before.Leader].IsHeard ? FlightReason.LeaderSilent
            : before.Leader != _satellite ? FlightReason.FirstInLine
            : tick == 0 && before.Voters > 1 ? FlightReason.Start : null;
        if (reason is { } why)
        {
            events.Raise(FlightEventKind.LeaderChanged, why, _satellite);
        }
    }

    private void ReportSynchronisation(long tick, bool leads, in EventWriter events)
    {
        if (_computer is null)
        {
            return;
        }

        Synchronisation now = _nextTick > tick ? Synchronisation.UpToDate
            : _learntAtTick == tick ? Synchronisation.CatchingUp
            : Synchronisation.LeftBehind;
        if (now == Synchronisation.UpToDate && !leads && (_synchronisation != now || _term.Tick < tick - 1))
        {
            events.Raise(FlightEventKind.StandbyReady, FlightReason.CaughtUp, _satellite);
        }
        else if (now == Synchronisation.LeftBehind && _synchronisation != now)
        {
            events.Raise(FlightEventKind.StandbyLost, FlightReason.HistoryTooShort, _satellite);
        }

        _synchronisation = now;
    }

    private void NoticeSilence(ReadOnlySpan<Heartbeat> heard, in EventWriter events)
    {
        if (LostSatellite(heard) is { } suspect && !heard[suspect].IsHeard)
        {
            events.Raise(FlightEventKind.FaultDetected, FlightReason.SatelliteLost, suspect);
        }

        events.Raise(
            FlightEventKind.LeaderLost, _computer is null ? FlightReason.LeaderSilent : FlightReason.NoMajority, _satellite);
        _hasNoticedSilence = true;
    }

    // The satellite that this node reports as lost, if any. A node that hears none of several others may have a faulty link
    // itself, and reports nothing. Among nodes that hear each other, only the first reports.
    private int? LostSatellite(ReadOnlySpan<Heartbeat> heard)
    {
        if (_term.IsPair)
        {
            return _term.FirstVoter + _term.LastVoter - _satellite;
        }

        (bool earlier, bool later) = (false, false);
        for (int other = 0; other < heard.Length; other++)
        {
            earlier |= other < _satellite && heard[other].IsHeard;
            later |= other > _satellite && heard[other].IsHeard;
        }

        return (later && !earlier) || heard.Length == 2 ? _term.Leader : null;
    }
}
