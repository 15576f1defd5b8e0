using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Bodies;

/// <summary>The bodies of those satellites that have one, joined to their orbits, the Sun and the magnetic field.</summary>
internal sealed class FormationBodies
{
    private readonly Scenario _scenario;
    private readonly FormationTruth _truth;
    private readonly FaultSchedule _faults;
    private readonly Func<int, Vector3D> _thrustImpulseNs;
    private readonly CelestialAlmanac _almanac;
    private readonly SatelliteBody?[] _bodies;
    private readonly Pose[] _poses;
    private CelestialState _celestial;

    /// <param name="scenario">Gives the bodies and their errors.</param>
    /// <param name="truth">The orbits, at t = 0.</param>
    /// <param name="faults">The faults that are active on each satellite.</param>
    /// <param name="thrustImpulseNs">Gives what a satellite's thrusters delivered in the latest step, on its body axes.</param>
    public FormationBodies(Scenario scenario, FormationTruth truth, FaultSchedule faults, Func<int, Vector3D> thrustImpulseNs)
    {
        (_scenario, _truth, _faults, _thrustImpulseNs) = (scenario, truth, faults, thrustImpulseNs);
        _almanac = scenario.ToAlmanac(0);
        _celestial = _almanac.At(0);
        _bodies = [.. scenario.Satellites.Select(
            (satellite, index) => satellite.Body is null ? null : new SatelliteBody(scenario, index, truth.LocalFrame))];
        _poses = [.. Enumerable.Range(0, _bodies.Length).Select(PoseOf)];
        SetAreas();
    }

    /// <summary>The Sun from the Earth's centre, on the inertial axes.</summary>
    public Vector3D SunM => _celestial.SunM;

    /// <summary>Null for a satellite that is a point.</summary>
    public SatelliteBody? this[int satellite] => _bodies[satellite];

    /// <summary>Of every satellite, now. A point has no shape to turn, so its attitude here is the identity.</summary>
    public ReadOnlySpan<Pose> Poses => _poses;

    /// <summary>Whether a satellite sees at least half of the Sun's disc past the Earth.</summary>
    public bool IsSunlit(int satellite) =>
        SolarPressure.SunlitFraction(_poses[satellite].PositionM, SunM - _poses[satellite].PositionM) >= 0.5;

    /// <summary>Adds the measured attitudes to this tick's readings.</summary>
    public void Measure(Span<SatelliteReading> readings)
    {
        for (int satellite = 0; satellite < _bodies.Length; satellite++)
        {
            readings[satellite] =
                readings[satellite] with { AttitudeQuaternion = _bodies[satellite]?.Measure(_faults[satellite]) };
        }
    }

    public void Command(long tick, ReadOnlySpan<ThrustCommand> commands, in Attitude formationAttitude)
    {
        for (int satellite = 0; satellite < _bodies.Length; satellite++)
        {
            Vector3D fieldT = GeomagneticDipole.FieldT(_poses[satellite].PositionM, _celestial.EarthFixed);
            _bodies[satellite]?.Command(
                tick, commands[satellite], formationAttitude, _truth.LocalFrame, fieldT, _faults[satellite]);
        }
    }

    public void OnFaultEdge(FaultEdge edge)
    {
        if (edge is { Begins: true, Fault.Kind: InjectedFault.AttitudeLoss })
        {
            _bodies[_scenario.SatelliteIndex(edge.Fault.Satellite)]?.AddRate(edge.Fault.RateDegps);
        }
    }

    /// <summary>Turns the bodies over the step that the orbits have just made.</summary>
    public void Advance(double startS, double endS)
    {
        for (int satellite = 0; satellite < _bodies.Length; satellite++)
        {
            BodyLoads orbit = new()
            {
                MuM3ps2 = _scenario.Gravity.MuM3ps2,
                StartPositionM = _poses[satellite].PositionM,
                EndPositionM = _truth.Inertial(satellite).PositionM,
            };
            _bodies[satellite]?.Advance(endS - startS, orbit, _thrustImpulseNs(satellite), _faults[satellite]);
            _poses[satellite] = PoseOf(satellite);
        }

        _celestial = _almanac.At(endS);
        SetAreas();
    }

    private Pose PoseOf(int satellite) =>
        new(_truth.Inertial(satellite).PositionM, _bodies[satellite]?.Attitude ?? UnitQuaternion.Identity);

    /// <summary>Gives the forces the areas of the shapes as they are turned now, where the scenario states none.</summary>
    private void SetAreas()
    {
        for (int satellite = 0; _scenario.Environment.NeedsDate && satellite < _bodies.Length; satellite++)
        {
            if (_bodies[satellite] is not { } body)
            {
                continue;
            }

            (SatelliteSpec spec, (Vector3D positionM, Vector3D velocityMps)) =
                (_scenario.Satellites[satellite], _truth.Inertial(satellite));
            Vector3D airspeedMps = velocityMps - (EarthOrientation.RotationRateRadps * _celestial.Pole.Cross(positionM));
            _truth.SetAreas(
                satellite,
                spec.DragCoefficient * (spec.DragAreaM2 ?? body.ProjectedAreaM2(airspeedMps)),
                spec.Reflectivity * (spec.SolarAreaM2 ?? body.ProjectedAreaM2(SunM - positionM)));
        }
    }
}
