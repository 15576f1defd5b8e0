using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Why flight code gave a command up.</summary>
/// <param name="Why">In words.</param>
/// <param name="IsOrderOrFault">True if an order or an injected fault is known to be the cause.</param>
internal sealed record AbortCause(string Why, bool IsOrderOrFault);

/// <summary>Measures each command in the truth, at the exact times of its start and end.</summary>
internal sealed class ManoeuvreLog : IRunMonitor
{
    private readonly Scenario _scenario;
    private readonly FlightConfiguration _configuration;
    private readonly SimulatedWorld _world;
    private readonly IFlightCode _computer;
    private readonly DetectionLog _detections;
    private readonly SlotAssignmentMonitor _assignments;
    private readonly ManoeuvreSummary[] _manoeuvres;
    private readonly double?[] _abortedAtS;
    private readonly AbortCause?[] _abortCauses;
    private readonly Arrival?[] _arrivalsOfAll;
    private readonly double?[] _withoutOrdersAtS;
    private double[] _deltaVAtStartMps = [];
    private int _current;
    private bool _underWay;

    public ManoeuvreLog(RunState run, DetectionLog detections, SlotAssignmentMonitor assignments)
    {
        (_scenario, _configuration, _world) = (run.Scenario, run.Configuration.Anchored(), run.World);
        (_computer, _detections, _assignments) = (run.FlightCode, detections, assignments);
        _manoeuvres = [.. run.Configuration.Commands.Select(command =>
        {
            double endS = command.AtS + command.DurationS;
            endS = Math.Abs(endS - run.EndS) < RunTimes.SameInstantS ? run.EndS : endS;
            string formation = _scenario.Formations[command.Formation].Name;
            return new ManoeuvreSummary(formation, command.AtS, endS, ManoeuvreOutcome.Unfinished, 0, null, null)
            {
                SatelliteDeltaVMps = _scenario.ByName(_ => 0.0),
            };
        })];
        _abortedAtS = new double?[_manoeuvres.Length];
        _abortCauses = new AbortCause?[_manoeuvres.Length];
        _withoutOrdersAtS = new double?[_scenario.Satellites.Length];
        _arrivalsOfAll = new Arrival?[_manoeuvres.Length];
    }

    /// <summary>The end of the last command, or 0 if there is none.</summary>
    public double LastArrivalS => _manoeuvres.Length == 0 ? 0 : _manoeuvres[^1].EndS;

    public double NextStopS => _current == _manoeuvres.Length
        ? double.PositiveInfinity
        : _underWay ? _manoeuvres[_current].EndS : _manoeuvres[_current].StartS;

    public void AtInstant()
    {
        while (NextStopS <= _world.TimeS)
        {
            PassEdge();
        }
    }

    public void OnEvent(in FlightEvent flightEvent)
    {
        if (flightEvent.Kind is FlightEventKind.CommandAborted or FlightEventKind.CommandRefused
            && ScenarioUplinks.CommandOf(_scenario, flightEvent.CommandId) is { } command)
        {
            Abort(command, new(EventWording.Why(flightEvent.Reason), IsOrderOrFault(flightEvent)));
        }
    }

    /// <summary>Notes that an outage keeps a satellite's orders from it now, which is a fault of its thrust.</summary>
    public void NoteWithoutOrders(int satellite) => _withoutOrdersAtS[satellite] = _world.TimeS;

    /// <summary>Gives up the command whose time it is, if there is one and it is still flown.</summary>
    public void AbortUnderWay(AbortCause cause)
    {
        if (_underWay && _abortedAtS[_current] is null)
        {
            Abort(_current, cause);
        }
    }

    public AbortCause? AbortCauseOf(int command) => _abortCauses[command];

    /// <summary>How a completed command ended, with no satellite left out.</summary>
    public Arrival? ArrivalOfAll(int command) => _arrivalsOfAll[command];

    public ImmutableArray<ManoeuvreSummary> Summaries() =>
        [.. _abortedAtS.Select((abortedAtS, command) => Summary(command) with { AbortedAtS = abortedAtS })];

