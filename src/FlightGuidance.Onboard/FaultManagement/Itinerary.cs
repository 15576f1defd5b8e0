using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>Turns the mode machine's intentions into legs for the pilot, and into a hold or a drift on arrival.</summary>
internal sealed class Itinerary
{
    // Later steps of a plan keep this many standard deviations of thrust in reserve.
    private const double ReserveSigmas = 2;

    private readonly FlightConfiguration _configuration;
    private readonly Fleet _fleet;
    private readonly Pilot _pilot;
    private readonly BackupPlacement _backup;
    private readonly ArrivalClearance _clearance;
    private readonly Leg _leg;
    private readonly RtnState[] _states;
    private readonly Vector3D[] _accelerationsMps2;
    private readonly HomeFormation _home;
    private readonly double _failureMarginM;
    private Destination _requested;
    private Destination _flown;

    public Itinerary(FlightConfiguration configuration, Fleet fleet, Pilot pilot, HomeFormation home)
    {
        (_configuration, _fleet, _pilot, _home) = (configuration, fleet, pilot, home);
        _backup = new(configuration, fleet);
        _clearance = new(configuration, fleet);
        _failureMarginM = FailureMargin.OfM(configuration);
        _leg = new(fleet.Count);
        _states = new RtnState[fleet.Count];
        _accelerationsMps2 = new Vector3D[fleet.Count];
        (_requested, _flown) = (new(fleet.Count), new(fleet.Count));
    }

    /// <summary>Where along track the last backup formation was placed.</summary>
    public double BackupOffsetM { get; private set; }

    /// <summary>Set once a hold has had to be left for a no-thrust window.</summary>
    public bool WindowsEndangerHolds { get; set; }

    /// <summary>Takes up the initial formation; true if it is held.</summary>
    public bool Start()
    {
        SetStations(_flown, _configuration.InitialFormation, 0, 0);
        return Arrive();
    }

    /// <summary>Asks for a leg with no end state, from now on.</summary>
    public void RequestGuard(long tick)
    {
        Array.Clear(_requested.Stations);

        // A slew that has begun runs its course.
        Slew slew = tick >= _pilot.Slew.StartS ? _pilot.Slew : Slew.None(_pilot.Slew.From);
        Request(tick, tick, tick + WholeSteps(_fleet.PeriodS), slew, optional: false);
    }

    public void RequestCommand(long tick, ManoeuvreCommand command)
    {
        (long startS, long endS) = TicksOf(command);
        startS = Math.Max(startS, tick);
        SetStations(_requested, command.Formation, endS - tick, command.AtS + command.DurationS - endS);
        Slew slew = Slew.Of(command, _pilot.Slew.To, _requested.Attitude, startS, _configuration.Guidance.StepS);
        Request(tick, startS, endS, slew with { EndS = Math.Min(slew.EndS, endS) }, optional: false);
    }

    /// <summary>
    /// Asks for a transfer to a formation, or to the backup of the home formation. It is flown only if feasible.
    /// </summary>
    /// <returns>False, with nothing asked, if a window or a dead satellite would make the arrival unsafe.</returns>
    public bool TryRequestTransfer(long tick, in WantedTransfer wanted, int formation)
    {
        // The guard leg that is flown meanwhile must not run out.
        long startS = tick + WholeSteps(Math.Min((double)wanted.LeadCycles * _configuration.Guidance.StepS, _fleet.PeriodS / 4));
        (double arrivalS, bool open) =
            ArrivalTime.Choose(new(_configuration), startS + wanted.DurationS(startS, _fleet.PeriodS), _fleet.PeriodS);
        if (!open && WindowsEndangerHolds)
        {
            return false;
        }

        long endS = startS + WholeSteps(arrivalS - startS);
        if (wanted.Goal == Goal.Backup)
        {
            Formation usual = _configuration.Formations[_home.Index];
            BackupOffsetM = _backup.Place(usual, endS - tick, _requested.Stations);
            (_requested.Attitude, _requested.IsHeld) = (usual.Attitude, true);
        }
        else
        {
            SetStations(_requested, formation, endS - tick, 0);
            if (_requested.IsHeld && _fleet.OutOfService > 0 && !_clearance.IsKept(_requested.Stations, endS - tick))
            {
                return false;
            }
        }

        Request(tick, startS, endS, Slew.None(_requested.Attitude), optional: true);
        return true;
    }

