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

    /// <summary>Each satellite's inertial position at the start of the coming step.</summary>
    private readonly Vector3D[] _positionsM;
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
        _positionsM = [.. Enumerable.Range(0, _bodies.Length).Select(satellite => truth.Inertial(satellite).PositionM)];
        SetAreas();
    }

    /// <summary>The Sun from the Earth's centre, on the inertial axes.</summary>
    public Vector3D SunM => _celestial.SunM;

    /// <summary>Null for a satellite that is a point.</summary>
    public SatelliteBody? this[int satellite] => _bodies[satellite];

    /// <summary>The share of the Sun's disc that a satellite sees past the Earth.</summary>
    public double SunlitFraction(int satellite) =>
        SolarPressure.SunlitFraction(_positionsM[satellite], SunM - _positionsM[satellite]);

    /// <summary>Adds the measured attitudes to this tick's readings.</summary>
    public void Measure(Span<SatelliteReading> readings)
    {
        for (int satellite = 0; satellite < _bodies.Length; satellite++)
        {
            readings[satellite] = readings[satellite] with { AttitudeQuaternion = _bodies[satellite]?.Measure(_faults[satellite]) };
        }
    }

    public void Command(long tick, ReadOnlySpan<ThrustCommand> commands, in Attitude formationAttitude)
    {
        for (int satellite = 0; satellite < _bodies.Length; satellite++)
        {
            Vector3D fieldT = GeomagneticDipole.FieldT(_positionsM[satellite], _celestial.EarthFixed);
            _bodies[satellite]?.Command(tick, commands[satellite], formationAttitude, _truth.LocalFrame, fieldT, _faults[satellite]);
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
                StartPositionM = _positionsM[satellite],
                EndPositionM = _truth.Inertial(satellite).PositionM,
            };
            _bodies[satellite]?.Advance(endS - startS, orbit, _thrustImpulseNs(satellite), _faults[satellite]);
            _positionsM[satellite] = orbit.EndPositionM;
        }

        _celestial = _almanac.At(endS);
        SetAreas();
    }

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
