using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Studies.Plans;

/// <summary>Walks through a plan, sampling its own states, while its thrust is flown open loop in the truth beside it.</summary>
internal sealed class PlanFlight
{
    private readonly Scenario _scenario;
    private readonly FlightConfiguration _configuration;
    private readonly ManoeuvrePlan _plan;
    private readonly Anchor _anchor;
    private readonly FormationTruth _truth;
    private readonly SeparationTracker _flownSeparations;
    private readonly Vector3D[] _largestThrustBodyN;
    private readonly double[] _deltaVMps;

    public PlanFlight(Scenario scenario, FlightConfiguration configuration, ManoeuvrePlan plan)
    {
        (_scenario, _configuration, _plan, _anchor) = (scenario, configuration, plan, scenario.ToAnchor());
        _deltaVMps = new double[plan.States.Length];
        FormationTruth referenceAlone = scenario.ToTruth(0, configuration.ReferenceOrbit, [], []);
        Propagate(referenceAlone, 0, plan.TimesS[0], [], null);
        _truth = scenario.ToTruth(plan.TimesS[0], referenceAlone.Reference, PlannedStates(0), MassesKg());
        _flownSeparations = new(plan.TimesS[0], _truth.Relative);
        PlannedSeparations = new(plan.TimesS[0], _truth.Relative);
        Stops = ThrustStops.For(scenario);
        Corridor = scenario.Commands.IsEmpty ? null : CorridorTracker.Of(scenario, 0);
        Bodies = PlannedBodies.For(scenario);
        MeasureGeometry(0);
        _largestThrustBodyN = new Vector3D[plan.States.Length];
    }

    public SeparationTracker PlannedSeparations { get; }

    public ThrustStops? Stops { get; }

    /// <summary>Follows the plan's own states; null if the command has no corridor.</summary>
    public CorridorTracker? Corridor { get; }

    /// <inheritdoc cref="PlannedBodies.For"/>
    public PlannedBodies? Bodies { get; }

    public OpenLoopCheck OpenLoop
    {
        get
        {
            int[] members = _anchor.Members([.. Enumerable.Range(0, _plan.Targets.Length)]);
            RtnState[] states = SlotOrigin.Fit(_truth, _configuration.Gravity, members, _ => _plan.Targets).States;
            Arrival arrival = Arrival.Of(states, _plan.Targets, _anchor);
            return new(
                arrival.PositionErrorM,
                arrival.VelocityErrorMps,
                _flownSeparations.HasPairs ? _flownSeparations.Least.DistanceM : null);
        }
    }

    public Vector3D LargestThrustBodyN(int satellite) => _largestThrustBodyN[satellite];

    /// <summary>A new truth that starts from the plan's own last states. Call it after the flight.</summary>
    public FormationTruth TruthAtPlannedEnd() =>
        _scenario.ToTruth(_plan.TimesS[^1], _truth.Reference, PlannedStates(_plan.TimesS.Length - 1), MassesKg());

    public void Fly(FlightMode mode, IRunObserver? observer)
    {
        int steps = _plan.TimesS.Length - 1;
        for (int step = 0; step < steps; step++)
        {
            (double startS, double endS) = (_plan.TimesS[step], _plan.TimesS[step + 1]);
            Vector3D[] accelerations = [.. _plan.AccelerationsRtnMps2.Select(history => history[step])];
            Attitude attitude = AttitudeAt((startS + endS) / 2);
            if (Stops?.IsDue(startS) == true)
            {
                Stops.Try(startS, _truth, MassesKg());
            }

            observer?.OnSample(Sample(step, mode, accelerations, attitude));
            for (int satellite = 0; satellite < accelerations.Length; satellite++)
            {
                Vector3D bodyMps2 = attitude.ToBody(accelerations[satellite]);
                _deltaVMps[satellite] += _configuration.Satellites[satellite].Propulsion.FuelNorm(bodyMps2) * (endS - startS);
                _largestThrustBodyN[satellite] =
                    CommandMonitor.LargerMagnitudes(
                        _largestThrustBodyN[satellite], _configuration.Satellites[satellite].MassKg * bodyMps2);
                _truth.SetMass(satellite, MassKg(satellite));
            }

            StepAcceleration[] thrust = [.. OnAnchorAxes(step, accelerations).Select(mean => new StepAcceleration(mean))];
            Propagate(_truth, startS, endS, thrust, _flownSeparations);
            PlannedSeparations.Add(endS, FromAnchor(step + 1).States);
            MeasureGeometry(step + 1);
        }

        Stops?.Try(_plan.TimesS[steps], _truth, MassesKg());
        observer?.OnSample(Sample(steps, mode, new Vector3D[_deltaVMps.Length], AttitudeAt(_plan.TimesS[steps])));
    }

