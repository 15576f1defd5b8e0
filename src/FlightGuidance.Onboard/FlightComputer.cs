using FlightGuidance.Onboard.Actuation;
using FlightGuidance.Onboard.Bodies;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Health;
using FlightGuidance.Onboard.Navigation;
using FlightGuidance.Onboard.Succession;

namespace FlightGuidance.Onboard;

/// <summary>
/// Navigation, fault management and guidance behind one step, called once a second. The same configuration and readings always
/// give the same commands. An instance is not safe for use by several threads at once.
/// </summary>
/// <example>
/// <code>
/// static void Fly(FlightConfiguration configuration, Func&lt;int, Vector3D> measureRtnM, Action&lt;int, ThrustCommand> apply)
/// {
///     FlightComputer computer = new(configuration);
///     var readings = new SatelliteReading[configuration.Satellites.Length];
///     CommandFrame commands = new(new ThrustCommand[readings.Length]);
///     for (long tick = 0; tick &lt;= 4500; tick++)
///     {
///         for (int satellite = 0; satellite &lt; readings.Length; satellite++)
///         {
///             readings[satellite] = new(measureRtnM(satellite));
///         }
///
///         computer.Step(new SensorFrame(tick, readings), ref commands);
///         for (int satellite = 0; satellite &lt; readings.Length; satellite++)
///         {
///             apply(satellite, commands.Thrusters.Span[satellite]);
///         }
///
///         while (computer.TryTakeEvent(out FlightEvent happened))
///         {
///             Console.WriteLine(happened);
///         }
///     }
/// }
/// </code>
/// </example>
public sealed class FlightComputer : IReplica
{
    private readonly GuidanceSettings _settings;
    private readonly EventLog _log;
    private readonly Navigator _navigation;
    private readonly FormationBodies? _bodies;
    private readonly HealthMonitor _health;
    private readonly Actuators _actuators;
    private readonly FormationGuidance _guidance;
    private readonly FlightExecutive _executive;
    private readonly SatelliteState[] _satellites;
    private readonly FlightConfiguration _configuration;
    private readonly FrameHistory? _history;
    private readonly EscapePlanner? _escapes;

    // A pair's agreed escape is flown with a second set of drivers, so that the first set stays in the state that the other
    // computers know.
    private readonly Actuators? _actuatorsAlone;
    private IFlightProbe? _probe;
    private long _tick;
    private long _nextTick;
    private long _nextCycleTick;

    /// <summary>
    /// Checks the configuration and allocates all the memory that the flight needs. If a command is due in the first minutes, its
    /// search is made now.
    /// </summary>
    /// <param name="configuration">The mission, and the errors to expect.</param>
    /// <exception cref="ArgumentException">The configuration is not valid; the message names the setting.</exception>
    /// <exception cref="ArgumentNullException">The configuration is null.</exception>
    public FlightComputer(FlightConfiguration configuration)
        : this(configuration, isOneOfSeveral: false)
    {
    }

    // A large formation's first search takes seconds, so it can be cancelled. A computer whose search was cancelled must not be
    // flown.
    internal FlightComputer(FlightConfiguration configuration, bool isOneOfSeveral, Func<bool>? isCancelled = null)
    {
        ConfigurationCheck.ThrowIfInvalid(configuration);
        configuration = configuration.WithAttitudeErrors();
        _navigation = new(configuration);
        _configuration = configuration = configuration.Anchored();
        _settings = configuration.Guidance;
        _satellites = new SatelliteState[configuration.Satellites.Length];
        _log = new(64 + (9 * _satellites.Length) + (3 * Uplink.MostPerTick) + configuration.Commands.Length);
        _bodies = FormationBodies.For(configuration);
        _health = new(configuration);
        _actuators = new(configuration);
        _guidance = new(configuration);
        _executive = new(configuration);
        if (isOneOfSeveral)
        {
            (_history, _escapes, _actuatorsAlone) = (new(_satellites.Length), new(configuration), new(configuration));
        }

        if (_settings.Enabled)
        {
            TakeSnapshot();
            _guidance.Start(_executive.StartsHeld, Fleet);
            (LegRequest? early, int searchCycles) = _executive.Start(Now);
            Request(early);
            _guidance.SearchAhead(searchCycles, isCancelled);
        }
    }

