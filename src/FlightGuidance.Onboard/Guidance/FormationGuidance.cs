using FlightGuidance.Onboard.Actuation;
using FlightGuidance.Onboard.Bodies;
using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The guidance layer. It takes the fleet's state and a requested leg, and gives thrust demands and a status.</summary>
internal sealed class FormationGuidance
{
    private readonly FlightConfiguration _configuration;
    private readonly MissionScale _scale;
    private readonly TrajectoryController _controller;
    private readonly LegBuilder _builder;
    private readonly HoldForecast _forecast;
    private readonly DriftForecast _drift;
    private readonly SlotReporter _slots;
    private readonly PerigeeWatch _perigee;
    private readonly SeparationWatch _separations;
    private readonly PlumeGuard? _plumes;
    private bool _awaitsAcquisition;
    private double _nextForecastS;

    // While a backup formation is held, the time from which a move is part of the plan, and no sign of trouble.
    private double? _mayRepositionFromS;

    public FormationGuidance(FlightConfiguration configuration)
    {
        (_configuration, _scale) = (configuration, new(configuration));
        ClearancePredictor predictor = new(configuration);
        _awaitsAcquisition = configuration.Navigation.Start == StartKnowledge.Measured;
        _controller = new(configuration, predictor);
        _builder = new(configuration, _controller, predictor);
        _forecast = new(configuration, _controller.StationKeeper, predictor);
        _drift = new(configuration, predictor);
        _slots = new(configuration.Satellites.Length);
        _perigee = new(configuration);
        _separations = new(configuration);
        _plumes = PlumeGuard.For(configuration);
        _controller.Coast(configuration.Formations[configuration.InitialFormation].Attitude);
    }

    public GuidanceStatus Status => new(
        _controller.IsHolding,
        _controller.FlownTimesS,
        _controller.IsClear || _controller.IsHolding,
        _controller.Breach,
        _builder.BackupOffsetM);

    public bool IsHolding => _controller.IsHolding;

    public AttitudeTurn Turn => _controller.FlownTurn;

    public long Pivots => _controller.Pivots;

    /// <inheritdoc cref="TrajectoryController.WorkUnits"/>
    public long WorkUnits => _controller.WorkUnits;

    /// <inheritdoc cref="TrajectoryController.CanStartOverdueLeg"/>
    public bool CanStartOverdueLeg => _controller.CanStartOverdueLeg;

    public IFlightProbe? Probe
    {
        set => _controller.Probe = value;
    }

    /// <summary>Propagates the moving stations by one second.</summary>
    public void Advance(in OrbitArc second) => _controller.StationKeeper.Advance(second);

    /// <inheritdoc cref="SeparationWatch.Observe"/>
    public void WatchSeparations(long tick, ReadOnlySpan<SatelliteEstimate> estimates, in EventWriter events) =>
        _separations.Observe(tick, estimates, Turn, events);

    /// <summary>Call at every tick, before any other work.</summary>
    public void BeginTick() => _controller.BeginTick();

    /// <inheritdoc cref="TrajectoryController.Continue"/>
    public void Continue(long tick, in EventWriter events) => _controller.Continue(tick, events);

    public void BeginCycle() => _controller.BeginCycle();

    /// <summary>Takes up the initial formation.</summary>
    public void Start(bool isHeld, in FleetState fleet) => HoldOrCoast(0, _builder.InitialDestination(isHeld, fleet));

