namespace FlightGuidance.Onboard.Guidance;

/// <summary>Turns a request into a leg: where the satellites will be at its start, and where they must be at its end.</summary>
internal sealed class LegBuilder(FlightConfiguration configuration, TrajectoryController controller, ClearancePredictor predictor)
{
    private readonly BackupPlacement _backup = new(configuration);
    private readonly ArrivalClearance _clearance = new(configuration, predictor);
    private readonly TurnPlanner? _turns = TurnPlanner.For(configuration);
    private readonly Leg _leg = new(configuration.Satellites.Length);
    private readonly RtnState[] _states = new RtnState[configuration.Satellites.Length];
    private readonly Vector3D[] _accelerationsMps2 = new Vector3D[configuration.Satellites.Length];
    private readonly int? _passiveAnchor = configuration.PassiveAnchor();

    /// <summary>Where along track the last backup formation was placed.</summary>
    public double BackupOffsetM { get; private set; }

    /// <summary>The stations of the initial formation, whose slots were due at tick 0.</summary>
    public Destination InitialDestination(bool isHeld, in FleetState fleet, long tick = 0)
    {
        _leg.Destination.IsHeld = isHeld;
        _leg.Destination.NameSlots();
        SetStations(configuration.InitialFormation, 0, -tick, fleet, opensAllSlots: false);
        return _leg.Destination;
    }

    /// <summary>The leg, which is valid until the next call, or else why there can be none.</summary>
    public (Leg? Leg, LegOutcome Refusal) Build(
        in LegRequest request, long tick, in FleetState fleet, ReadOnlySpan<int> presentSlots)
    {
        Manoeuvre manoeuvre = request.Manoeuvre;
        (long startS, long endS) = (Math.Max(manoeuvre.StartTick, tick), manoeuvre.EndTick);
        Destination destination = _leg.Destination;
        (destination.IsHeld, destination.Slots) = (request.IsHeld, null);
        destination.NameSlots();
        bool choosesSlots = manoeuvre.Assignment == SlotAssignment.Cheapest;
        if (request.Kind == LegKind.Guard)
        {
            Array.Clear(destination.Stations);
        }
        else if (request.Kind == LegKind.Backup)
        {
            Formation nominal = configuration.Formations[manoeuvre.Formation];
            if (choosesSlots)
            {
                BackupSlots.Choose(nominal, fleet, presentSlots, destination.SlotIndices);
            }

            BackupOffsetM = _backup.Place(nominal, destination.SlotIndices, endS - tick, fleet, destination.Stations);
            destination.Attitude = nominal.Attitude;
        }
        else
        {
            SetStations(manoeuvre.Formation, endS - tick, manoeuvre.EndS - endS, fleet, choosesSlots);
            if (request.IsHeld && fleet.OutOfServiceCount > 0
                && !_clearance.TryKeepClear(tick, destination.Stations, endS - tick, fleet))
            {
                return (null, LegOutcome.Unsafe);
            }
        }

        InertialState reference = PredictStates(tick, startS, fleet);
        _leg.Terms = LegTerms.InClosedLoop(configuration, startS, endS - startS, reference, TurnOf(request, startS)) with
        {
            IsOptional = request.Kind is LegKind.Transfer or LegKind.Backup,
            Corridor = manoeuvre.Corridor,
            KeepsPointing = request.Kind == LegKind.Command,
            Assignment = manoeuvre.Assignment,
            HoldAfterS = request.HoldAfterS,
        };
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            // Until the slots are chosen, the stations are only the open slots, and no satellite's targets.
            bool takesAnySlot = choosesSlots && fleet[satellite].IsCommandable;
            RtnState? target = choosesSlots && satellite != _passiveAnchor ? null : destination.Stations[satellite]?.State;

            // A second failure on the way would find less clearance than the first did, so every pair keeps the escape margin.
            _leg.Satellites[satellite] = LegSatellite.Of(fleet[satellite], target) with
            {
                State = _states[satellite],
                TakesAnySlot = takesAnySlot,
                KeepsEscapeMargin = request.Kind == LegKind.Guard ? !fleet[satellite].IsInService : fleet.OutOfServiceCount > 0,
            };
        }

