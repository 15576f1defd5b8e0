using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop;

/// <summary>
/// The world as the flight loop's sensors and actuators. It moves on when the loop asks for the next tick's readings.
/// </summary>
internal sealed class Simulator : ISensorSource, ICommandSink
{
    private readonly Scenario _scenario;
    private readonly IFlightCode _computer;
    private readonly IRunObserver? _observer;
    private readonly Aboard _aboard;
    private readonly BeliefComparison? _beliefs;
    private readonly SlotWatch? _slots;
    private readonly OutageWatch? _outages;
    private readonly OutputSampler _sampler;
    private readonly Dictionary<FlightEventKind, string> _flightWarnings = [];
    private readonly List<string> _otherWarnings = [];
    private readonly ScenarioUplinks _uplinks;
    private bool _wasHolding;

    public Simulator(Scenario scenario, SimulatedWorld world, Aboard aboard, IRunObserver? observer)
    {
        (_scenario, _aboard, _computer, _observer, World) = (scenario, aboard, aboard.Code, observer, world);
        EndS = scenario.DurationS ?? throw new ArgumentException("The scenario's durations are not resolved.", nameof(scenario));
        FlightConfiguration configuration = scenario.ToFlightConfiguration();
        Manoeuvres = new(scenario, configuration, World, _computer, EndS);
        _uplinks = new(scenario);
        Detections = new(scenario);
        Commands = new(scenario);
        Windows = new(scenario, configuration, World);
        Separations = new(0, World.Truth.Relative);
        Stops = ThrustStops.For(scenario);
        _beliefs = aboard.Outside is null ? new(configuration, World, _computer) : null;
        _slots = aboard.Outside is null ? null : new(scenario, configuration, World, Windows, _computer);
        _outages = aboard.Network is { } network ? new(scenario, network, World, Manoeuvres, Detections) : null;
        _sampler = new(World, _beliefs, scenario.OutputStepS, EndS, observer);
        PassEdges();
    }

    public double EndS { get; }

    public long LastTick => (long)EndS;

    /// <summary>False if the loop was stopped before its last tick.</summary>
    public bool FlewEveryTick { get; private set; }

    public SimulatedWorld World { get; }

    public FlightMode Mode { get; private set; }

    public ManoeuvreLog Manoeuvres { get; }

    public DetectionLog Detections { get; }

    public CommandMonitor Commands { get; }

    public WindowWatch Windows { get; }

    public SeparationTracker Separations { get; }

    /// <summary>Kept only if a requirement needs it.</summary>
    public SeparationTracker? SeparationsSinceLastArrival { get; private set; }

    /// <summary>Likewise.</summary>
    public ThrustStops? Stops { get; }

    public SeparationTracker? SeparationsSinceFirstFault { get; private set; }

    public double? HoldErrorM { get; private set; }

    /// <summary>The first time that flight code gave up a hold with no command and no failure.</summary>
    public FlightEvent? HoldLeft { get; private set; }

    /// <summary>The first time that flight code retired a satellite for an empty tank.</summary>
    public FlightEvent? TankSpent { get; private set; }

    /// <summary>Why the flight could not go on, if it could not.</summary>
    public FlightStop? Stop { get; private set; }

    /// <summary>Among them the first event of each kind in which flight code says that it cannot do what is asked.</summary>
    public IEnumerable<string> Warnings =>
        _flightWarnings.OrderBy(warning => warning.Key).Select(warning => warning.Value).Concat(_otherWarnings);

    public string? LeadershipViolation => _outages?.LeadershipViolation;

    public void Warn(string warning) => _otherWarnings.Add(warning);

    public void Read(long tick, Span<SatelliteReading> readings)
    {
        AdvanceTo(tick);
        World.Measure(tick, readings);
    }

    public int ReadBaselines(long tick, Span<Baseline> baselines) => World.ReadBaselines(baselines);

    public int ReadUplinks(long tick, Span<Uplink> uplinks) => _uplinks.TakeDue(tick, uplinks);

    public void Send(long tick, in CommandFrame commands, in StepReport report)
    {
        Mode = report.Mode;
        FlewEveryTick = tick == LastTick;
        Commands.Watch(tick, commands.Thrusters.Span);
        World.Command(tick, commands);
        _outages?.Watch(tick);
        for (int satellite = 0; _observer is IStepObserver steps && satellite < _scenario.Satellites.Length; satellite++)
        {
            if (_computer.Telemetry(satellite).Detectors is { } levels)
            {
                steps.OnDetectors(tick, satellite, levels);
            }
        }

        if (!Windows.IsKeeping && PresentHoldErrorM() is { } errorM)
        {
            HoldErrorM = Math.Max(HoldErrorM ?? 0, errorM);
        }
    }