    /// <summary>
    /// Call in each cycle. What was prepared before the flight rests on the slots and the orbit that flight code was told. So
    /// once a measured start has shown where the satellites are, the first stations are placed again, or the first leg is
    /// searched for again.
    /// </summary>
    public void WatchAcquisition(long tick, in FleetState fleet)
    {
        bool isAcquiring = false;
        for (int satellite = 0; satellite < fleet.Count && _awaitsAcquisition; satellite++)
        {
            isAcquiring |= fleet[satellite].Estimate.IsAcquiring && !fleet[satellite].Capability.IsUnobserved;
        }

        if (!_awaitsAcquisition || isAcquiring)
        {
            return;
        }

        _awaitsAcquisition = false;
        if (_controller.IsHolding && fleet.OutOfServiceCount == 0)
        {
            HoldOrCoast(tick, _builder.InitialDestination(isHeld: true, fleet, tick));
        }

        _controller.SearchAgainIfOffPath(tick, fleet);
    }

    /// <summary>
    /// Ends the leg being flown. Its formation is then held, if that is wanted and its slots are outside the keep-out.
    /// </summary>
    public void Arrive(long tick)
    {
        _awaitsAcquisition = false;
        HoldOrCoast(tick, _controller.Destination);
    }

    /// <summary>Starts the search for a leg, in place of any other.</summary>
    /// <returns>None, or else why the leg is refused, with nothing changed.</returns>
    public LegOutcome Request(in LegRequest request, long tick, in FleetState fleet)
    {
        (Leg? leg, LegOutcome refusal) = _builder.Build(request, tick, fleet, _slots.Slots);
        _controller.Count(WorkBound.LegUnits(
            request.Kind == LegKind.Guard
                ? 0
                : request.Manoeuvre.EndS - tick, _scale.PeriodS, fleet.Count, fleet.OutOfServiceCount > 0));
        if (leg is not null)
        {
            _controller.Request(leg, tick);
        }

        return refusal;
    }

    /// <inheritdoc cref="TurnGovernor.Wait"/>
    public void WaitForBodies(long tick, ReadOnlySpan<BodyAttitude> attitudes) => _controller.WaitForBodies(tick, attitudes);

    /// <inheritdoc cref="TrajectoryController.SearchAhead"/>
    public void SearchAhead(int cycles, Func<bool>? isCancelled = null) => _controller.SearchAhead(cycles, isCancelled);

    /// <inheritdoc cref="TrajectoryController.SearchAndStart"/>
    public LegOutcome SearchAndStart(long tick, in FleetState fleet) => _controller.SearchAndStart(tick, fleet);

    /// <summary>Call when a leg to a destination has begun, to say who takes which slot.</summary>
    public void ReportSlots(in EventWriter events) => _slots.Report(_controller.Destination, _controller.Assignment, events);

    /// <inheritdoc cref="TrajectoryController.Fly"/>
    public void Fly(long tick, in FleetState fleet, bool legIsRequested, in EventWriter events) =>
        _controller.Fly(tick, fleet, legIsRequested, events);

    /// <inheritdoc cref="TrajectoryController.ShortOfPropellant"/>
    public int? ShortOfPropellant() => _controller.ShortOfPropellant();

    /// <inheritdoc cref="DriftForecast.FindClosing"/>
    public ReadOnlySpan<bool> FindClosingDrifts(
        long tick, in InertialState reference, ReadOnlySpan<SatelliteEstimate> estimates, ReadOnlySpan<bool> inService)
    {
        _controller.Count(WorkBound.PropagationUnits(_scale.PeriodS, _scale.PeriodS, estimates.Length));
        return _drift.FindClosing(tick, reference, estimates, inService);
    }