        return request.Kind != LegKind.Guard && PlanTurn(request) is { } refusal ? (null, refusal) : (_leg, LegOutcome.None);
    }

    // A command is refused if no turn keeps the limits. A transfer of flight code's own is needed for safety, and takes the turn
    // that comes nearest.
    private LegOutcome? PlanTurn(in LegRequest request)
    {
        if (_turns is null)
        {
            return null;
        }

        LegTerms terms = _leg.Terms;
        Attitude from = request.Kind == LegKind.Command ? controller.Turn.To : controller.Turn.IfBegunBy(terms.StartS).To;
        var wanted = TurnRequest.Of(request.Manoeuvre, terms.StartS);
        double latestS = Math.Max(terms.StartS, terms.EndS - wanted.DurationS);
        wanted = wanted with { EarliestS = Math.Max(Math.Min(wanted.EarliestS, latestS), controller.TurnsUntilS) };
        (AttitudeTurn turn, TurnRefusal? refusal) =
            _turns.Plan(terms with { Turn = new(from, _leg.Destination.Attitude, 0, 0) }, wanted);
        controller.Count(AttitudeTuning.UnitsPerConeCheck * _turns.TakeChecks());
        if (!turn.IsContinuous)
        {
            // The attitude is the right one already, or will be when the present turn ends.
            _leg.Terms = terms with { Turn = controller.TurnsUntilS > terms.StartS ? controller.FlownTurn : turn };
            return null;
        }

        _leg.Terms = terms with { Turn = turn, TurnRequest = wanted };
        return request.Kind != LegKind.Command ? null : refusal?.Reason switch
        {
            null => null,
            FlightReason.WheelLimit => LegOutcome.BeyondWheels,
            _ => LegOutcome.OutsideCone,
        };
    }

    private AttitudeTurn TurnOf(in LegRequest request, long startS)
    {
        switch (request.Kind)
        {
            case LegKind.Guard:
                return controller.Turn.IfBegunBy(startS);
            case LegKind.Command:
                AttitudeTurn turn = AttitudeTurn.Of(
                    request.Manoeuvre, controller.Turn.To, _leg.Destination.Attitude, startS, configuration.Guidance.StepS);
                return turn with { EndS = Math.Min(turn.EndS, request.Manoeuvre.EndTick) };
            default:
                return AttitudeTurn.None(_leg.Destination.Attitude);
        }
    }

    // The slots are due a fraction of a second after the leg ends, if a command does not end on a tick.
    private void SetStations(int formation, double endInS, double earlyS, in FleetState fleet, bool opensAllSlots)
    {
        Destination destination = _leg.Destination;
        (destination.Attitude, destination.Slots) =
            (configuration.Formations[formation].Attitude, (configuration.Formations[formation], earlyS));
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            bool isUsed =
                (opensAllSlots ? !fleet[satellite].IsPassive : fleet[satellite].IsCommandable) || satellite == _passiveAnchor;
            destination.Stations[satellite] = isUsed ? default(Station) : null;
        }

        destination.UpdateStations(fleet.ReferenceAfter(endInS, configuration.Gravity), configuration.Gravity);
    }

    // Where the satellites will be if the controller carries on as now.
    private InertialState PredictStates(long tick, long untilS, in FleetState fleet)
    {
        InertialState reference = fleet.Reference;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _states[satellite] = fleet[satellite].GuidanceState;
        }

        for (double timeS = tick; timeS < untilS; timeS += configuration.Guidance.StepS)
        {
            double endS = Math.Min(timeS + configuration.Guidance.StepS, untilS);
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                bool holdsNow = controller is { IsHolding: true, ActiveWindowKeeper: null };
                bool holdsAfterLeg = controller.HasEnded((long)timeS) && controller.Destination.IsHeld;
                Station? station = holdsNow ? controller.StationKeeper.Stations[satellite]
                    : holdsAfterLeg ? controller.Destination.Stations[satellite]
                    : null;
                _accelerationsMps2[satellite] = station is { } held
                    ? controller.StationKeeper.FeedForwardRtnMps2(held, fleet.Reference)
                    : controller.DemandRtnMps2(satellite, timeS, endS);
            }

            OrbitArc.Propagate(ref reference, configuration.Gravity, endS - timeS, _states, _accelerationsMps2);
        }

        return reference;
    }
}
