using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>
/// Adds up the delta-v and the propellant of a scenario's whole life, without flying every second of a long one.
/// </summary>
internal sealed class LifeBudget
{
    public const string WholeLifeItem = "life";
    public const string MaintenanceItem = "orbitMaintenance";
    public const string ReservePrefix = "reserve:";
    public const string MarginItem = "margin";

    /// <summary>Sampling a life that is shorter than this would take about as long as flying it whole.</summary>
    private const double LongestWholeFlightOrbits = 45;

    /// <summary>The air may be this fraction denser or thinner than a model says, even if the Sun's activity is known.</summary>
    private const double DensityUncertainty = 0.3;

    private readonly Scenario _life;
    private readonly LifeOrbit _orbit;
    private readonly BudgetFlights _flights;
    private readonly PropellantLedger _ledger;
    private readonly int[] _satellites;
    private readonly double[] _uncertaintyMps;
    private readonly List<(double TimeS, double[] DeltaVMps)> _history;

    private LifeBudget(Scenario life, CancellationToken cancel)
    {
        (_life, _orbit, _flights, _ledger) = (life, new(life, life.DurationS!.Value), new(cancel), new(life.Satellites));
        _satellites = [.. Enumerable.Range(0, life.Satellites.Length)];
        _uncertaintyMps = new double[_satellites.Length];
        _history = [(0, new double[_satellites.Length])];
    }

    /// <param name="scenario">Its faults and orders are no part of the nominal life.</param>
    /// <param name="progress">Told the fraction that is done.</param>
    /// <param name="cancel">Ends the work with an exception.</param>
    /// <exception cref="InfeasibleRequestException">A "shortest" command has no duration that works.</exception>
    public static BudgetSummary Compute(Scenario scenario, Action<double>? progress = null, CancellationToken cancel = default)
    {
        Scenario life = ShortestDurations.Resolve(scenario with { Faults = [], Orders = [] }, cancel: cancel);
        LifeBudget budget = new(life, cancel);
        BudgetSpec extras = scenario.Budget ?? new();
        double parts = 2 + extras.Reserves.Length;
        budget.ChargeNominalLife(fraction => progress?.Invoke(2 * fraction / parts));
        foreach ((int index, ReserveSpec reserve) in extras.Reserves.Index())
        {
            budget.ChargeReserve(reserve);
            progress?.Invoke((3 + index) / parts);
        }

        budget.ChargeMargin(extras.Margin);
        return budget.Summarise(scenario);
    }

    private void ChargeNominalLife(Action<double> progress)
    {
        LifePhase[] phases = [.. LifePhase.Of(_life, _orbit.EndS)];
        IPhaseCosts costs = _orbit.EndS > LongestWholeFlightOrbits * _life.OrbitPeriodS()
            ? new SampledCosts(_life, phases, _orbit, _flights)
            : new WholeFlightCosts(_flights.Fly(
                WholeLifeItem,
                0,
                _life.WithTanksToppedUp(new double[_satellites.Length]),
                phases.SelectMany(phase => _orbit.Pieces(phase.StartS, phase.EndS)).Select(piece => piece.FromS)));

        // Opening the accounts first puts the orbit's maintenance after every phase in the table.
        Array.ForEach(phases, phase => _ledger.Count(phase.Item));
        if (_life.Environment.Atmosphere != AtmosphereModel.None)
        {
            _ledger.Count(MaintenanceItem);
        }

        foreach (LifePhase phase in phases)
        {
            foreach ((double fromS, double toS) in _orbit.Pieces(phase.StartS, phase.EndS))
            {
                ChargePiece(phase, fromS, toS, costs.DeltaVMps(phase, fromS, toS, _ledger));
                _ledger.TimeS = toS;
                if (toS >= _history[^1].TimeS + (_orbit.SliceS / 2) || toS == _orbit.EndS)
                {
                    _history.Add((toS, Array.ConvertAll(_satellites, _ledger.DeltaVMps)));
                    progress(toS / _orbit.EndS);
                }
            }
        }

        Array.ForEach(_satellites, satellite => _uncertaintyMps[satellite] += costs.SamplingErrorMps(satellite));
    }

    /// <summary>
    /// A flight makes up only the difference of each satellite's drag from its anchor's, so the anchor's drag is charged on top.
    /// An anchor that falls freely has no drag: then the flight has paid for all of it, and that part changes its item.
    /// </summary>
    private void ChargePiece(LifePhase phase, double fromS, double toS, double[] flownMps)
    {
        double impulsePaS = _orbit.MeanPressurePa(fromS, toS) * (toS - fromS);
        double[] dragMps = [.. _life.Satellites.Select((satellite, index) =>
            impulsePaS * satellite.DragCoefficient * satellite.MeanDragAreaM2 / _ledger.MassKg(index))];
        bool fallsFreely = _orbit.AnchorMembers.Length == 0;
        double anchorDragMps = fallsFreely ? 0 : _orbit.AnchorMembers.Average(member => dragMps[member]);
        foreach (int satellite in _satellites)
        {
            double maintenanceMps = !_orbit.IsMaintained || !LifeOrbit.HasThrust(_life.Satellites[satellite]) ? 0
                : fallsFreely ? dragMps[satellite]
                : anchorDragMps;
            double phaseMps = fallsFreely ? Math.Max(0, flownMps[satellite] - maintenanceMps) : flownMps[satellite];
            double differentialMps = fallsFreely ? 0 : Math.Min(phaseMps, Math.Abs(dragMps[satellite] - anchorDragMps));
            _uncertaintyMps[satellite] += DensityUncertainty * (maintenanceMps + differentialMps);
            _ledger.Charge(phase.Item, satellite, phaseMps);
            if (maintenanceMps > 0)
            {
                _ledger.Charge(MaintenanceItem, satellite, maintenanceMps);
            }
        }
    }

