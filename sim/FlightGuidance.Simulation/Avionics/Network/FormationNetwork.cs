using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Onboard.Succession;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Avionics.Network;

/// <summary>
/// A flight node on each satellite, and the links between them. It decides nothing: it carries each message to those that can
/// hear it, and gives the simulator what each satellite's thrusters were told. A link is up or down for a whole tick.
/// </summary>
internal sealed class FormationNetwork : IFlownCode, IChainOfCommand
{
    private const int MostEvents = 4096;

    private readonly FaultSettings _settings;
    private readonly IFlownCode[] _computers;
    private readonly Func<int, Outage> _outageOf;
    private readonly FlightNode[] _nodes;
    private readonly Outage[] _outages;
    private readonly Heartbeat[] _linked;
    private readonly Heartbeat[] _alone;
    private readonly Order?[] _orders;
    private readonly SatelliteReading[] _readings;
    private readonly Baseline[] _baselines;
    private readonly Uplink[] _uplinks = new Uplink[Uplink.MostPerTick];
    private readonly List<Uplink> _unanswered = new(FlightPolicy.MostKeptUplinks);
    private readonly EventLog _events;
    private CommandFrame _given;
    private StepReport _report;
    private int _lastLeader;
    private long _ledTick = -1;

    private FormationNetwork(
        FlightConfiguration configuration, IFlownCode[] computers, Func<int, FlightNode> nodeOf, Func<int, Outage> outageOf)
    {
        int count = configuration.Satellites.Length;
        (_settings, _computers, _outageOf) = (configuration.FaultManagement, computers, outageOf);
        _nodes = [.. Enumerable.Range(0, count).Select(nodeOf)];
        (_outages, _linked, _alone, _orders) = (new Outage[count], new Heartbeat[count], new Heartbeat[count], new Order?[count]);
        (_readings, _baselines) = (new SatelliteReading[count], new Baseline[count * count]);
        _events = new(MostEvents + configuration.Commands.Length);

        // Until a leader says otherwise, nothing has been flown.
        _report = new(FlightMode.Drift, GuidanceRan: false, Pivots: 0);
        _given = new(new ThrustCommand[count])
        {
            Attitude = configuration.Formations[configuration.InitialFormation].Attitude,
            Reference = configuration.ReferenceOrbit,
        };
    }

    public LeadershipMonitor Leadership { get; } = new();

    /// <summary>Who gave orders in the latest tick, if anybody did.</summary>
    public int? Leader { get; private set; } = 0;

    public bool IsAdrift { get; private set; }

    public bool IsSplit => Leader is not { } leader || _outages[leader] != Outage.None;

    public LeadershipBreach? FirstBreach => Leadership.Breach;

    public bool ReportsEstimates => _computers[0].ReportsEstimates;

    public IChainOfCommand ChainOfCommand => this;

    /// <param name="configuration">The formation.</param>
    /// <param name="computer">The formation's only computer, which the first satellite carries.</param>
    /// <param name="outageOf">What of a satellite is out of order now.</param>
    public static FormationNetwork WithOneComputer(
        FlightConfiguration configuration, IFlownCode computer, Func<int, Outage> outageOf) =>
        new(configuration, [computer], satellite => FlightNode.WithOneComputer(configuration, satellite, computer), outageOf);

    /// <param name="configuration">That of every computer.</param>
    /// <param name="computers">One for each satellite.</param>
    /// <param name="outageOf">What of a satellite is out of order now.</param>
    public static FormationNetwork WithComputerOnEach(
        FlightConfiguration configuration, IReplica[] computers, Func<int, Outage> outageOf) => new(
        configuration,
        [.. computers.Select(computer => new BuiltInFlight(computer))],
        satellite => FlightNode.WithComputerOnEach(configuration, satellite, computers[satellite]),
        outageOf);

    /// <summary>Has one instance of the flight code stand for the computer of every satellite.</summary>
    public static FormationNetwork Sharing(FlightConfiguration configuration, IReplica computer, Func<int, Outage> outageOf) =>
        WithComputerOnEach(
            configuration, [.. Enumerable.Repeat(new SharedReplica(computer), configuration.Satellites.Length)], outageOf);

    public bool HadOrders(int satellite) => _orders[satellite] is not null;

    public StepReport Step(in SensorFrame sensors, ref CommandFrame commands)
    {
        // The ground repeats an uplink until a leader has heard it.
        _unanswered.AddRange(sensors.Uplinks.Span);
        for (int satellite = 0; satellite < _nodes.Length; satellite++)
        {
            (_outages[satellite], _orders[satellite]) = (_outageOf(satellite), null);
            _linked[satellite] = _outages[satellite] == Outage.None ? _nodes[satellite].Heartbeat : default;
        }

        (Leader, _report) = (null, new(_report.Mode, GuidanceRan: false, Pivots: 0));
        for (int satellite = 0; satellite < _nodes.Length; satellite++)
        {
            if (Runs(satellite) && _nodes[satellite].IsElected(HeardBy(satellite)))
            {
                Lead(satellite, sensors);
            }
        }

        Act(sensors.Tick, commands.Thrusters.Span);
        commands = _given with { Thrusters = commands.Thrusters };
        return _report;
    }

