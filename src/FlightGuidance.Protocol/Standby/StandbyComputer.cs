using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Onboard.Succession;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Serving;

namespace FlightGuidance.Protocol.Standby;

/// <summary>
/// The flight code of one satellite, in a formation where every satellite carries a computer. One of them leads, and the others
/// keep its state bit for bit, so that any can take over. The host carries their messages. Nothing is allocated after
/// construction, and an instance is not safe for use by several threads at once.
/// </summary>
/// <example>
/// <code>
/// // One second on one satellite. The link's methods are the host's own.
/// link.Broadcast(computer.Begin(tick));
/// link.ForEachArrival(message => computer.Receive(message));
/// if (computer.Lead(sensors))
/// {
///     foreach (int other in others)
///     {
///         link.Send(other, computer.OrdersFor(other));
///     }
/// }
///
/// link.ForEachArrival(message => computer.Receive(message));
/// ThrustCommand command = computer.Act();
/// </code>
/// </example>
public sealed class StandbyComputer
{
    internal const long LastTick = (long)ConfigurationCheck.LongestTimeS;

    private const int MostEvents = 4096;

    private readonly FlightConfiguration _configuration;
    private readonly FlightComputer _computer;
    private readonly FlightNode _node;
    private readonly Crosslink _link;
    private readonly UplinkSchedule _schedule;
    private readonly EventLog _events;
    private readonly Heartbeat[] _heard;
    private readonly Uplink[] _uplinks = new Uplink[Uplink.MostPerTick];
    private CommandFrame _given;
    private Order? _order;
    private Attitude _thrustAttitude;
    private bool _isElected;
    private long _referenceTick;

    /// <summary>Checks the definition and allocates all the memory that the flight needs.</summary>
    /// <param name="definition">The same on every satellite.</param>
    /// <param name="satellite">The index of the satellite that carries this computer.</param>
    /// <exception cref="ArgumentException">The configuration is not valid, or there is no such satellite.</exception>
    public StandbyComputer(FlightDefinition definition, int satellite)
    {
        ArgumentNullException.ThrowIfNull(definition);
        _configuration = definition.Configuration;
        ConfigurationCheck.ThrowIfInvalid(_configuration);
        _heard = new Heartbeat[_configuration.Satellites.Length];
        ThrowIfNoSatellite(satellite);
        Satellite = satellite;
        _computer = new(_configuration, isOneOfSeveral: true);
        _node = FlightNode.WithComputerOnEach(_configuration, satellite, _computer);
        (_link, _schedule) = (new(definition), new(definition.Uplinks));
        _events = new(MostEvents + _configuration.Commands.Length);
        _given = new(new ThrustCommand[_heard.Length]);
        Attitude = _thrustAttitude = _configuration.Formations[_configuration.InitialFormation].Attitude;
        Reference = _configuration.ReferenceOrbit;
    }

    /// <summary>The index of the satellite that carries this computer.</summary>
    public int Satellite { get; }

    /// <summary>The length of the longest message that can be sent, which is far more than the usual one.</summary>
    public int MostMessageBytes => _link.MostMessageBytes;

    /// <summary>
    /// The satellite whose orders this one has for the present second, which may be itself; null if it has none.
    /// </summary>
    public int? Leader => _order?.Term.Leader;

    /// <summary>The mode that came with the latest orders.</summary>
    public FlightMode Mode { get; private set; } = FlightMode.Drift;

    /// <summary>The attitude that came with the latest orders, on the RTN axes of <see cref="Reference"/>.</summary>
    public Attitude Attitude { get; private set; }

    /// <summary>The reference point at the latest <see cref="Act"/>. With no orders it falls freely from the last ones.</summary>
    public InertialState Reference { get; private set; }

    /// <summary>The second that was begun last, or -1.</summary>
    internal long Tick { get; private set; } = -1;

    internal StandbyPhase Phase { get; private set; } = StandbyPhase.Acted;

    private EventWriter Events => new(_events, Tick, Mode);