    internal IFlightProbe? Probe
    {
        get => _probe;
        set => _guidance.Probe = _probe = value;
    }

    /// <summary>The work that guidance counted in the latest step.</summary>
    internal long LastTickUnits { get; private set; }

    private EventWriter Events => new(_log, _tick, _executive.Mode);

    private FleetState Fleet => new(_navigation.Reference, _satellites);

    private Situation Now => new(_tick, Fleet, _guidance.Status, Events);

    /// <summary>Takes one second's readings and gives the commands for the next second. Allocates nothing.</summary>
    /// <param name="sensors">
    /// The measurements and uplinks of the next tick, counting from 0. Its buffers may be reused after the call.
    /// </param>
    /// <param name="commands">Receives the commands. Its buffer must have one entry for each satellite.</param>
    /// <returns>The mode, and the work that the step took.</returns>
    /// <exception cref="ArgumentException">
    /// The tick is not the next one, a frame has the wrong length, or there are more than <see cref="Uplink.MostPerTick"/>
    /// uplinks. Nothing has changed.
    /// </exception>
    /// <remarks>A measurement that is missing or not a number is a fault to be managed, and throws nothing.</remarks>
    public StepReport Step(in SensorFrame sensors, ref CommandFrame commands)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(sensors.Tick, _nextTick);
        ArgumentOutOfRangeException.ThrowIfNotEqual(sensors.Satellites.Length, _satellites.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(commands.Thrusters.Length, _satellites.Length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sensors.Uplinks.Length, Uplink.MostPerTick);
        _tick = _nextTick++;
        _history?.Add(sensors);

        _probe?.Enter(FlightPart.Navigation);
        if (_tick > 0)
        {
            _guidance.Advance(_navigation.Predict(_actuators.Expected, _health.InService));
        }

        _navigation.Observe(_bodies is null ? sensors : ObserveBodies(_bodies, sensors), _actuators.Expected);
        _health.Observe(sensors.Satellites.Span, _navigation.Findings, _navigation.Estimates, Events);
        WatchTanks();
        ResetFilters();
        FollowSilences();

        _probe?.Enter(FlightPart.SetUp);
        foreach (ref readonly Uplink uplink in sensors.Uplinks.Span)
        {
            Receive(uplink);
        }

        (long pivotsBefore, long unitsBefore) = (_guidance.Pivots, _guidance.WorkUnits);
        _guidance.BeginTick();
        bool cycle = _settings.Enabled && IsCycleDue();
        if (cycle)
        {
            Cycle();
        }
        else if (_settings.Enabled)
        {
            ContinueCycle();
        }

        LastTickUnits = _guidance.WorkUnits - unitsBefore;

        if (_settings.Enabled)
        {
            _guidance.WatchSeparations(_tick, _navigation.Estimates, Events);
        }

        Actuate(sensors.Escapes.Span, ref commands);
        return new(_executive.Mode, cycle, (int)Math.Min(_guidance.Pivots - pivotsBefore, int.MaxValue));
    }