    /// <summary>Call when the pilot has begun the requested leg.</summary>
    public void Started() => (_flown, _requested) = (_requested, _flown);

    /// <summary>Ends the leg being flown; true if its formation is now held.</summary>
    public bool Arrive()
    {
        _flown.IsHeld &= _flown.KeepsApart(_configuration.Guidance.KeepOutM);
        if (_flown.IsHeld)
        {
            _pilot.Hold(_flown.Stations, _flown.Attitude);
        }
        else
        {
            _pilot.Coast(_flown.Attitude);
        }

        return _flown.IsHeld;
    }

    /// <summary>The whole seconds within a command.</summary>
    public static (long Start, long End) TicksOf(ManoeuvreCommand command)
    {
        long start = (long)Math.Ceiling(command.AtS);
        return (start, Math.Max(start + 1, (long)Math.Floor(command.AtS + command.DurationS)));
    }

    private long WholeSteps(double durationS) =>
        (long)StepGrid.CountSteps(durationS, _configuration.Guidance.StepS) * _configuration.Guidance.StepS;

    // The slots are due a fraction of a second after the leg ends, if a command does not end on a tick.
    private void SetStations(Destination destination, int formation, double endInS, double earlyS)
    {
        InertialState reference = _fleet.ReferenceAfter(endInS + earlyS);
        (destination.Attitude, destination.IsHeld) = (_configuration.Formations[formation].Attitude, _home.IsHeld(formation));
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            Station station =
                Station.Of(_configuration.Formations[formation].Slots[satellite], reference, _configuration.Gravity);
            destination.Stations[satellite] = _fleet[satellite].IsInService
                ? station.After(-earlyS, reference, _configuration.Gravity)
                : null;
        }
    }

    private void Request(long tick, long startS, long endS, in Slew slew, bool optional)
    {
        InertialState reference = PredictStates(tick, startS);
        double reserve = Math.Min(0.5, ReserveSigmas * _configuration.Thrusters.ScaleError);
        double marginM = _configuration.Guidance.KeepOutMarginM + _failureMarginM;
        _leg.Terms = new(startS, endS - startS, reference, slew, marginM, _configuration.FaultManagement.EscapeMarginM, reserve)
        {
            IsOptional = optional,
        };
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            _leg.Satellites[satellite] =
                _fleet[satellite].PartInLeg(_requested.Stations[satellite]?.State) with { State = _states[satellite] };
        }

        _pilot.Request(_leg);
    }

    // Where the satellites will be if the pilot carries on as now.
    private InertialState PredictStates(long tick, long untilS)
    {
        InertialState reference = _fleet.Reference;
        for (int satellite = 0; satellite < _fleet.Count; satellite++)
        {
            _states[satellite] = _fleet[satellite].GuidanceState;
        }

        for (double timeS = tick; timeS < untilS; timeS += _configuration.Guidance.StepS)
        {
            double endS = Math.Min(timeS + _configuration.Guidance.StepS, untilS);
            for (int satellite = 0; satellite < _fleet.Count; satellite++)
            {
                Station? station = _pilot.IsHolding ? _pilot.Keeper.Stations[satellite]
                    : _pilot.HasEnded((long)timeS) && _flown.IsHeld ? _flown.Stations[satellite] : null;
                _accelerationsMps2[satellite] = station is { } held
                    ? _pilot.Keeper.FeedForwardRtnMps2(held)
                    : _pilot.DemandRtnMps2(satellite, timeS, endS);
            }

            OrbitArc.Propagate(ref reference, _configuration.Gravity, endS - timeS, _states, _accelerationsMps2);
        }

        return reference;
    }

    private sealed class Destination(int satellites)
    {
        public Station?[] Stations { get; } = new Station?[satellites];

        public Attitude Attitude { get; set; }

        public bool IsHeld { get; set; }

        public bool KeepsApart(double keepOutM)
        {
            const double RoundOff = 1e-9;
            bool apart = true;
            for (int first = 0; first < Stations.Length; first++)
            {
                for (int second = first + 1; second < Stations.Length; second++)
                {
                    apart &= Stations[first] is not { } one || Stations[second] is not { } other
                        || (one.State.PositionM - other.State.PositionM).Length >= (1 - RoundOff) * keepOutM;
                }
            }

            return apart;
        }
    }
}