    /// <summary>The contingency is flown until its last event has died away, and goes on from there at its steady rate.</summary>
    private void ChargeReserve(ReserveSpec reserve)
    {
        Scenario contingency = reserve.ToScenario(_life).WithTanksToppedUp(new double[_satellites.Length]);
        double lastFailureS = reserve.Faults.SelectMany(fault => new[] { fault.AtS, fault.EndS })
            .Concat(reserve.Orders.Select(order => order.AtS))
            .Where(timeS => timeS < reserve.DurationS)
            .DefaultIfEmpty()
            .Max();

        // A later command is refused while a satellite is out, and is in the nominal life if all have recovered.
        int cancelled = reserve.Orders.Where(order => order.Kind == OrderKind.Cancel).Max(order => (int?)order.Command) ?? -1;
        contingency = contingency with
        {
            Commands = [.. contingency.Commands.Where((command, index) => command.AtS <= lastFailureS || index <= cancelled)],
        };

        // The formation waits for a recovery, finds one by a test firing, and then takes an orbit to reach its new slots.
        double periodS = _life.OrbitPeriodS();
        double settledS =
            contingency.Commands.Select(command => command.AtS + command.DurationS!.Value).Append(lastFailureS).Max()
            + _life.FaultManagement.RecoveryWaitS + _life.FaultManagement.ProbeIntervalS + periodS;
        bool mayKeep = _life.Formations.Any(formation => formation.AfterArrival == AfterArrival.Keep);
        string item = ReservePrefix + reserve.Name;
        (double, double) spanS = SampledCosts.SteadySpanS(mayKeep ? AfterArrival.Keep : AfterArrival.Hold, periodS);
        DeltaVCurve curve = _flights.FlyUntilSteady(item, reserve.DurationS, settledS, spanS, _ => (0, contingency)).Curve;
        _ledger.Count(item, reserve.Count);
        foreach (int satellite in _satellites)
        {
            _ledger.Charge(item, satellite, reserve.Count * curve.BetweenMps(satellite, 0, reserve.DurationS));
            _uncertaintyMps[satellite] += reserve.Count * 2 * curve.UnsteadinessMps2(
                satellite) * (reserve.DurationS - curve.EndS);
        }
    }

    private void ChargeMargin(double margin)
    {
        if (margin > 0)
        {
            _ledger.Count(MarginItem);
            Array.ForEach(_satellites, satellite => _ledger.Charge(MarginItem, satellite, margin * _ledger.DeltaVMps(satellite)));
        }
    }

    private BudgetSummary Summarise(Scenario asked)
    {
        SatelliteBudget[] satellites = Array.ConvertAll(_satellites, SatelliteBudgetOf);
        return new()
        {
            Reasons = [.. BudgetVerdict.Reasons(_life, _orbit, satellites, _flights.All)],
            Warnings = [.. BudgetVerdict.Warnings(asked, _orbit, _flights.All)],
            EndS = _orbit.EndS,
            Satellites = [.. satellites],
            Items = [.. _ledger.Rows()],
            Flights = [.. _flights.All.Select(flight => new FlightRecord(
                flight.Item,
                flight.StartS,
                flight.Summary.EndS,
                flight.Summary.DeltaVMps,
                TimeSpan.SecondsPerDay * _satellites.Sum(flight.Curve.SteadyRateMps2),
                flight.Summary.MinDistanceM,
                flight.Summary.Verdict))],
            History = [.. _history.Select(point => (point.TimeS, point.DeltaVMps
                .Select((deltaVMps, satellite) => _ledger.PropellantForKg(satellite, deltaVMps))
                .ToArray()))],
        };
    }

    private SatelliteBudget SatelliteBudgetOf(int satellite)
    {
        (double totalMps, double totalKg) = (_ledger.DeltaVMps(satellite), _ledger.PropellantKg(satellite));
        double heldBackMps = totalMps - _history[^1].DeltaVMps[satellite];
        return new(_life.Satellites[satellite].Name, totalMps, totalKg)
        {
            UncertaintyMps = _uncertaintyMps[satellite],
            UncertaintyKg = _ledger.PropellantForKg(satellite, totalMps + _uncertaintyMps[satellite]) - totalKg,
            TankKg = _life.Satellites[satellite].PropellantKg,
            DryAtS = TimeOfS(satellite, _ledger.TankDeltaVMps(satellite)),
            ReservesReachedAtS = TimeOfS(satellite, _ledger.TankDeltaVMps(satellite) - heldBackMps),
        };
    }

    /// <summary>When the nominal life has used a delta-v. After the life's end, its mean rate is taken to go on.</summary>
    private double? TimeOfS(int satellite, double? deltaVMps)
    {
        (double endS, double lifeMps) = (_history[^1].TimeS, _history[^1].DeltaVMps[satellite]);
        if (deltaVMps is not { } askedMps || lifeMps == 0)
        {
            return null;
        }

        int after = _history.FindIndex(point => point.DeltaVMps[satellite] > askedMps);
        if (after <= 0)
        {
            return after == 0 ? 0 : endS * askedMps / lifeMps;
        }

        ((double fromS, double[] before), (double toS, double[] later)) = (_history[after - 1], _history[after]);
        return fromS + ((toS - fromS) * (askedMps - before[satellite]) / (later[satellite] - before[satellite]));
    }
}