    /// <summary>Moves on to the next start or end of a command.</summary>
    private void PassEdge()
    {
        if (_underWay)
        {
            ManoeuvreSummary manoeuvre = Summary(_current);
            _manoeuvres[_current] = manoeuvre.Outcome == ManoeuvreOutcome.Aborted ? manoeuvre : Completed(manoeuvre);
            _current++;
        }

        _deltaVAtStartMps = [.. _world.Propulsion.Select(satellite => satellite.DeltaVMps)];
        _underWay = !_underWay;
    }

    /// <summary>Notes that flight code gave a command up. Its delta-v is what it had used until then.</summary>
    private void Abort(int command, AbortCause cause)
    {
        _abortCauses[command] ??= cause;
        _manoeuvres[command] = Summary(command) with
        {
            Outcome = ManoeuvreOutcome.Aborted,
            PositionErrorM = null,
            VelocityErrorMps = null,
            RadialNormalDistanceM = null,
        };
        _abortedAtS[command] ??= _world.TimeS;
    }

    // Giving up is the right answer to an order, and to a satellite that was found faulty while it really was.
    private bool IsOrderOrFault(FlightEvent abort) => abort.Reason switch
    {
        FlightReason.Cancelled or FlightReason.AbortOrdered => true,
        FlightReason.SatelliteOutOfService => Enumerable.Range(0, _scenario.Satellites.Length).Any(satellite =>
            !_computer.Telemetry(satellite).InService
            && (_detections.WasRightlyIsolated(satellite) || _scenario.Orders.Any(order =>
                order.Kind == OrderKind.OutOfService && order.AtS <= abort.Tick
                && order.Satellite == _scenario.Satellites[satellite].Name))),
        _ => false,
    };

    private ManoeuvreSummary Summary(int command) => command == _current && _underWay && _abortedAtS[command] is null
        ? _manoeuvres[command] with
        {
            DeltaVMps = _world.DeltaVMps - _deltaVAtStartMps.Sum(),
            SatelliteDeltaVMps =
                _scenario.ByName(satellite => _world.Propulsion[satellite].DeltaVMps - _deltaVAtStartMps[satellite]),
        }
        : _manoeuvres[command];

    private ManoeuvreSummary Completed(ManoeuvreSummary manoeuvre)
    {
        Formation formation = _configuration.Formations[_configuration.Commands[_current].Formation];
        Slot[] slots = [.. formation.Slots.Select((_, satellite) => _assignments.SlotOf(formation, satellite))];

        // Only a satellite that is out of service may be left without a slot.
        int[] bound = [.. Enumerable.Range(0, slots.Length)
            .Where(satellite => _assignments.HasSlot(satellite) || _computer.Telemetry(satellite).InService)];
        int[] working = Array.FindAll(bound, satellite => !HadThrustFault(satellite, manoeuvre));
        int[] inService = Array.FindAll(working, satellite => _computer.Telemetry(satellite).InService);
        (RtnState[] states, RtnState[] targets) = SlotOrigin.Fit(
            _world.Truth,
            _configuration.Gravity,
            _scenario.ToAnchor().Members(inService is [] ? working : inService),
            origin => [.. slots.Select(slot => slot.StateAt(origin, _configuration.Gravity))]);
        Arrival ArrivalOf(int[] satellites) => Arrival.Of(states, targets, _scenario.ToAnchor(), satellites, inService);
        Arrival? arrival = working.Length == 0 ? null : ArrivalOf(working);
        _arrivalsOfAll[_current] = bound.Length == 0 ? null : ArrivalOf(bound);
        return manoeuvre with
        {
            Outcome = ManoeuvreOutcome.Completed,
            Assignment = _assignments.ByName(),
            PositionErrorM = arrival?.PositionErrorM,
            VelocityErrorMps = arrival?.VelocityErrorMps,
            RadialNormalDistanceM = arrival?.RadialNormalDistanceM,
            LeftOut = [.. _scenario.Satellites.Select(satellite => satellite.Name).Where((_, index) => !working.Contains(index))],
        };
    }

    private bool HadThrustFault(int satellite, ManoeuvreSummary during) =>
        _withoutOrdersAtS[satellite] >= during.StartS || _scenario.Faults.Any(fault =>
            (fault.Kind.AffectsThrust() || fault.Kind.StopsWheels())
            && fault.Satellite == _scenario.Satellites[satellite].Name
            && fault.AtS < during.EndS
            && fault.EndS > during.StartS);
}