    /// <summary>What flight code believes of a satellite.</summary>
    /// <param name="satellite">Its index in <see cref="FlightConfiguration.Satellites"/>.</param>
    /// <returns>Its estimated state and its planned place, at the latest tick.</returns>
    /// <exception cref="ArgumentOutOfRangeException">There is no such satellite.</exception>
    public SatelliteTelemetry Telemetry(int satellite)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(satellite);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(satellite, _satellites.Length);
        ref readonly SatelliteEstimate estimate = ref _navigation.Estimates[satellite];
        Vector3D? plannedM = _guidance.PlannedPositionM(satellite, _tick);
        return new(estimate.State, estimate.PositionSigmaM, estimate.VelocitySigmaMps, plannedM, _health.InService[satellite])
        {
            Detectors = _health.Levels(satellite, _navigation.Findings[satellite]),
            IsOnStation = _guidance.IsHolding,
        };
    }

    /// <summary>
    /// Takes the oldest event not yet taken. Take them after every step: the store is small, and the oldest give way.
    /// </summary>
    /// <param name="flightEvent">The event, if there is one.</param>
    /// <returns>False if none is left.</returns>
    public bool TryTakeEvent(out FlightEvent flightEvent) => _log.TryTake(out flightEvent);

    /// <summary>
    /// The attitude by which a satellite's latest thrust was aimed: for a body the measured one, at mid-second.
    /// </summary>
    internal Attitude ThrustAttitude(int satellite) => _actuators.Expected[satellite].Attitude;

    bool IReplica.TryRecall(long tick, out SensorFrame sensors)
    {
        sensors = default;
        return _history is not null && _history.TryRecall(tick, out sensors);
    }

    (AgreedEscape First, AgreedEscape Second) IReplica.AgreeEscapes(int first, int second, long startTick)
    {
        EscapingSatellite Of(int satellite) => new(
            new(satellite, startTick, _actuators.Expected[satellite].Attitude, _health[satellite].SteeringAxes),
            MassKg(_actuators, satellite),
            _actuators.LookAheadS(satellite));
        return (_escapes ?? throw OnlyComputer()).Agree(
            _tick, _navigation.Reference, _navigation.Estimates, _actuators.Expected, Of(first), Of(second));
    }

    ThrustCommand IReplica.FlyAlone(long tick, in AgreedEscape escape) =>
        Fly(_actuatorsAlone ?? throw OnlyComputer(), tick, escape);

    private static InvalidOperationException OnlyComputer() => new("A formation's only computer has no agreed escape.");

    private double MassKg(Actuators actuators, int satellite) =>
        actuators.Expected[satellite].MaxAccelerationMps2 is > 0 and var mostMps2
        ? _configuration.Satellites[satellite].MaxThrustN / mostMps2
        : _configuration.Satellites[satellite].MassKg;

    private ThrustCommand Fly(Actuators actuators, long tick, in AgreedEscape escape)
    {
        (double massKg, double aheadS) = (MassKg(actuators, escape.Satellite), actuators.LookAheadS(escape.Satellite));
        ThrustDemand demand = new(escape.MeanThrustRtnN(tick, 1) / massKg, escape.MeanThrustRtnN(tick, aheadS) / massKg);
        BodyAxes axes = escape.Covers(tick) ? escape.Axes : BodyAxes.None;
        return actuators.Command(
            escape.Satellite, tick, demand, AttitudeTurn.None(escape.Attitude), new(null, axes, axes), estimate: default);
    }

    // Gives the frame with its measurements moved from the antennas to the centres of mass.
    private SensorFrame ObserveBodies(FormationBodies bodies, in SensorFrame sensors)
    {
        SensorFrame centred = bodies.Observe(sensors, _navigation.Reference, _navigation.Estimates, _guidance.Turn);
        _health.WatchAttitudes(bodies.Attitudes, sensors.Satellites.Span, Events);
        _guidance.WaitForBodies(_tick, bodies.Attitudes);
        return centred;
    }

    private void Receive(in Uplink uplink)
    {
        TakeSnapshot();
        if (!_executive.Receive(uplink, Now))
        {
            return;
        }

        if (uplink.Kind == UplinkKind.Formation)
        {
            _actuators.RaiseThrustCap(uplink.DurationS - Math.Max(0, _tick - uplink.AtS));
        }
        else if (uplink.Kind is UplinkKind.OutOfService or UplinkKind.InService)
        {
            _health.Withdraw(uplink.Satellite, uplink.Kind == UplinkKind.OutOfService);
        }
        else if (uplink.Kind == UplinkKind.Orbit)
        {
            _navigation.TakeTrack(_tick, uplink);
            _guidance.OnNewTrack();
        }
    }

    private bool IsCycleDue()
    {
        bool due = _tick >= _nextCycleTick || _guidance.Status.HasEnded(_tick) || _executive.NeedsCycle(_tick)
            || _guidance.CanStartOverdueLeg;
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            due |= _executive.HasLostCapability(satellite, _health[satellite]);
        }

        return due;
    }

    private void Cycle()
    {
        Assessment assessment = Assess();
        TakeSnapshot();
        LegRequest? nextLeg = Decide(assessment);
        Plan(nextLeg);
        Report();
    }

    // The only part of a cycle that changes what a satellite can do. Everything after it sees one snapshot of the fleet.
    private Assessment Assess()
    {
        bool hasArrived = _executive.HasDestination && _guidance.Status.HasEnded(_tick);
        if (hasArrived)
        {
            _guidance.Arrive(_tick);
        }

        bool serviceHasChanged = false;
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            serviceHasChanged |= _executive.HasChangedService(satellite, _health[satellite]);
        }

        bool beginsLastResort = _guidance.Status.Breach is { } pair && _health.TryLastResort(pair.First, pair.Second);
        if (serviceHasChanged || beginsLastResort)
        {
            beginsLastResort |= TryLastResortOfClosingDrifts();
        }
        else if (_executive.AllowsTests(_tick))
        {
            StartTestFirings();
        }

        ResetFilters();
        return new(hasArrived, beginsLastResort);
    }

    // Gives the leg to search for in place of any other, or null to carry on.
    private LegRequest? Decide(in Assessment assessment)
    {
        _executive.Decide(assessment, Now);
        if (_executive.HoldCheck(Now) is { } check && _guidance.CheckHold(_tick, Fleet, check) is { } violation)
        {
            _executive.OnHoldViolation(violation, Now);
        }

        return _executive.NextLeg(Now);
    }

    private void Plan(LegRequest? nextLeg)
    {
        _guidance.BeginCycle();
        _guidance.WatchAcquisition(_tick, Fleet);
        Request(nextLeg);
        if (_executive.IsLegRequested)
        {
            LegOutcome outcome = _guidance.SearchAndStart(_tick, Fleet);
            _executive.OnOutcome(outcome, Now);
            if (outcome == LegOutcome.Started && _executive.HasDestination)
            {
                _guidance.ReportSlots(Events);
            }
        }

        _guidance.Fly(_tick, Fleet, _executive.IsLegRequested, Events);
    }

    // Tells the executive what the new plan means for the tanks, and sets the next cycle in step with the leg being flown.
    private void Report()
    {
        ReportPropellant();
        long phaseS = _guidance.Status.Leg is { } leg ? (_tick - (long)leg.StartS) % _settings.StepS : 0;
        _nextCycleTick = _tick + _settings.StepS - phaseS;
    }

    // A plan may be finished only in a tick after its cycle, and must not be flown on until the next one if a tank is too low.
    private void ContinueCycle()
    {
        long unitsBefore = _guidance.WorkUnits;
        _guidance.Continue(_tick, Events);
        if (_guidance.WorkUnits > unitsBefore)
        {
            ReportPropellant();
        }
    }

    private void ReportPropellant()
    {
        if (_guidance.ShortOfPropellant() is { } satellite)
        {
            _executive.OnShortOfPropellant(satellite, Now);
        }
    }

    private bool TryLastResortOfClosingDrifts()
    {
        ReadOnlySpan<bool> isClosing =
            _guidance.FindClosingDrifts(_tick, _navigation.Reference, _navigation.Estimates, _health.InService);
        bool anyBegins = false;
        for (int satellite = 0; satellite < isClosing.Length; satellite++)
        {
            anyBegins |= isClosing[satellite] && _health.TryLastResort(satellite);
        }

        return anyBegins;
    }

    private void Request(LegRequest? request)
    {
        if (request is { } leg && _guidance.Request(leg, _tick, Fleet) is not LegOutcome.None and var refusal)
        {
            _executive.OnOutcome(refusal, Now);
        }
    }

    private void WatchTanks()
    {
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            if (_actuators.PropellantLeftKg(satellite) is { } leftKg)
            {
                _health.WatchTank(satellite, leftKg, Events);
            }
        }
    }

    private void StartTestFirings()
    {
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            if (!_health.InService[satellite] && _guidance.LeavesIdle(satellite, _tick, _health.LongestTestS(satellite)))
            {
                _health.TestIfDue(satellite, _navigation.Estimates, _executive.NeededEffectiveness);
            }
        }
    }

    // A passive anchor is left out, since the reference point rides on it.
    private void FollowSilences()
    {
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            bool coastsUnheard = _health[satellite] is { IsLost: true, SteeringAxes: BodyAxes.None }
                && _actuators.Expected[satellite].BodyMps2 == default && satellite != _configuration.PassiveAnchor();
            _navigation.FollowSilence(_tick, satellite, coastsUnheard);
        }
    }

    private void ResetFilters()
    {
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            _navigation.Apply(satellite, _health.TakeReset(satellite));
        }
    }

    private void TakeSnapshot()
    {
        double workingAlongTrackM = WorkingAlongTrackM();
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            (SatelliteEstimate estimate, Capability capability) = (_navigation.Estimates[satellite], _health[satellite]);
            _satellites[satellite] = new(estimate, capability, _actuators.Status(satellite, capability, estimate))
            {
                PointingErrorRad = _bodies?.Attitudes[satellite].ErrorRad ?? 0,
                Coast = _navigation.BoundOfSilent(_tick, satellite, workingAlongTrackM),
            };
        }
    }

    // The mean place along track of the satellites that are in service; zero with none.
    private double WorkingAlongTrackM()
    {
        (double sumM, int count) = (0, 0);
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            if (_health.InService[satellite] && !_health[satellite].IsLost)
            {
                (sumM, count) = (sumM + _navigation.Estimates[satellite].State.PositionM.Y, count + 1);
            }
        }

        return sumM / Math.Max(count, 1);
    }

    private void Actuate(ReadOnlySpan<AgreedEscape> escapes, ref CommandFrame commands)
    {
        AttitudeTurn turn = _guidance.Turn;
        Span<ThrustCommand> thrusters = commands.Thrusters.Span;
        for (int satellite = 0; satellite < thrusters.Length; satellite++)
        {
            // Escapes come in the satellites' order.
            if (escapes is [var escape, ..] && escape.Satellite == satellite)
            {
                thrusters[satellite] = Fly(_actuators, _tick, escape);
                escapes = escapes[1..];
                continue;
            }

            ThrustDemand demand = _guidance.Demand(satellite, _tick, _actuators.LookAheadS(satellite));
            thrusters[satellite] = _bodies is null
                ? _actuators.Command(satellite, _tick, demand, turn, _health[satellite], _navigation.Estimates[satellite])
                : CommandAmongBodies(_bodies, satellite, demand, turn);
        }

        _bodies?.Command(_tick, _navigation.Reference, turn, thrusters);
        (commands.Attitude, commands.Reference) = (turn.AttitudeAt(_tick), _navigation.Reference);
    }

    // A body thrusts along the axes that it really has, and not at another satellite.
    private ThrustCommand CommandAmongBodies(FormationBodies bodies, int satellite, in ThrustDemand demand, in AttitudeTurn turn)
    {
        AttitudeTurn own =
            bodies.ThrustAttitude(satellite, _navigation.Reference) is { } measured ? AttitudeTurn.None(measured) : turn;
        (Capability capability, SatelliteEstimate estimate) = (_health[satellite], _navigation.Estimates[satellite]);
        if (_settings.AvoidPlumes && capability is { Test: null, IsolationPushRtn.Length: 0 })
        {
            ExpectedThrust last = _actuators.Expected[satellite];
            Vector3D owedMps = _actuators.Status(satellite, capability, estimate).OwedRtnMps;
            ReadOnlySpan<Vector3D> thrustsRtn =
            [
                last.Attitude.ToRtn(last.BodyMps2),
                owedMps + demand.NowRtnMps2,
                owedMps + (_actuators.LookAheadS(satellite) * demand.AheadRtnMps2),
            ];
            BodyAxes barred = _guidance.BarredAxes(satellite, thrustsRtn, _navigation.Estimates, bodies.Attitudes);
            capability = capability with { PoweredAxes = capability.PoweredAxes & ~barred };
        }

        return _actuators.Command(satellite, _tick, demand, own, capability, estimate);
    }
}