    /// <summary>Begins a second.</summary>
    /// <param name="tick">Seconds since the start. Seconds in which this computer did not run are left out.</param>
    /// <returns>The heartbeat, for every other satellite. It lasts until the next call that gives a message.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The tick is not later than the last one.</exception>
    public ReadOnlySpan<byte> Begin(long tick)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(tick, Tick);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(tick, LastTick);
        (Tick, Phase, _order, _isElected) = (tick, StandbyPhase.HearingHeartbeats, null, false);
        Array.Clear(_heard);
        _heard[Satellite] = _node.Heartbeat;

        MessageWriter message = _link.Start(new(tick, Satellite, Addressee: null));
        message.Write(_heard[Satellite]);
        return _link.Seal(message.Length);
    }

    /// <summary>Takes in a heartbeat before <see cref="Lead"/>, or a leader's orders before <see cref="Act"/>.</summary>
    /// <param name="message">The whole of what another computer gave, and nothing else.</param>
    /// <returns>Whether it was taken. If it was not, nothing has changed.</returns>
    public Reception Receive(ReadOnlySpan<byte> message)
    {
        if (!_link.TryOpen(message, out MessageReader content))
        {
            return Reception.Corrupt;
        }

        Envelope envelope = content.Read<Envelope>();
        bool isHeartbeat = envelope.Addressee is null;
        if (envelope.Sender == Satellite || (!isHeartbeat && envelope.Addressee != Satellite))
        {
            return Reception.NotNeeded;
        }

        if (envelope.Tick != Tick || Phase == StandbyPhase.Acted || (isHeartbeat && Phase != StandbyPhase.HearingHeartbeats))
        {
            return Reception.OutOfTime;
        }

        if (isHeartbeat ? _heard[envelope.Sender].IsHeard : _order is not null)
        {
            return Reception.NotNeeded;
        }

        if (isHeartbeat)
        {
            _heard[envelope.Sender] = content.Read<Heartbeat>();
        }
        else
        {
            TakeOrders(ref content);
        }

        return Reception.Taken;
    }

    /// <summary>
    /// Holds the election on the heartbeats that were received, and steps the flight code if this computer wins.
    /// </summary>
    /// <param name="sensors">
    /// What this satellite has heard of all. One that was not heard is marked <see cref="SatelliteReading.LinkSilent"/>. The
    /// uplinks count only if <see cref="Leader"/> is then this satellite, so the ground repeats them until they are answered.
    /// Those of the definition are added here.
    /// </param>
    /// <returns>True if the host is now to send <see cref="OrdersFor"/> each other satellite.</returns>
    /// <exception cref="ArgumentException">The frame is not valid, or not for this second. Nothing has changed.</exception>
    /// <exception cref="InvalidOperationException">The call does not follow <see cref="Begin"/>.</exception>
    public bool Lead(in SensorFrame sensors)
    {
        RequirePhase(StandbyPhase.HearingHeartbeats, "The election comes once in a second, after that second is begun.");
        ArgumentOutOfRangeException.ThrowIfNotEqual(sensors.Tick, Tick);
        FrameCheck.ThrowIfInvalid(sensors, _configuration);
        Phase = StandbyPhase.HearingOrders;
        _isElected = _order is null && _node.IsElected(_heard);
        if (_isElected)
        {
            SensorFrame frame = sensors with { Uplinks = WithScheduled(sensors.Uplinks.Span) };
            if (_node.Lead(frame, _heard, ref _given, Events) is { } led)
            {
                _schedule.MarkDelivered(frame.Uplinks.Span);
                Obey(InstructionFor(Satellite, led.Term, led.Report.Mode));
            }
        }

        return _isElected;
    }

    /// <summary>What the leader sends to one satellite: its command, and the frames that its computer has not stepped.</summary>
    /// <param name="satellite">The index of the addressee.</param>
    /// <returns>
    /// The message, which lasts until the next call that gives one. It is empty unless this computer leads and has heard that
    /// one.
    /// </returns>
    /// <exception cref="ArgumentOutOfRangeException">There is no such satellite.</exception>
    /// <exception cref="InvalidOperationException">The call is not between <see cref="Lead"/> and <see cref="Act"/>.</exception>
    public ReadOnlySpan<byte> OrdersFor(int satellite)
    {
        ThrowIfNoSatellite(satellite);
        RequirePhase(StandbyPhase.HearingOrders, "Orders are given after the election and before the satellite acts.");
        if (!_isElected || satellite == Satellite || !_heard[satellite].IsHeard)
        {
            return [];
        }

        // A leader that is still catching up has frames to send, but no order.
        MessageWriter message = _link.Start(new(Tick, Satellite, satellite));
        message.Write(_order is not null);
        if (_order is { Term: var term })
        {
            message.Write(InstructionFor(satellite, term, Mode));
        }

        long firstTick = _heard[satellite].NextTick;
        long endTick = firstTick + _node.SecondsFor(_heard[satellite]);
        for (long tick = firstTick; tick < endTick && _node.TryRecall(tick, out SensorFrame frame); tick++)
        {
            Crosslink.WriteFrame(ref message, frame);
        }

        return _link.Seal(message.Length);
    }

    /// <summary>Ends the second.</summary>
    /// <returns>The command to this satellite: the leader's order, or else a pair's agreed escape, or else no thrust.</returns>
    /// <exception cref="InvalidOperationException">The call does not follow <see cref="Lead"/>.</exception>
    public ThrustCommand Act()
    {
        RequirePhase(StandbyPhase.HearingOrders, "The satellite acts once in a second, after the election.");
        Phase = StandbyPhase.Acted;
        for (; _referenceTick < Tick; _referenceTick++)
        {
            Reference = new OrbitArc(Reference, _configuration.Gravity, durationS: 1).End;
        }

        return _node.Act(Tick, _order, _heard, Events);
    }

    /// <inheritdoc cref="FlightComputer.Telemetry"/>
    /// <remarks>The latest tick is the last that this computer has stepped, which is an old one while it has no orders.</remarks>
    public SatelliteTelemetry Telemetry(int satellite) => _computer.Telemetry(satellite);

    /// <summary>
    /// Takes the oldest event not yet taken. Only the leader has those of the formation; each has those of its own.
    /// </summary>
    /// <param name="flightEvent">The event, if there is one.</param>
    /// <returns>False if none is left.</returns>
    public bool TryTakeEvent(out FlightEvent flightEvent) => _events.TryTake(out flightEvent);

    /// <summary>The thrust that <see cref="Act"/> gave, on the inertial axes.</summary>
    internal Vector3D ThrustInertialN(in ThrustCommand command) =>
        InertialThrust.Of(_thrustAttitude.ToRtn(command.ThrustBodyN), Reference, _configuration.Gravity);

    private Instruction InstructionFor(int satellite, in Term term, FlightMode mode) => new(
        new(term, _given.Thrusters.Span[satellite]), mode, _given.Attitude, _given.Reference, _computer.ThrustAttitude(
            satellite));

    private void TakeOrders(ref MessageReader message)
    {
        if (message.Read<bool>())
        {
            Obey(message.Read<Instruction>());
        }

        while (message.HasMore)
        {
            SensorFrame frame = _link.ReadFrame(ref message);
            if (frame.Tick == _node.Heartbeat.NextTick)
            {
                _node.Learn(Tick, frame);
                _schedule.MarkDelivered(frame.Uplinks.Span);
            }
        }
    }

    private void Obey(in Instruction instruction)
    {
        (Order order, Mode, Attitude, Reference, _thrustAttitude) = instruction;
        (_order, _referenceTick) = (order, Tick);
    }

    // The scheduled uplinks go first, as on a lone computer, in the room that the host's leave.
    private ReadOnlyMemory<Uplink> WithScheduled(ReadOnlySpan<Uplink> fromHost)
    {
        int count = _schedule.PeekDue(Tick, _uplinks.AsSpan(0, _uplinks.Length - fromHost.Length));
        foreach (ref readonly Uplink uplink in fromHost)
        {
            if (!_schedule.Includes(uplink))
            {
                _uplinks[count++] = uplink;
            }
        }

        return _uplinks.AsMemory(0, count);
    }

    private void RequirePhase(StandbyPhase phase, string rule)
    {
        if (Phase != phase)
        {
            throw new InvalidOperationException(rule);
        }
    }

    private void ThrowIfNoSatellite(int satellite)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(satellite);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(satellite, _heard.Length);
    }
}