    /// <summary>What the latest leader believes, or last believed.</summary>
    public SatelliteTelemetry Telemetry(int satellite) => IsAdrift
        ? _computers[_lastLeader].Telemetry(satellite) with { InService = false, PlannedPositionRtnM = null }
        : _computers[_lastLeader].Telemetry(satellite);

    public bool TryTakeEvent(out FlightEvent flightEvent) => _events.TryTake(out flightEvent);

    public string? TakeDescription(FlightEvent taken) => _computers[_lastLeader].TakeDescription(taken);

    public string? End() => _computers.Select(computer => computer.End()).ToList().Find(warning => warning is not null);

    private bool Runs(int satellite) => (_outages[satellite] & Outage.Computer) == 0;

    private bool Hears(int listener, int speaker) =>
        listener == speaker || (_outages[listener] | _outages[speaker]) == Outage.None;

    private Heartbeat[] HeardBy(int satellite)
    {
        if (_outages[satellite] == Outage.None)
        {
            return _linked;
        }

        Array.Clear(_alone);
        _alone[satellite] = _nodes[satellite].Heartbeat;
        return _alone;
    }

    private void Lead(int leader, in SensorFrame sensors)
    {
        (FlightNode node, long tick) = (_nodes[leader], sensors.Tick);
        SensorFrame heard = FrameHeardBy(leader, sensors);
        (Term Term, StepReport Report)? led = node.Lead(heard, HeardBy(leader), ref _given, new(_events, tick, _report.Mode));
        _lastLeader = leader;
        if (led is { } orders)
        {
            Leadership.WatchOrders(tick, leader);
            _unanswered.RemoveRange(0, heard.Uplinks.Length);
            (Leader, _report) = (leader, orders.Report);
        }

        for (int satellite = 0; satellite < _nodes.Length; satellite++)
        {
            if (!Hears(satellite, leader))
            {
                continue;
            }

            long firstTick = _linked[satellite].NextTick;
            int seconds = satellite == leader ? 0 : node.SecondsFor(_linked[satellite]);
            for (int second = 0; second < seconds && node.TryRecall(firstTick + second, out SensorFrame past); second++)
            {
                _nodes[satellite].Learn(tick, past);
            }

            _orders[satellite] = led is { Term: var term } ? new(term, _given.Thrusters.Span[satellite]) : _orders[satellite];
        }
    }

    private SensorFrame FrameHeardBy(int listener, in SensorFrame sensors)
    {
        for (int satellite = 0; satellite < _readings.Length; satellite++)
        {
            SatelliteReading reading = sensors.Satellites.Span[satellite];
            _readings[satellite] = Hears(listener, satellite) || reading.LinkSilent ? reading : new(null, LinkSilent: true);
        }

        int baselines = 0;
        foreach (ref readonly Baseline baseline in sensors.Baselines.Span)
        {
            // One whose ends are not satellites is for flight code to refuse.
            if (Math.Max((uint)baseline.From, (uint)baseline.To) >= _nodes.Length
                || (Hears(listener, baseline.From) && Hears(listener, baseline.To)))
            {
                _baselines[baselines++] = baseline;
            }
        }

        int uplinks = _outages[listener] == Outage.None ? Math.Min(_unanswered.Count, _uplinks.Length) : 0;
        _unanswered.CopyTo(0, _uplinks, 0, uplinks);
        return sensors with
        {
            Satellites = _readings,
            Baselines = _baselines.AsMemory(0, baselines),
            Uplinks = _uplinks.AsMemory(0, uplinks),
        };
    }

    private void Act(long tick, Span<ThrustCommand> thrusters)
    {
        EventWriter events = new(_events, tick, _report.Mode);
        bool anyEscaped = false;
        for (int satellite = 0; satellite < _nodes.Length; satellite++)
        {
            FlightNode node = _nodes[satellite];
            thrusters[satellite] =
                Runs(satellite) ? node.Act(tick, _orders[satellite], HeardBy(satellite), events) : new(default, BodyAxes.All);
            if (!HadOrders(satellite) && thrusters[satellite].ThrustBodyN.Length != 0)
            {
                Leadership.WatchUnorderedThrust(tick, satellite);
            }

            anyEscaped |= node.HasEscaped;
        }

        // With no leader there is no mode on board, so the one that is reported says what the satellites do.
        _ledTick = Leader is null ? _ledTick : tick;
        (bool wasAdrift, IsAdrift) = (IsAdrift, _settings.Enabled && tick - _ledTick > _settings.SilenceS);
        FlightMode mode = anyEscaped ? FlightMode.Escape : FlightMode.Drift;
        if (IsAdrift && (!wasAdrift || mode != _report.Mode))
        {
            _report = _report with { Mode = mode };
            events.In(mode).Raise(FlightEventKind.ModeChanged, FlightReason.NoLeader);
        }
    }
}
