using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Hardware;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World;

/// <summary>All that is outside the flight computer: the orbits, the hardware and its faults.</summary>
internal sealed class SimulatedWorld
{
    private readonly Scenario _scenario;
    private readonly ISensorSuite _sensors;
    private readonly Propulsion[] _propulsion;
    private readonly StepAcceleration[] _accelerations;

    // Set while flight code's reference is so far from the anchor that their axes differ.
    private (RtnFrame Flight, RtnFrame Anchor)? _differingFrames;

    public SimulatedWorld(Scenario scenario)
    {
        _scenario = scenario;
        ErrorSpec errors = scenario.Errors;
        NoiseStream Stream(NoiseSource source, int satellite) => new(scenario.Seed, source, satellite);

        RtnState[] starts = [.. scenario.InitialStates().Select((slot, index) => new RtnState(
            slot.PositionM + Stream(NoiseSource.InitialPosition, index).NextVector(errors.InitialState.PositionM),
            slot.VelocityMps + Stream(NoiseSource.InitialVelocity, index).NextVector(errors.InitialState.VelocityMps)))];
        Faults = new(scenario);
        FormationAttitude = scenario.Formations[scenario.FormationIndex(scenario.InitialFormation)].Attitude.Attitude;
        LocalAnchor = scenario.LocalAnchor();
        _propulsion =
            [.. scenario.Satellites.Select((satellite, index) => new Propulsion(satellite, errors, scenario.Seed, index))];
        _accelerations = new StepAcceleration[starts.Length];
        Truth = scenario.ToTruth(0, scenario.ReferenceState(), starts, [.. _propulsion.Select(satellite => satellite.MassKg)]);
        Bodies = scenario.HasBodies ? new(scenario, Truth, Faults, satellite => _propulsion[satellite].StepImpulseBodyNs) : null;
        _sensors = errors.Navigation.Sensors == SensorKind.Gnss
            ? new GnssSuite(errors.Navigation, scenario.Seed, starts.Length, Bodies)
            : new PositionSuite(
                errors.Navigation,
                scenario.Seed,
                starts.Length,
                Bodies,
                givesFixes: scenario.Environment.GravityDegree is not null || scenario.Environment.SunAndMoon);
    }

    public double TimeS { get; private set; }

    public FormationTruth Truth { get; }

    /// <inheritdoc cref="TruthSetup.LocalAnchor"/>
    public Anchor LocalAnchor { get; }

    public FaultSchedule Faults { get; }

    /// <summary>Null if every satellite is a point.</summary>
    public FormationBodies? Bodies { get; }

    /// <summary>The commanded attitude on the local RTN axes, which a satellite with no body takes in an instant.</summary>
    public Attitude FormationAttitude { get; private set; }

    public IReadOnlyList<Propulsion> Propulsion => _propulsion;

    /// <summary>The thrust accelerations of the latest step.</summary>
    public ReadOnlySpan<StepAcceleration> Accelerations => _accelerations;

    public double DeltaVMps => _propulsion.Sum(satellite => satellite.DeltaVMps);

    public bool HasOutage => Enumerable.Range(0, _propulsion.Length).Any(satellite => OutageOf(satellite) != Outage.None);

    public Outage OutageOf(int satellite) => Faults[satellite].Outage;

    public void Measure(long tick, Span<SatelliteReading> readings)
    {
        _sensors.Read(tick, Truth, Faults, readings);
        Bodies?.Measure(readings);
    }

    /// <summary>Moves on to the next start or end of a fault.</summary>
    public FaultEdge PassFaultEdge()
    {
        FaultEdge edge = Faults.AdvanceToNextEdge();
        Bodies?.OnFaultEdge(edge);
        return edge;
    }

    /// <summary>Gives the baselines of the latest measurement, and returns how many.</summary>
    public int ReadBaselines(Span<Baseline> baselines) => _sensors.ReadBaselines(baselines);

    public void Command(long tick, in CommandFrame commands)
    {
        (InertialState flight, InertialState anchor) = (commands.Reference, Truth.LocalFrame.Origin);
        _differingFrames = LocalAnchor.Kind != AnchorKind.FreeFall && flight != default && SlotOrigin.AxesDiffer(flight, anchor)
            ? (new(flight, _scenario.Gravity.Field), new(anchor, _scenario.Gravity.Field))
            : null;
        FormationAttitude = new(
            OnLocalAxes(commands.Attitude.XAxisRtn),
            OnLocalAxes(commands.Attitude.YAxisRtn),
            OnLocalAxes(commands.Attitude.ZAxisRtn));
        ReadOnlySpan<ThrustCommand> thrusters = commands.Thrusters.Span;
        for (int satellite = 0; satellite < _propulsion.Length; satellite++)
        {
            _propulsion[satellite].Command(tick, thrusters[satellite]);
        }

        Bodies?.Command(tick, thrusters, FormationAttitude);
    }

    /// <summary>Rotates a vector from flight code's RTN axes to the axes of the truth's local frame.</summary>
    public Vector3D OnLocalAxes(Vector3D flightRtn) =>
        _differingFrames is var (flight, anchor) ? anchor.RotateToRtn(flight.RotateToInertial(flightRtn)) : flightRtn;

    /// <summary>Rotates a state in the same way. Its origin stays at flight code's reference.</summary>
    public RtnState OnLocalAxes(in RtnState flightState) =>
        _differingFrames is var (flight, anchor) ? anchor.FromInertialOffset(flight.ToInertialOffset(flightState)) : flightState;

    /// <summary>One integration step, which must cross neither a tick nor the edge of a fault.</summary>
    public void StepTo(double endS)
    {
        for (int satellite = 0; satellite < _propulsion.Length; satellite++)
        {
            // A body thrusts along the axes that it has in the middle of the step.
            Attitude attitude = Bodies?[satellite]?.OnLocalAxes(Truth.LocalFrame, (endS - TimeS) / 2) ?? FormationAttitude;
            _accelerations[satellite] = _propulsion[satellite].Advance(TimeS, endS, attitude, Faults[satellite]);
            Truth.SetMass(satellite, _propulsion[satellite].MassKg);
        }

        Truth.Advance(endS - TimeS, _accelerations);
        Bodies?.Advance(TimeS, endS);
        TimeS = endS;
    }
}
