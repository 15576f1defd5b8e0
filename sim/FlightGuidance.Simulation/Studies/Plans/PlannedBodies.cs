using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.Simulation.Studies.Plans;

/// <summary>
/// Measures the clearance and the pointing cones at the steps of a plan, with every body in the planned attitude.
/// </summary>
internal sealed class PlannedBodies
{
    private readonly Scenario _scenario;
    private readonly FormationGeometry _geometry;
    private readonly (int Satellite, PointingSpec Spec, PointingCone Cone)[] _cones;
    private readonly WorstAngle?[] _worst;

    private PlannedBodies(Scenario scenario)
    {
        (_scenario, _geometry) = (scenario, new(scenario));

        // A manoeuvre is no hold, so only the cones that always apply are measured in it.
        _cones =
        [
            .. from satellite in scenario.Satellites.Index()
               from spec in satellite.Item.Body?.Pointing ?? []
               where spec.Formations.IsEmpty || (scenario.Commands.IsEmpty && spec.Formations.Contains(scenario.InitialFormation))
               select (satellite.Index, spec, spec.ToCone(scenario)),
        ];
        _worst = new WorstAngle?[_cones.Length];
    }

    /// <summary>Null for a lone satellite.</summary>
    public PairDistance? LeastClearance { get; private set; }

    public ImmutableArray<PointingSummary> Pointing =>
    [
        .. _cones.Zip(_worst, (cone, worst) =>
            new PointingSummary(_scenario.Satellites[cone.Satellite].Name, cone.Spec.Name, worst?.LimitDeg ?? 0)
            {
                Worst = worst,
                WorstUnexcused = worst,
            }),
    ];

    /// <summary>Null if there is no body, or if a body is free and so has no planned attitude.</summary>
    public static PlannedBodies? For(Scenario scenario) =>
        scenario.HasBodies && !scenario.Satellites.Any(satellite => satellite.Body is { Wheels: null }) ? new(scenario) : null;

    public void Add(double timeS, RtnFrame frame, RtnState[] states, Attitude attitude)
    {
        UnitQuaternion inertial = UnitQuaternion.InertialFromRtn(frame) * UnitQuaternion.RtnFromBody(attitude);
        Pose[] poses = Array.ConvertAll(states, state => new Pose(frame.ToInertial(state).PositionM, inertial));
        if (_geometry.Closest(poses, LeastClearance?.DistanceM ?? double.PositiveInfinity) is var (distanceM, first, second))
        {
            LeastClearance = new(distanceM, _scenario.Satellites[first].Name, _scenario.Satellites[second].Name, timeS);
        }

        Vector3D sunM = SunMoonEphemeris.SunM(_scenario.Epoch.Plus(timeS));
        foreach ((int index, (int satellite, PointingSpec spec, PointingCone cone)) in _cones.Index())
        {
            _worst[index] =
                WorstAngle.Of(spec, FormationGeometry.AngleRad(cone, satellite, poses, sunM), timeS).WorseOf(_worst[index]);
        }
    }
}