    public void Notify(in FlightEvent flightEvent)
    {
        bool falseAlarm = flightEvent.Kind == FlightEventKind.FaultDetected && !Detections.Match(flightEvent);
        if (flightEvent.Kind == FlightEventKind.LeaderLost)
        {
            Detections.MatchSilence(flightEvent);
        }

        Windows.Notify(flightEvent);
        RunEvent worded = EventWording.Of(flightEvent, _scenario, falseAlarm, _aboard.Outside?.TakeDescription(flightEvent));
        if (flightEvent.Kind is FlightEventKind.CommandAborted or FlightEventKind.CommandRefused
            && ScenarioUplinks.CommandOf(_scenario, flightEvent.CommandId) is { } command)
        {
            Manoeuvres.Abort(command, new(EventWording.Why(flightEvent.Reason), IsPlainlyExcused(flightEvent)));
        }

        if (flightEvent.Kind == FlightEventKind.ModeChanged)
        {
            HoldLeft ??= _wasHolding && !Windows.IsKeeping
                && flightEvent.Reason is FlightReason.PathClosing or FlightReason.OffStation or FlightReason.Perigee
                ? flightEvent
                : null;
            _wasHolding = flightEvent.Mode == FlightMode.Hold;
        }

        if (falseAlarm || flightEvent.Kind is FlightEventKind.KeepOutUnreachable or FlightEventKind.TargetUnreachable
            or FlightEventKind.CommandRefused or FlightEventKind.StandbyLost or FlightEventKind.WindowUnreachable
            or FlightEventKind.PropellantLow or FlightEventKind.PropellantSpent)
        {
            _flightWarnings.TryAdd(flightEvent.Kind, $"Flight code, at {Figures.Seconds(worded.TimeS)}: {worded.Description}");
        }

        TankSpent ??= flightEvent.Kind == FlightEventKind.PropellantSpent ? flightEvent : null;
        _observer?.OnEvent(worded);
    }

    /// <summary>Runs the loop, flies what is left of the last second unless it ended early, and gives the last sample.</summary>
    public void FlyAndFinish(Action loop)
    {
        try
        {
            loop();
            if (FlewEveryTick)
            {
                AdvanceTo(EndS);
            }
        }
        catch (FlightStoppedException stopped)
        {
            (Stop, FlewEveryTick) = (stopped.Stop, false);
        }
        catch (OperationCanceledException)
        {
            // A wait for the user's flight code was cancelled, which interrupts the run as it does between ticks.
        }

        _sampler.Finish(Mode);
    }

    private double? PresentHoldErrorM() =>
        _beliefs is null ? _slots?.HoldErrorM(Mode) : Mode == FlightMode.Hold ? _beliefs.HoldErrorM() : null;

    // Giving up is the right answer to an order, and to a satellite that was found faulty while it really was.
    private bool IsPlainlyExcused(FlightEvent abort) => abort.Reason switch
    {
        FlightReason.Cancelled or FlightReason.AbortOrdered => true,
        FlightReason.SatelliteOutOfService => Enumerable.Range(0, _scenario.Satellites.Length).Any(satellite =>
            !_computer.Telemetry(satellite).InService
            && (Detections.WasCaughtFailing(satellite) || _scenario.Orders.Any(order =>
                order.Kind == OrderKind.OutOfService && order.AtS <= abort.Tick
                && order.Satellite == _scenario.Satellites[satellite].Name))),
        _ => false,
    };

    private void AdvanceTo(double targetS)
    {
        while (World.TimeS < targetS)
        {
            _sampler.SampleIfDue(Mode);
            Windows.SampleIfDue();
            double startS = World.TimeS;
            World.StepTo(Math.Min(Math.Min(targetS, _sampler.NextS), Math.Min(World.Faults.NextEdgeS, Manoeuvres.NextEdgeS)));
            _sampler.Accumulate(World.TimeS - startS);
            Separations.Add(World.TimeS, World.Truth.Relative);
            SeparationsSinceLastArrival?.Add(World.TimeS, World.Truth.Relative);
            SeparationsSinceFirstFault?.Add(World.TimeS, World.Truth.Relative);
            if (World.Truth.Reentered is { } satellite)
            {
                throw new FlightStoppedException(Reentry.Of(_scenario, satellite, World.TimeS));
            }

            PassEdges();
        }
    }

    private void PassEdges()
    {
        while (World.Faults.NextEdgeS <= World.TimeS)
        {
            FaultEdge edge = World.Faults.AdvanceToNextEdge();
            SeparationsSinceFirstFault ??= new(World.TimeS, World.Truth.Relative);
            _observer?.OnEvent(EventWording.Of(edge, Mode));
        }

        while (Manoeuvres.NextEdgeS <= World.TimeS)
        {
            Manoeuvres.PassEdge();
        }

        if (Stops?.IsDue(World.TimeS) == true)
        {
            Stops.Try(World.TimeS, World.Truth, [.. World.Propulsion.Select(satellite => satellite.MassKg)]);
        }

        if (_scenario.Requirements.MinRadialNormalDistanceM is not null && World.TimeS >= Manoeuvres.LastArrivalS)
        {
            SeparationsSinceLastArrival ??= new(World.TimeS, World.Truth.Relative);
        }
    }
}