    private void MeasureGeometry(int boundary)
    {
        if (Corridor is not null || Bodies is not null)
        {
            (double timeS, (RtnFrame frame, RtnState[] states)) = (_plan.TimesS[boundary], FromAnchor(boundary));
            Corridor?.Add(timeS, states);
            Bodies?.Add(timeS, frame, states, AttitudeAt(timeS));
        }
    }

    /// <summary>In equal steps of at most a second.</summary>
    private void Propagate(
        FormationTruth truth, double startS, double endS, StepAcceleration[] thrust, SeparationTracker? tracker)
    {
        double steps = Math.Ceiling(endS - startS);
        for (int step = 1; step <= steps; step++)
        {
            truth.Advance((endS - startS) / steps, thrust);
            double timeS = startS + ((endS - startS) * step / steps);
            truth.ThrowIfReentered(_scenario, timeS);
            tracker?.Add(timeS, truth.Relative);
        }
    }

    private double MassKg(int satellite) => Propulsion.MassAfterKg(_scenario.Satellites[satellite], _deltaVMps[satellite]);

    private double[] MassesKg() => [.. Enumerable.Range(0, _deltaVMps.Length).Select(MassKg)];

    private RtnState[] PlannedStates(int boundary) => [.. _plan.States.Select(history => history[boundary])];

    /// <summary>The planned anchor, and the planned states in its frame. The truth must be at the same time.</summary>
    private (RtnFrame Frame, RtnState[] States) FromAnchor(int boundary)
    {
        RtnFrame reference = new(_truth.Reference, _configuration.Gravity);
        if (_anchor.Kind == AnchorKind.FreeFall)
        {
            return (reference, PlannedStates(boundary));
        }

        Vector6[] offsets = [.. PlannedStates(boundary).Select(state => reference.ToInertialOffset(state))];
        Vector6 originOffset = _anchor.ToFrameOrigin().OffsetAmong(offsets);
        RtnFrame frame = new(_truth.Reference.Plus(originOffset), _configuration.Gravity);
        return (frame, [.. offsets.Select(offset => frame.FromInertialOffset(offset - originOffset))]);
    }

    /// <summary>A plan's thrust is on the axes of the reference, which differ from those of a wide formation's anchor.</summary>
    private Vector3D[] OnAnchorAxes(int boundary, Vector3D[] vectorsRtn)
    {
        RtnFrame anchor = FromAnchor(boundary).Frame;
        return SlotOrigin.AxesDiffer(_truth.Reference, anchor.Origin)
            ? [.. vectorsRtn.Select(vector => anchor.RotateToRtn(_truth.Frame.RotateToInertial(vector)))]
            : vectorsRtn;
    }

    private Attitude AttitudeAt(double timeS) =>
        _plan.Turn.IsContinuous ? _plan.Turn.AttitudeAt(timeS) : AttitudeOfPointsAt(timeS);

    private Attitude AttitudeOfPointsAt(double timeS) => _configuration.Formations[
        _configuration.Commands is [var command, ..] && timeS >= command.AtS + command.SlewStartS + (command.SlewDurationS / 2)
            ? command.Formation
            : _configuration.InitialFormation].Attitude;

    private OutputSample Sample(int boundary, FlightMode mode, Vector3D[] accelerationsRtnMps2, Attitude attitude)
    {
        (RtnFrame frame, RtnState[] states) = FromAnchor(boundary);
        Vector3D[] turnedMps2 = OnAnchorAxes(boundary, accelerationsRtnMps2);
        SatelliteSample[] satellites = [.. states.Select((state, index) => new SatelliteSample(
            state,
            frame.ToInertial(state),
            turnedMps2[index],
            _configuration.Satellites[index].MassKg * attitude.ToBody(accelerationsRtnMps2[index]),
            _deltaVMps[index],
            null))];
        return new(_plan.TimesS[boundary], frame.Origin, mode, satellites);
    }
}