    /// <summary>
    /// Looks for reasons to leave the hold. The hold's feedback knows nothing of the keep-out, and so cannot see them.
    /// </summary>
    public HoldViolation? CheckHold(long tick, in FleetState fleet, in HoldCheck check)
    {
        if (_perigee.ReturnAtS(tick, fleet.Reference) is { } returnS)
        {
            return new(FlightReason.Perigee) { ReturnAtS = returnS };
        }

        if (_controller.ActiveWindowKeeper?.HasNoSafePlan ?? _controller.StationKeeper.IsOffStation(fleet))
        {
            return new(FlightReason.OffStation);
        }

        if (tick < _nextForecastS)
        {
            return null;
        }

        _nextForecastS = tick + (ForecastEveryOrbits * _scale.PeriodS);
        _controller.Count(WorkBound.PropagationUnits(Math.Min(check.AheadS, _scale.PeriodS), _scale.PeriodS, 2 * fleet.Count));
        GuidanceSettings guidance = _configuration.Guidance;
        double marginM = check.IsBackup ? (LeastBackupClearance - 1) * _configuration.SphericalKeepOutM : guidance.KeepOutMarginM;
        if (_forecast.PathsCloseIn(tick, fleet, check.AheadS, marginM))
        {
            return new(tick >= _mayRepositionFromS ? FlightReason.Repositioning : FlightReason.PathClosing);
        }

        return _forecast.EndOfUnsafeBlackoutsS(tick, fleet, check.AheadS, marginM) is { } endS
            ? new(FlightReason.PathClosing, endS)
            : null;
    }

    /// <summary>Call when the ground has given a silent satellite's orbit. A hold is then checked against it at once.</summary>
    public void OnNewTrack() => (_nextForecastS, _mayRepositionFromS) = (0, _mayRepositionFromS is null ? null : 0);

    public ThrustDemand Demand(int satellite, long tick, double lookAheadS) =>
        new(_controller.DemandRtnMps2(satellite, tick, tick + 1), _controller.DemandRtnMps2(satellite, tick, tick + lookAheadS))
        {
            NextBurnRtn = _configuration.Satellites[satellite].TurnRateRadps is null ? default : NextBurnRtn(satellite, tick),
        };

    /// <inheritdoc cref="PlumeGuard.BarredAxes"/>
    /// <remarks>Keeping apart comes before the plumes, so a leg that has no other purpose bars nothing.</remarks>
    public BodyAxes BarredAxes(
        int satellite, ReadOnlySpan<Vector3D> thrustsRtn, ReadOnlySpan<SatelliteEstimate> estimates,
        ReadOnlySpan<BodyAttitude> attitudes) =>
        _controller.OnlyKeepsApart ? BodyAxes.None : _plumes?.BarredAxes(satellite, thrustsRtn, estimates, attitudes) ?? default;

    /// <summary>Whether no thrust is asked of a satellite for a given time.</summary>
    public bool LeavesIdle(int satellite, long tick, double spanS) =>
        _controller.DemandRtnMps2(satellite, tick, tick + spanS) == default;

    /// <summary>A satellite's slot in a hold, or its place on a manoeuvre's first plan.</summary>
    public Vector3D? PlannedPositionM(int satellite, long tick) => _controller.PlannedPositionM(satellite, tick);

    private Vector3D NextBurnRtn(int satellite, long tick)
    {
        SatelliteConfiguration craft = _configuration.Satellites[satellite];
        double longestS = 1 + (craft.ReversalS / SteeringTuning.PlannedShareOfRate);
        for (double spanS = 1; spanS <= longestS; spanS *= SteeringTuning.LookAheadGrowth)
        {
            Vector3D meanMps2 = _controller.DemandRtnMps2(satellite, tick, tick + spanS);
            if (craft.MassKg * meanMps2.Length > SteeringTuning.NoThrustShare * craft.MaxThrustN)
            {
                return meanMps2;
            }
        }

        return default;
    }

    private void HoldOrCoast(long tick, Destination destination)
    {
        _nextForecastS = 0;
        _mayRepositionFromS = destination.Slots is null ? tick + (DriftOrbits * _scale.PeriodS) : null;
        var kept = KeptFormation.Of(destination.Slots?.Formation);
        _perigee.Begin(kept is null ? destination.Slots?.Formation : null);
        if (destination.IsHeld && destination.KeepsApart(new(_configuration), tick))
        {
            _controller.Hold(destination, kept);
        }
        else
        {
            _controller.Coast(destination.Attitude);
        }
    }
}
